import { expect, test } from 'vitest';
import { expectClose } from '../../testing/mixtures.ts';
import { quasiNewtonDirection, secantBetween } from './quasi-newton.ts';

/** Of −(x² + 100y²)/2, with a poor preconditioner. */
function slopeAt(x, y) {
  const gradient = [-x, -100 * y];
  return { point: [x, y], gradient, step: gradient.map((value) => value / 200) };
}

test('two conjugate moves on a quadratic give the Newton step', () => {
  const path = [slopeAt(5, 4), slopeAt(3, 4), slopeAt(3, 2)];
  const history = [secantBetween(path[0], path[1]), secantBetween(path[1], path[2])];
  expectClose(quasiNewtonDirection(path[2], history), [-3, -2], 1e-13);
});

test('upward curvature is not remembered', () => {
  const [before, after] = [1, 2].map((x) => ({ point: [x], gradient: [x], step: [x] }));
  expect(secantBetween(before, after)).toBeUndefined();
});
