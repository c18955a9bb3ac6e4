import { expect, test } from 'vitest';
import { rowsInside, type Vertex } from '../../../cytometry/gates/polygon.ts';
import { createRandom } from '../../../numerics/random.ts';
import type { Range } from '../range.ts';
import { reachBeyond, rectangle } from './outline.ts';

const frame: Range[] = [
  [0, 1],
  [0, 1],
];
const whole: Range[] = [
  [-5, 5],
  [-5, 5],
];

test('a rectangle in a corner stays a rectangle', () => {
  expect(reachBeyond(rectangle([0, 0.5], [0.3, 1]), frame, whole)).toEqual(
    rectangle([-5, 0.5], [0.3, 5]),
  );
});

test.each<{ points: Vertex[] }>([
  {
    points: [
      [0, 0.2],
      [0.6, 0.5],
      [0, 0.9],
    ],
  },
  {
    points: [
      [0.4, 1],
      [1, 1],
      [1, 0.3],
      [0.5, 0.1],
    ],
  },
  {
    points: [
      [0.2, 0.2],
      [1, 0.5],
      [0.3, 0.8],
    ],
  },
])('an outline holds the rows that are drawn inside it: $points', ({ points }) => {
  const random = createRandom(1);
  const [x, y] = [0, 1].map(() =>
    Float64Array.from({ length: 3000 }, () => 3 * random.uniform() - 1),
  );
  const piled = (values: Float64Array) =>
    values.map((value) => Math.min(1 - 1e-9, Math.max(1e-9, value)));
  expect(rowsInside(x, y, reachBeyond(points, frame, whole))).toEqual(
    rowsInside(piled(x), piled(y), points),
  );
});
