import { wrap } from 'comlink';
import { useEffect, useState } from 'react';
import type { TableColumn } from './columns.tsx';
import type { orderRows } from './order.ts';

export interface Sorting {
  column: TableColumn;
  descending: boolean;
}

/** Sorts in a worker, since a million rows take seconds. The old order stands until it is done. */
export function useOrder(sorting: Sorting | undefined) {
  const [sorted, setSorted] = useState<{ sorting: Sorting; order: Uint32Array }>();
  const [failure, setFailure] = useState<unknown>();

  useEffect(() => {
    if (!sorting) return setSorted(undefined);
    const worker = new Worker(new URL('./order.worker.ts', import.meta.url), { type: 'module' });
    worker.onerror = () => setFailure(new Error('The rows could not be sorted. Reload the page.'));
    wrap<typeof orderRows>(worker)(sorting.column.keys(), sorting.descending)
      .then((order) => setSorted({ sorting, order }), setFailure)
      .finally(() => worker.terminate());
    return () => worker.terminate();
  }, [sorting]);

  if (failure) throw failure;
  return { order: sorted?.order, pending: sorted?.sorting !== sorting };
}
