import { useEffect, useState } from 'react';
import { tasks } from '../../workers/pool.ts';
import type { TableColumn } from './columns.tsx';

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
    const leaving = new AbortController();
    tasks
      .runNow('orderRows', [sorting.column.keys(), sorting.descending], { signal: leaving.signal })
      .then((order) => setSorted({ sorting, order }))
      .catch((error: unknown) => leaving.signal.aborted || setFailure(error));
    return () => leaving.abort();
  }, [sorting]);

  if (failure) throw failure;
  return { order: sorted?.order, pending: sorted?.sorting !== sorting };
}
