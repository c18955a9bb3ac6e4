import { expect, test } from 'vitest';
import { centred, collinearColumns, firstDependence } from './collinearity.ts';
import { createRandom } from './random.ts';
import { tabulate } from './vector.ts';

const random = createRandom(1);
const [a, b, c, noise] = tabulate(4, () => tabulate(200, () => random.normal()));
const total = (error: number) => a.map((x, i) => 7 + x - 2 * c[i] + error * noise[i]);

test('a total is named with its parts, unless more than rounding sets it apart', () => {
  const found = (error: number) => firstDependence([a, b, c, total(error)].map(centred));
  expect(found(0)).toEqual({ column: 3, on: [0, 2] });
  // Its variance is 5, so these leave 2e-7 and 2e-5 of that.
  expect(found(1e-3)).toEqual({ column: 3, on: [0, 2] });
  expect(found(1e-2)).toBeUndefined();
});

test('a constant column adds nothing, and hides no later combination', () => {
  const columns = [a, a.map(() => 0.1), c, total(0)].map(centred);
  expect(collinearColumns(columns)).toEqual([1, 3]);
  expect(firstDependence(columns)).toEqual({ column: 3, on: [0, 2] });
});
