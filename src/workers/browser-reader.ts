import { proxy, type Remote, wrap } from 'comlink';
import type { Preview } from '../data/read/preview.ts';
import type { Reading, ReadOptions, ReadTable } from '../data/read/reading.ts';
import { unwrap } from './outcome.ts';
import type { Reader } from './reader.worker.ts';

export function readInWorker(
  file: Blob,
  name: string,
  { signal, onProgress, ...reading }: ReadOptions = {},
): Promise<ReadTable> {
  return withReader(signal, async (reader, ended) => {
    // Progress has its own channel, and may arrive after the result.
    const report = proxy((fraction: number) => {
      if (!ended.aborted) onProgress?.(fraction);
    });
    return unwrap(await reader.read(file, name, reading, report));
  });
}

export function previewInWorker(
  file: Blob,
  reading: Reading,
  signal: AbortSignal,
): Promise<Preview> {
  return withReader(signal, (reader) => reader.preview(file, reading));
}

/** Gives `work` a worker of its own, which ends with the call. Aborting rejects at once. */
async function withReader<Result>(
  signal: AbortSignal | undefined,
  work: (reader: Remote<Reader>, ended: AbortSignal) => Promise<Result>,
): Promise<Result> {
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
  try {
    return await Promise.race([work(wrap<Reader>(worker), call.signal), interrupted]);
  } finally {
    call.abort();
    worker.terminate();
  }
}
