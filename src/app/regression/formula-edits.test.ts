import { expect, test } from 'vitest';
import { createRandom } from '../../numerics/random.ts';
import { tableAt } from '../../testing/data.ts';
import { asLine, firstFormula, partsOf, withPredictors, withResponse } from './formula-edits.ts';

const COLUMNS = ['y', 'a', 'b', 'c', 'my d'];

test.each([
  ['y ~ 1', ['a'], 'y ~ a'],
  ['y ~ a', [], 'y ~ 1'],
  ['log(y) ~ poly(a, 2)', ['a', 'my d'], 'log(y) ~ poly(a, 2) + `my d`'],
  ['y ~ a * b + c', ['a', 'c'], 'y ~ a + c'],
  ['y ~ a + a:b + log(b)', ['a'], 'y ~ a'],
  ['y ~ (a + b + c)^2', ['a', 'c'], 'y ~ (a + c)^2'],
  ['y ~ a + b - 1', ['b'], 'y ~ b - 1'],
  ['y ~ .', ['a', 'b'], 'y ~ a + b'],
])('%s with the predictors %j is %s', (formula, wanted, expected) => {
  expect(withPredictors(formula, COLUMNS, wanted)).toBe(expected);
});

test('the ticks are what was clicked, after any run of clicks', () => {
  const random = createRandom(1);
  for (let formula of ['y ~ a * b', 'y ~ . - c', 'y ~ 0 + log(a)', 'y ~ (a + b + c)^2']) {
    for (let step = 0; step < 30; step++) {
      const wanted = COLUMNS.slice(1).filter(() => random.uniform() < 0.6);
      formula = withPredictors(formula, COLUMNS, wanted);
      expect(partsOf(formula, COLUMNS).predictors.toSorted(), formula).toEqual(wanted);
    }
  }
});

test('a new response leaves the predictors, and mends a formula that cannot be read', () => {
  expect(withResponse('y ~ a + b', COLUMNS, 'a')).toBe('a ~ b');
  expect(withResponse('y ~ +', COLUMNS, 'my d')).toBe('`my d` ~ 1');
});

test('a nonlinear curve has no predictors to tick until it is made linear', () => {
  expect(partsOf('y ~ b1 * exp(b2 * a)', COLUMNS)).toEqual({ response: 'y' });
  expect(asLine('y ~ b1 * exp(b2 * a)', COLUMNS)).toBe('y ~ a');
});

test.each([
  ['tone.csv', 'tuned ~ stretchratio'],
  ['calibration-curve.csv', 'y ~ x'],
])('%s starts with %s', async (file, formula) => {
  expect(firstFormula(await tableAt(`public/examples/${file}`))).toBe(formula);
});
