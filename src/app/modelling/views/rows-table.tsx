import { useMemo } from 'react';
import { formatCount } from '../../../data/format.ts';
import { usePage } from '../../parts/pager.tsx';
import { Scroller } from '../../parts/scroller.tsx';
import { TableHead } from '../../parts/table-head.tsx';
import { ViewFrame } from '../../parts/view-frame.tsx';
import type { RowColumn } from '../cells.ts';
import type { Session } from '../session.ts';
import { RowButton } from './report-table.tsx';

const PAGE_ROWS = 100;
/** Of the user's own. */
export const MOST_COLUMNS = 60;

interface RowsTableProps {
  name: string;
  /** Of the part that scrolls. */
  label: string;
  caption: string;
  count: number;
  /** A line parts these from the next. */
  before: RowColumn[];
  after: RowColumn[];
  /** Set where a row can be marked. The table opens at the one that is. */
  marking?: { session: Session; picked?: number };
}

/** Rows of a table, a page at a time, beside what a model says of them. */
export function RowsTable({ name, label, caption, count, before, after, marking }: RowsTableProps) {
  const picked = marking?.picked;
  const rows = useMemo(() => Array.from({ length: count }, (_, row) => row), [count]);
  const { first, end, pager } = usePage(rows, PAGE_ROWS, 'rows', picked);
  const columns = [...before, ...after].map((column, place) => ({
    ...column,
    place,
    className: `${column.isText ? 'words' : ''} ${place === before.length ? 'model-fitted' : ''}`,
  }));
  return (
    <ViewFrame caption={caption} status={pager}>
      <Scroller label={label}>
        <table className="numbers sheet" aria-label={name}>
          <TableHead
            of={[
              'Row',
              ...columns.map(({ name, className }) => ({ name, title: name, className })),
            ]}
          />
          <tbody>
            {rows.slice(first, end).map((row) => (
              <tr key={row} aria-current={row === picked} ref={row === picked ? reveal : undefined}>
                <th scope="row">
                  {marking ? (
                    <RowButton session={marking.session} row={row}>
                      {formatCount(row + 1)}
                    </RowButton>
                  ) : (
                    formatCount(row + 1)
                  )}
                </th>
                {columns.map(({ text, isText, place, className }) => (
                  <td key={place} className={className} title={isText ? text(row) : undefined}>
                    {text(row)}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </Scroller>
    </ViewFrame>
  );
}

function reveal(line: HTMLElement | null): void {
  line?.scrollIntoView({ block: 'nearest' });
}
