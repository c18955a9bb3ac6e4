import { expect, test } from 'vitest';
import { expectRelative, expectWithin } from '../../testing/close.ts';
import { tableAt } from '../../testing/data.ts';
import reference from '../../testing/reference/instruments.json';
import { estimateOf } from '../../testing/regression.ts';
import { regress } from '../registry.ts';

const table = await tableAt('src/testing/reference/instruments.csv');
const fitted = (more) =>
  regress({ table, specification: { formula: 'US ~ .', observed: 'instruments', ...more } });
const OTHERS = ['I', 'II', 'III', 'IV'];

test.each(reference.fits)('has the maximum of the $family law', (own) => {
  const fix = {
    'skew-t': `nu = ${own.nu}`,
    'skew-slash': `q = ${2 * own.nu}`,
    'skew-contaminated': `nu1 = ${own.nu}, nu2 = ${own.gamma}`,
  }[own.family];
  const report = fitted({ errors: own.family, fix });
  const values = (prefix, names) => names.map((name) => estimateOf(report, prefix + name).value);
  expectWithin(report.logLik, own.logLik, 1e-3);
  expectWithin(values('a.', OTHERS), own.alpha, 2e-3);
  expectWithin(values('b.', OTHERS), own.beta, 2e-4);
  expectWithin(values('phi.', ['US', ...OTHERS]), own.phi, 2e-3);
  for (const [name, wanted] of Object.entries({ mu: own.muX, phi: own.phiX, lambda: own.lambdaX }))
    expectRelative(estimateOf(report, name).value, wanted, 3e-3);
});

test('the likelihood does not depend on which instrument is the reference', () => {
  expectWithin(
    fitted({ errors: 'skew-t' }).logLik,
    fitted({ errors: 'skew-t', formula: 'III ~ .' }).logLik,
    1e-4,
  );
});

test.each([
  [{ formula: 'US ~ I' }, /three instruments/],
  [{ formula: 'US ~ I * II' }, /cannot be multiplied/],
  [{ formula: 'US ~ I + II + I(2*I)' }, /only repeats "I"/],
  [{ formula: 'US ~ I + II + offset(III)' }, /cannot be an offset/],
  [{ errors: 'jones-faddy' }, /jones-faddy law cannot be combined with the instruments scheme/],
])('refuses %o', (more, message) => {
  expect(() => fitted(more)).toThrow(message);
});
