import { expose, transfer } from 'comlink';
import type { Dialect } from '../data/read/delimited/dialect.ts';
import { readTable } from '../data/read/read-table.ts';
import { attempt } from './outcome.ts';

const reader = {
  async read(
    file: Blob,
    name: string,
    dialect: Partial<Dialect> | undefined,
    onProgress: (fraction: number) => void,
  ) {
    const buffers: ArrayBufferLike[] = [];
    const outcome = await attempt(async () => {
      const table = await readTable(file, name, { dialect, onProgress });
      for (const column of table.columns) {
        buffers.push((column.kind === 'number' ? column.values : column.codes).buffer);
      }
      return table;
    });
    return transfer(outcome, buffers);
  },
};

export type Reader = typeof reader;

expose(reader);
