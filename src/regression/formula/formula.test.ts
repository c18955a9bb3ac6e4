import { describe, expect, test } from 'vitest';
import { createRandom } from '../../numerics/random.ts';
import { tabulate } from '../../numerics/vector.ts';
import { expectRelative, expectWithin } from '../../testing/close.ts';
import { estimateOf, tableOf } from '../../testing/regression.ts';
import { regress } from '../registry.ts';
import { FormulaError } from './parse.ts';

const random = createRandom(3);
const x = tabulate(60, () => 1 + 4 * random.uniform());
const g = tabulate(60, (i) => 'bac'[i % 3]);
const y = x.map((value, i) => 2 + value * (1 + (i % 3)) + random.normal());
const table = tableOf({ y, x, g, 'two x': x.map((value) => 2 * value) });

const fitted = (formula, more = {}, own = table) =>
  regress({ table: own, specification: { formula, ...more } });
const names = (formula) =>
  fitted(formula)
    .estimates.slice(0, -1)
    .map(({ name }) => name);

test.each([
  ['y ~ x + g', ['(Intercept)', 'x', 'gb', 'gc']],
  ['y ~ x * g', ['(Intercept)', 'x', 'gb', 'gc', 'x:gb', 'x:gc']],
  ['y ~ 0 + g', ['ga', 'gb', 'gc']],
  ['y ~ x - 1', ['x']],
  ['y ~ g + x:g', ['(Intercept)', 'gb', 'gc', 'x:ga', 'x:gb', 'x:gc']],
  ['y ~ . - `two x`', ['(Intercept)', 'x', 'gb', 'gc']],
  ['log(y) ~ I(x^2)', ['(Intercept)', 'I(x^2)']],
])('%s has the columns that it should', (formula, wanted) => {
  expect(names(formula)).toEqual(wanted);
});

test.each([
  ['y ~ poly(x, 3)', 'y ~ x + I(x^2) + I(x^3)'],
  ['y ~ x * g', 'y ~ 0 + g + g:x'],
  ['y ~ x', 'y ~ b1 + b2 * x'],
  ['y ~ scale(x)', 'y ~ `two x`'],
  ['y ~ offset(x)', 'I(y - x) ~ 1'],
])('%s is the same model as %s', (first, second) => {
  expectWithin(fitted(first).logLik, fitted(second).logLik, 1e-6);
});

test('names an aliased term, and fits without it', () => {
  const report = fitted('y ~ x + `two x`');
  expect(report.warnings[0]).toMatch(/Aliased.*two x/);
  expect(report.parameters).toBe(3);
  expectWithin(report.logLik, fitted('y ~ x').logLik, 1e-8);
});

test.each([
  ['y ~ x +', 7],
  ['y ~ (x + g', 10],
  ['y ~ x + height', 8],
  ['y ~ constructor(x)', 4],
  ['y ~ x; process.exit()', 5],
  ['y ~ log(x - 3)', 4],
])('refuses %s at its position', (formula, at) => {
  expect(() => fitted(formula)).toThrow(FormulaError);
  expect(() => fitted(formula)).toThrow(expect.objectContaining({ at }));
});

describe.each(['normal', 't', 'skew-normal', 'jones-faddy'])('under the %s law', (errors) => {
  const skewed = x.map((value) => value + Math.exp(0.5 * random.normal()));
  const inUnits = (factor, shift) =>
    fitted('y ~ x', { errors }, tableOf({ y: skewed.map((value) => shift + factor * value), x }));

  test.each([
    [1e-6, 0],
    [-1e7, 1e9],
  ])('the fit follows a change of units by %d', (factor, shift) => {
    const [usual, changed] = [inUnits(1, 0), inUnits(factor, shift)];
    expectWithin(changed.logLik, usual.logLik - 60 * Math.log(Math.abs(factor)), 2e-3);
    expectRelative(estimateOf(changed, 'x').value / factor, estimateOf(usual, 'x').value, 2e-3);
  });
});

test.each(['t', 'skew-t'])('a wild value does not move the %s line', (errors) => {
  const line = x.map((value) => 3 * value + 0.1 * random.normal());
  const report = fitted('y ~ x', { errors }, tableOf({ y: line.with(5, 1e9), x }));
  expectWithin(estimateOf(report, 'x').value, 3, 0.05);
});

test.each(['normal', 'jones-faddy-limit'])('an exact line is named under the %s law', (errors) => {
  expect(fitted('`two x` ~ x', { errors }).warnings[0]).toMatch(/exactly through/);
});
