import { ArrowDown, ArrowUp } from 'lucide-react';
import type { ReactNode } from 'react';
import { useExplanation } from '../../parts/term.tsx';
import { useRowsInView } from '../views/use-rows-in-view.ts';
import type { TableColumn } from './columns.tsx';
import type { Sorting } from './use-order.ts';

const ROW_HEIGHT = 28;

interface RowsTableProps {
  columns: TableColumn[];
  count: number;
  /** The row of the data that stands at a place in the table. */
  rowAt: (place: number) => number;
  sorting?: Sorting;
  busy: boolean;
  onSort: (column: TableColumn) => void;
}

export function RowsTable({ columns, count, rowAt, sorting, busy, onSort }: RowsTableProps) {
  const { scroller, above, below, rows } = useRowsInView(count, ROW_HEIGHT);
  const direction = sorting?.descending ? 'descending' : 'ascending';
  const Arrow = sorting?.descending ? ArrowDown : ArrowUp;

  return (
    <div ref={scroller} className="rows-table">
      <table aria-label="Cluster assignments" aria-rowcount={count + 1} aria-busy={busy}>
        <thead>
          <tr aria-rowindex={1}>
            {columns.map((column) => {
              const sorted = sorting?.column.id === column.id;
              const { id, wide } = column;
              return (
                <th
                  key={id}
                  scope="col"
                  data-wide={wide}
                  aria-sort={sorted ? direction : undefined}
                >
                  <SortButton column={column} onSort={onSort}>
                    {sorted && <Arrow size={12} />}
                  </SortButton>
                </th>
              );
            })}
          </tr>
        </thead>
        <tbody>
          <tr style={{ height: above }} />
          {rows.map(({ index, attributes }) => (
            <tr key={index} {...attributes} style={{ height: ROW_HEIGHT }}>
              {columns.map(({ id, cell }) => (
                <td key={id} className="truncate">
                  {cell(rowAt(index))}
                </td>
              ))}
            </tr>
          ))}
          <tr style={{ height: below }} />
        </tbody>
      </table>
    </div>
  );
}

function SortButton({
  column,
  onSort,
  children,
}: Pick<RowsTableProps, 'onSort'> & { column: TableColumn; children: ReactNode }) {
  const { trigger, tip } = useExplanation(column.explanation);
  return (
    <>
      <button
        type="button"
        title={trigger ? undefined : column.name}
        onClick={() => onSort(column)}
        {...trigger}
      >
        {children}
        <span className={trigger ? 'truncate term' : 'truncate'}>{column.name}</span>
      </button>
      {tip}
    </>
  );
}
