import { expose, transfer } from 'comlink';
import { previewTable } from '../data/read/preview.ts';
import { readTable } from '../data/read/read-table.ts';
import type { Reading } from '../data/read/reading.ts';
import { attempt } from './outcome.ts';

const reader = {
  async read(file: Blob, name: string, reading: Reading, report: (fraction: number) => void) {
    let reported = 0;
    // Each report redraws the page.
    const onProgress = (fraction: number) => {
      if (Math.abs(fraction - reported) < 0.02) return;
      reported = fraction;
      report(fraction);
    };
    const buffers: ArrayBufferLike[] = [];
    const outcome = await attempt(async () => {
      const table = await readTable(file, name, { ...reading, onProgress });
      for (const column of table.columns) {
        buffers.push((column.kind === 'number' ? column.values : column.codes).buffer);
      }
      return table;
    });
    return transfer(outcome, buffers);
  },
  preview: previewTable,
};

export type Reader = typeof reader;

expose(reader);
