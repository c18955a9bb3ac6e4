import { useMemo } from 'react';
import { formatCount } from '../../../data/format.ts';
import type { Table } from '../../../data/table.ts';
import { usePage } from '../../parts/pager.tsx';
import { Scroller } from '../../parts/scroller.tsx';
import { TableHead } from '../../parts/table-head.tsx';
import { ViewFrame } from '../../parts/view-frame.tsx';
import { dataColumns, fitColumns } from '../cells.ts';
import type { Session } from '../session.ts';
import { RowButton } from './report-table.tsx';

const PAGE_ROWS = 100;
const MOST_COLUMNS = 60;

/** The user's table, with what the fit says of each row. It opens at the row that is marked. */
export function DataTab({ session, table }: { session: Session; table: Table }) {
  const report = session.useStore((state) => state.result?.report);
  const picked = session.useStore((state) => state.row);
  const rows = useMemo(() => Array.from({ length: table.rows }, (_, row) => row), [table]);
  const { first, end, pager } = usePage(rows, PAGE_ROWS, 'rows', picked);
  const own = dataColumns(table).slice(0, MOST_COLUMNS);
  const columns = [...own, ...(report ? fitColumns(report) : [])].map((column, j) => ({
    ...column,
    place: j,
    className: `${column.isText ? 'words' : ''} ${j === own.length ? 'model-fitted' : ''}`,
  }));
  const caption = [
    table.columns.length > own.length &&
      `The first ${own.length} of ${formatCount(table.columns.length)} columns.`,
    report &&
      'The columns after the line come from the fit, and have dashes in a row that it left out.',
  ];
  return (
    <ViewFrame caption={caption.filter(Boolean).join(' ')} status={pager}>
      <Scroller label="Rows of the table">
        <table className="numbers sheet" aria-label="Data">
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
                  <RowButton session={session} row={row}>
                    {formatCount(row + 1)}
                  </RowButton>
                </th>
                {columns.map(({ text, place, className }) => (
                  <td key={place} className={className}>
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
