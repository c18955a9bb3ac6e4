import { expect, test } from 'vitest';
import { createRandom } from '../../numerics/random.ts';
import { rowsInside, type Vertex } from './polygon.ts';

const random = createRandom(3);
const [x, y] = [0, 1].map(() =>
  Float64Array.from({ length: 2000 }, () => 4 * random.uniform() - 2),
);

/** The angles that the sides subtend add up to a full turn inside a simple polygon, and to 0 outside. */
function windsAround(points: Vertex[], u: number, v: number): boolean {
  const turn = points.reduce((sum, [x0, y0], i) => {
    const [x1, y1] = points[(i + 1) % points.length];
    const cross = (x0 - u) * (y1 - v) - (y0 - v) * (x1 - u);
    return sum + Math.atan2(cross, (x0 - u) * (x1 - u) + (y0 - v) * (y1 - v));
  }, 0);
  return Math.abs(turn) > Math.PI;
}

test.each([3, 7, 200])('agrees with the winding number for a star of %i corners', (corners) => {
  const points = Array.from({ length: corners }, (_, i): Vertex => {
    const [radius, angle] = [0.3 + 1.5 * random.uniform(), (2 * Math.PI * i) / corners];
    return [radius * Math.cos(angle), radius * Math.sin(angle)];
  });
  expect([...rowsInside(x, y, points)]).toEqual(
    [...x].map((u, row) => +windsAround(points, u, y[row])),
  );
});

test('a row on a shared side is in one of two neighbours, and one with a missing value in none', () => {
  const square = (left: number): Vertex[] => [
    [left, 0],
    [left + 1, 0],
    [left + 1, 1],
    [left, 1],
  ];
  const [xs, ys] = [Float64Array.of(1, Number.NaN, 0.5), Float64Array.of(0.5, 0.5, Number.NaN)];
  expect([...rowsInside(xs, ys, square(0))]).toEqual([0, 0, 0]);
  expect([...rowsInside(xs, ys, square(1))]).toEqual([1, 0, 0]);
});
