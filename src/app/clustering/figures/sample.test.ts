import { expect, test } from 'vitest';
import { sampleClusters, sampleRows, sampleSize } from './sample.ts';

const cluster = new Uint16Array(200_000).map((_, row) => (row % 10_000 === 0 ? 2 : 1));
const assignments = { cluster, sizes: [199_980, 20] };

test('a thinned table keeps all of a rare cluster, and is the same each time', () => {
  const sample = sampleClusters(assignments, 5000);
  expect(sample[2]).toHaveLength(20);
  expect(Math.abs(sampleSize(sample) - 5000)).toBeLessThan(300);
  expect(sampleClusters(assignments, 5000)).toEqual(sample);
});

test('a table within the limit is drawn whole', () => {
  expect(sampleSize(sampleClusters(assignments, cluster.length))).toBe(cluster.length);
  expect(sampleRows(3, 10)).toEqual([0, 1, 2]);
});

test('sampled rows are distinct and span the table', () => {
  const rows = sampleRows(1001, 1000);
  expect(new Set(rows).size).toBe(1000);
  expect(Math.max(...rows)).toBeGreaterThanOrEqual(999);
  expect(Math.max(...rows)).toBeLessThan(1001);
});
