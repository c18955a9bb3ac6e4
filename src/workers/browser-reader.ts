import { proxy } from 'comlink';
import type { Preview } from '../data/read/preview.ts';
import type { Reading, ReadOptions, ReadTable } from '../data/read/reading.ts';
import { bridgeTo } from './bridge.ts';
import { unwrap } from './outcome.ts';
import type { Reader } from './reader.worker.ts';

function startReader() {
  const worker = new Worker(new URL('./reader.worker.ts', import.meta.url), { type: 'module' });
  return bridgeTo<Reader>(worker);
}

export async function readInWorker(
  file: Blob,
  name: string,
  { signal, onProgress, ...reading }: ReadOptions = {},
): Promise<ReadTable> {
  const bridge = startReader();
  // Progress has its own channel, and may arrive after the result.
  const report = proxy((fraction: number) => {
    if (bridge.alive) onProgress?.(fraction);
  });
  return bridge.askOnce(
    async (reader) => unwrap(await reader.read(file, name, reading, report)),
    signal,
  );
}

export function previewInWorker(
  file: Blob,
  reading: Reading,
  signal: AbortSignal,
): Promise<Preview> {
  return startReader().askOnce((reader) => reader.preview(file, reading), signal);
}
