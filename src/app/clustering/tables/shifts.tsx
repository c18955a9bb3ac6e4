import { type CSSProperties, useMemo } from 'react';
import type { Numbers, Table } from '../../../data/table.ts';
import { usePage } from '../../parts/pager.tsx';
import { Explained } from '../../parts/term.tsx';
import { unitColumn } from './completed.ts';

const UNITS_PER_PAGE = 60;

/** E[W] for each unit in the file's order, in which a trend over time would show. */
export function Shifts({ table, shift }: { table: Table; shift: Numbers }) {
  const rows = useMemo(() => [...shift.keys()].filter((row) => !Number.isNaN(shift[row])), [shift]);
  const largest = useMemo(
    () => rows.reduce((most, row) => Math.max(most, shift[row]), 0),
    [rows, shift],
  );
  const { first, end, pager } = usePage(rows, UNITS_PER_PAGE, 'units');
  const unit = unitColumn(table);
  return (
    <section>
      <header>
        <h3>
          <Explained line="How far along the skewness a unit is expected to lie, given its cells. The average is about 0.8.">
            Expected shift E[W]
          </Explained>{' '}
          by {unit.name}
        </h3>
        {pager}
      </header>
      <ul className="tables-shifts" aria-label="Expected shift of each unit">
        {rows.slice(first, end).map((row) => (
          <li key={row} style={{ '--strength': shift[row] / largest } as CSSProperties}>
            <span className="truncate">{unit.cell(row)}</span> <span>{shift[row].toFixed(2)}</span>
          </li>
        ))}
      </ul>
    </section>
  );
}
