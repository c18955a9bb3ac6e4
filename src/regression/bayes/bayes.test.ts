import { expect, test } from 'vitest';
import { expectWithin } from '../../testing/close.ts';
import reference from '../../testing/reference/regression.json';
import { cellsOf, estimateOf, factOf, jobOf } from '../../testing/regression.ts';
import { regress } from '../registry.ts';

async function sampled(own, settings) {
  const { table, specification } = await jobOf(own);
  return regress({ table, specification: { ...specification, method: 'bayes', ...settings } });
}

test.each(reference.posteriors)(
  'agrees with the Gibbs sampler on $id',
  async (own) => {
    const report = await sampled(own, { priors: 'published' });
    for (const [name, { median, sd }] of Object.entries(own.posterior))
      expectWithin(estimateOf(report, name).value, median, 0.25 * sd);
    expectWithin(factOf(report, 'lpml'), own.lpml, 1);
    expect(cellsOf(report.sections, 'Most influential rows').find(([row]) => row === 160)[2]).toBe(
      'influential',
    );
  },
  120_000,
);

test('says so when the draws are too few', async () => {
  const report = await sampled(reference.posteriors[0], { draws: '100' });
  expect(report.converged).toBe(false);
  expect(report.warnings.join()).toMatch(/mixed poorly/);
});
