import { useEffect, useState } from 'react';
import { bridgeTo } from '../../../workers/bridge.ts';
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
    const leaving = new AbortController();
    bridgeTo<typeof orderRows>(worker)
      .askOnce((sort) => sort(sorting.column.keys(), sorting.descending), leaving.signal)
      .then((order) => setSorted({ sorting, order }))
      .catch((error: unknown) => leaving.signal.aborted || setFailure(error));
    return () => leaving.abort();
  }, [sorting]);

  if (failure) throw failure;
  return { order: sorted?.order, pending: sorted?.sorting !== sorting };
}
