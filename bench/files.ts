/** Simulated events as files, on the linear scale of a flow cytometer. */
import { createWriteStream } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import type { NumberColumn } from '../src/data/table.ts';
import { csvChunks } from '../src/data/write/csv.ts';
import { fcsChunks } from '../src/data/write/fcs/write-fcs.ts';
import { simulate, USUAL } from './data.ts';
import { scratch } from './peers.ts';

const CHANNELS = 10;

export async function writeEvents(rows: number, format: 'fcs' | 'csv'): Promise<string> {
  const columns = simulate({ ...USUAL, rows, columns: CHANNELS }).columns.map(
    (values, j): NumberColumn => ({
      kind: 'number',
      name: `FL${j + 1}-A`,
      values: new Float32Array(values).map((x) => 150 * Math.sinh(Math.min(7.5, 3 + x / 3))),
    }),
  );
  const cells = columns.map(({ name, values }) => ({
    name,
    cell: (row: number) => Math.round(1e4 * values[row]) / 1e4,
  }));
  const path = join(scratch, `events-${rows}.${format}`);
  await pipeline(
    format === 'fcs' ? fcsChunks({ rows, columns, notes: [] }) : csvChunks(cells, rows),
    createWriteStream(path),
  );
  return path;
}
