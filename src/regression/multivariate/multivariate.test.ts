import { expect, test } from 'vitest';
import { expectRelative, expectWithin } from '../../testing/close.ts';
import { dataOf, estimateOf, factOf } from '../../testing/regression.ts';
import { regress } from '../registry.ts';

const table = await dataOf('ais.csv');
const fitted = (more) =>
  regress({ table, specification: { formula: 'BMI ~ Ht', 'further-responses': '~ LBM', ...more } });

// By importance sampling in NumPy on (B, G, ψ) and the data as they are, with 35,000 effective draws.
test('has the posterior and the Bayes factor of an independent sampler', () => {
  const report = fitted();
  expect(report.warnings).toEqual([]);
  expectWithin(factOf(report, 'logB10'), 21.788, 0.1);
  for (const [name, mean, deviation] of [
    ['BMI.(Intercept)', 0.9059, 3.49],
    ['BMI.Ht', 0.1148, 0.0188],
    ['LBM.Ht', 1.054, 0.0573],
    ['BMI.psi', 1.783, 0.452],
    ['LBM.psi', -2.603, 1.38],
    ['LBM.omega', 8.212, 0.507],
    ['rho12', 0.578, 0.0566],
  ]) {
    expectWithin(estimateOf(report, name).value, mean, 0.1 * deviation);
    expectRelative(estimateOf(report, name).standardError, deviation, 0.08);
  }
});

test.each([
  [{ formula: 'BMI ~ 0 + Ht' }, /with an intercept/],
  [{ formula: 'BMI ~ LBM' }, /"LBM" is the response of one formula/],
  [{ 'further-responses': '~ LBM + Wtt' }, /no column "Wtt"/],
  [{ formula: 'BMI ~ poly(Ht, 8)', 'further-responses': '~ LBM + Fe + Hc' }, /It can have 40/],
  [{ 'further-responses': '', observed: 'multivariate' }, /Name the other responses/],
])('refuses %o', (more, message) => {
  expect(() => fitted(more)).toThrow(message);
});
