import { expect, test } from 'vitest';
import { expectWithin } from '../../testing/close.ts';
import { scaled, weightedSum } from '../matrix.ts';
import { createRandom } from '../random.ts';
import { logGamma } from '../special.ts';
import { dot, sum, tabulate } from '../vector.ts';
import {
  drawInUnitBall,
  drawInverseWishart,
  drawLogDirichlet,
  logInverseWishart,
} from './multivariate.ts';

const DRAWS = 20_000;
const mean = (values) => sum(values) / values.length;

test('an inverse Wishart at fractional degrees of freedom has the mean S/(m − p − 1)', () => {
  const random = createRandom(1);
  const scale = [
    [2, 0.6],
    [0.6, 1],
  ];
  const draws = tabulate(DRAWS, () => drawInverseWishart({ degrees: 9.4, scale }, random));
  expectWithin(
    weightedSum(
      draws,
      draws.map(() => 1 / DRAWS),
    ),
    scaled(scale, 1 / 6.4),
    0.005,
  );
});

test('in one dimension it is the inverse gamma', () => {
  const [shape, rate, x] = [2.6, 1.5, 0.7];
  const expected = shape * Math.log(rate) - logGamma(shape) - (shape + 1) * Math.log(x) - rate / x;
  expect(logInverseWishart({ degrees: 5.2, scale: [[3]] })([[Math.sqrt(x)]])).toBeCloseTo(
    expected,
    12,
  );
});

test('Dirichlet shares with tiny shapes stay finite in logs, and have the right means', () => {
  const random = createRandom(2);
  const draws = tabulate(DRAWS, () => drawLogDirichlet([0.001, 0.3, 0.699], random));
  expect(draws.flat().every(Number.isFinite)).toBe(true);
  expectWithin(
    tabulate(3, (k) => mean(draws.map((draw) => Math.exp(draw[k])))),
    [0.001, 0.3, 0.699],
    0.007,
  );
});

test('the squared radius in the unit ball has the mean p/(p + 2)', () => {
  const random = createRandom(3);
  const squares = tabulate(DRAWS, () => drawInUnitBall(3, random)).map((u) => dot(u, u));
  expect(mean(squares)).toBeCloseTo(0.6, 2);
});
