import { expect, test } from 'vitest';
import { keptRows } from './kept-rows.ts';
import { sampleClusters, sampleKept, sampleRows, sampleSize } from './sample.ts';

const cluster = new Uint16Array(200_000).map((_, row) => (row % 10_000 === 0 ? 2 : 1));
const assignments = { cluster, sizes: [199_980, 20] };

test('a thinned table keeps all of a rare cluster', () => {
  expect(sampleClusters(assignments, 200).map(({ length }) => length)).toEqual([0, 200, 20]);
});

test('a table within the limit is drawn whole', () => {
  expect(sampleSize(sampleClusters(assignments, cluster.length))).toBe(cluster.length);
  expect(sampleRows(3, 10)).toEqual([0, 1, 2]);
});

test('rows that are left out are neither counted nor sampled', () => {
  const columns = [
    Float64Array.of(1, Number.NaN, Number.NaN, 4),
    Float64Array.of(1, Number.NaN, 3, Number.NaN),
  ];
  const kept = keptRows({ names: ['a', 'b'], columns });
  expect(kept.count).toBe(3);
  expect(sampleKept(kept, 10)).toEqual([0, 2, 3]);
  expect(sampleKept(kept, 2)).not.toContain(1);
  expect(sampleClusters({ cluster: Uint16Array.of(1, 0, 1, 1), sizes: [3] }, 9)).toEqual([
    [],
    [0, 2, 3],
  ]);
});

test('sampled rows are distinct and span the table', () => {
  const rows = sampleRows(1001, 1000);
  expect(new Set(rows).size).toBe(1000);
  expect(Math.max(...rows)).toBeGreaterThanOrEqual(999);
  expect(Math.max(...rows)).toBeLessThan(1001);
});
