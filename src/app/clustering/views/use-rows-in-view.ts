import { useVirtualizer } from '@tanstack/react-virtual';
import { useRef } from 'react';

const SPARE_ROWS = 10;

/** For a long table of which only the rows in view exist; two spacers stand for the rest. */
export function useRowsInView(count: number, rowHeight: number) {
  const scroller = useRef<HTMLDivElement>(null);
  const virtualizer = useVirtualizer({
    count,
    getScrollElement: () => scroller.current,
    estimateSize: () => rowHeight,
    overscan: SPARE_ROWS,
  });
  const items = virtualizer.getVirtualItems();
  return {
    scroller,
    /** The spacers' heights. */
    above: items.at(0)?.start ?? 0,
    below: virtualizer.getTotalSize() - (items.at(-1)?.end ?? 0),
    rows: items.map(({ index }) => ({
      index,
      // ARIA counts from 1, and the headings come first.
      attributes: {
        ref: virtualizer.measureElement,
        'data-index': index,
        'aria-rowindex': index + 2,
      },
    })),
  };
}
