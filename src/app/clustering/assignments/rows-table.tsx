import { useVirtualizer } from '@tanstack/react-virtual';
import { ArrowDown, ArrowUp } from 'lucide-react';
import { type ReactNode, useRef } from 'react';
import { useExplanation } from '../../parts/term.tsx';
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

/** Only the rows in view exist in the page; two spacers stand for the rest. */
export function RowsTable({ columns, count, rowAt, sorting, busy, onSort }: RowsTableProps) {
  const scroller = useRef<HTMLDivElement>(null);
  const virtualizer = useVirtualizer({
    count,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 10,
  });
  const items = virtualizer.getVirtualItems();
  const above = items.at(0)?.start ?? 0;
  const below = virtualizer.getTotalSize() - (items.at(-1)?.end ?? 0);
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
          {items.map(({ index }) => (
            <tr
              key={index}
              ref={virtualizer.measureElement}
              data-index={index}
              aria-rowindex={index + 2}
              style={{ height: ROW_HEIGHT }}
            >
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
