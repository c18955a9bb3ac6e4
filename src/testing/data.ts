import { existsSync, readFileSync } from 'node:fs';
import { readTable } from '../data/read/read-table.ts';
import type { Table } from '../data/table.ts';

const PUBLIC_DATA = '../shared/data/public';

/** Other projects' data cannot be shipped, so tests of it skip where it is absent. */
export const hasPublicData = existsSync(PUBLIC_DATA);

/** For the end of a test's name. Such a test is left out of `npm test`, and run by `npm run test:slow`. */
export const slowIf = (isSlow: boolean) => (isSlow ? ' @slow' : '');

export const publicPath = (name: string) => `${PUBLIC_DATA}/${name}`;

export function tableAt(path: string): Promise<Table> {
  return readTable(new Blob([readFileSync(path)]), path);
}

export function numbersOf(table: Table, name: string): number[] {
  const column = table.columns.find((candidate) => candidate.name === name);
  if (column?.kind !== 'number') throw new Error(`There is no column of numbers "${name}".`);
  return [...column.values];
}
