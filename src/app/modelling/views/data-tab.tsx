import { formatCount } from '../../../data/format.ts';
import type { Table } from '../../../data/table.ts';
import { dataColumns, fitColumns } from '../cells.ts';
import type { Session } from '../session.ts';
import { MOST_COLUMNS, RowsTable } from './rows-table.tsx';

/** The user's table, with what the fit says of each row. */
export function DataTab({ session, table }: { session: Session; table: Table }) {
  const report = session.useStore((state) => state.result?.report);
  const picked = session.useStore((state) => state.row);
  const own = dataColumns(table).slice(0, MOST_COLUMNS);
  const caption = [
    table.columns.length > own.length &&
      `The first ${own.length} of ${formatCount(table.columns.length)} columns.`,
    report &&
      'The columns after the line come from the fit, and have dashes in a row that it left out.',
  ];
  return (
    <RowsTable
      name="Data"
      label="Rows of the table"
      caption={caption.filter(Boolean).join(' ')}
      count={table.rows}
      before={own}
      after={report ? fitColumns(report) : []}
      marking={{ session, picked }}
    />
  );
}
