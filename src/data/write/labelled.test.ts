import { expect, test } from 'vitest';
import { createRandom } from '../../numerics/random.ts';
import { tableOf } from '../../testing/tables.ts';
import { readTable } from '../read/read-table.ts';
import { labelledCsv } from './labelled.ts';
import { membershipsCsv } from './memberships.ts';

test('every column is kept, and one already called cluster is not shadowed', () => {
  const table = tableOf({ x: [1.5, NaN, -3], cluster: ['a,b', null, '=1'] });
  expect([...labelledCsv(table, Uint16Array.of(2, 0, 1), ['', '@T'])].join('')).toBe(
    'x,cluster,cluster_2,cluster_name\n1.5,"a,b",2,\'@T\n,,0,\n-3,\'=1,1,\n',
  );
});

test('single-precision values are short, and read back exactly', () => {
  const random = createRandom(1);
  const values = Float32Array.from({ length: 2000 }, (_, i) => random.normal() * 10 ** (i % 9));
  values[0] = 0.1;
  const table = {
    rows: 2000,
    columns: [{ kind: 'number' as const, name: 'x', values }],
    notes: [],
  };
  const lines = [...labelledCsv(table, new Uint16Array(2000), [])].join('').trim().split('\n');
  expect(lines[1]).toBe('0.1,0,');
  expect(Float32Array.from(lines.slice(1), Number.parseFloat)).toEqual(values);
});

test('memberships have distinct headings, no exponents and no blanks', () => {
  const posteriors = [
    Float32Array.of(0.75, NaN),
    Float32Array.of(0.25, NaN),
    Float32Array.of(1e-9, NaN),
  ];
  expect([...membershipsCsv(posteriors, ['T', 'T', ''])].join('')).toBe(
    'T,T_2,Cluster 3\n0.75,0.25,0\n0,0,0\n',
  );
});

test('censored cells are written as they were read', async () => {
  const file = new Blob(['x,y\n1.5,1\n<0.01,2\n,3\n>6,4\n']);
  const table = await readTable(file, 'limits.csv', { censored: true });
  expect([...labelledCsv(table, Uint16Array.of(1, 1, 0, 2), [])].join('')).toBe(
    'x,y,cluster,cluster_name\n1.5,1,1,\n<0.01,2,1,\n,3,0,\n>6,4,2,\n',
  );
});
