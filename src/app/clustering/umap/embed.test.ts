import { expect, test } from 'vitest';
import { createRandom } from '../../../numerics/random.ts';
import { embed } from './embed.ts';

const settled = (columns: Float64Array[]) => [...embed(columns, true)].at(-1);

test('groups that lie apart stay apart, and the same rows give the same map', () => {
  const random = createRandom(2);
  const columns = [1, 2, 3].map(() =>
    Float64Array.from({ length: 80 }, (_, row) => random.normal() + (row < 40 ? 0 : 12)),
  );
  const frame = settled(columns);
  const x = [...(frame?.x ?? [])];
  expect(Math.max(...x.slice(0, 40))).toBeLessThan(Math.min(...x.slice(40)));
  expect(settled(columns)).toEqual(frame);
});

test('a few identical rows still get places', () => {
  const frame = settled([1, 2, 3].map((value) => new Float64Array(4).fill(value)));
  expect(frame?.fraction).toBe(1);
  expect(frame?.x.every(Number.isFinite)).toBe(true);
});
