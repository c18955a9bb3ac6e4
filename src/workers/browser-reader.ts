import { proxy, wrap } from 'comlink';
import type { ReadOptions, ReadTable } from '../data/read/read-table.ts';
import { unwrap } from './outcome.ts';
import type { Reader } from './reader.worker.ts';

/** Reads a file in a worker of its own, which ends with the call. Aborting rejects at once. */
export async function readInWorker(
  file: Blob,
  name: string,
  { signal, onProgress, dialect }: ReadOptions = {},
): Promise<ReadTable> {
  signal?.throwIfAborted();
  const worker = new Worker(new URL('./reader.worker.ts', import.meta.url), { type: 'module' });
  const call = new AbortController();
  // A call to a dead worker never settles, so its ends are raced against it.
  const interrupted = new Promise<never>((_, reject) => {
    signal?.addEventListener('abort', () => reject(signal.reason), { signal: call.signal });
    worker.addEventListener('error', () => {
      reject(new Error('The reader stopped unexpectedly. Reload the page and try again.'));
    });
  });
  // Progress has its own channel, and may arrive after the result.
  const report = proxy((fraction: number) => {
    if (!call.signal.aborted) onProgress?.(fraction);
  });
  try {
    const reading = wrap<Reader>(worker).read(file, name, dialect, report);
    return unwrap(await Promise.race([reading, interrupted]));
  } finally {
    call.abort();
    worker.terminate();
  }
}
