import { expect, test } from 'vitest';
import { fcsFile } from '../../../testing/fcs.ts';
import { readTable } from '../../read/read-table.ts';
import { fcsByPopulation } from './subsets.ts';

test('each population has its own events, uncompensated, with the matrix', async () => {
  const bytes = fcsFile({
    columns: { 'FITC-A': [1.5, 20, 300, 4000], 'PE-A': [-5, 6, 7.25, 8] },
    keywords: { $SPILLOVER: '2,FITC-A,PE-A,1,0.1,0,1' },
  });
  const table = await readTable(new Blob([new Uint8Array(bytes)]), 'tube.fcs');
  const files = [...fcsByPopulation(table, Uint16Array.of(3, 1, 3, 0), ['B cells', 'None', ''])];
  expect(files.map(({ title }) => title)).toEqual(['1 B cells', '3']);
  const third = await readTable(files[1].content, '3.fcs');
  const values = third.columns.map((column) => column.kind === 'number' && [...column.values]);
  expect(values).toEqual([
    [1.5, 300],
    [-5, 7.25],
  ]);
  expect(third.spillover?.matrix).toEqual([
    [1, 0.1],
    [0, 1],
  ]);
});
