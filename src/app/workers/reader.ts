import type { ReadOptions, ReadTable } from '../../data/read/reading.ts';
import { tasks } from './pool.ts';

export function readInWorker(
  file: Blob,
  name: string,
  { signal, onProgress, ...reading }: ReadOptions = {},
): Promise<ReadTable> {
  return tasks.runNow('read', { file, name, reading }, { signal, onProgress });
}
