import { expect } from '@playwright/test';
import { Modelling } from './modelling.ts';
import { expectAccessible, test } from './workbench.ts';

test.use({ workspace: 'Regression' });

test('draws the posterior of lean body mass, with its chains and influential rows @slow', async ({
  workbench: { page },
}) => {
  const model = await Modelling.open(page, 'Regression', 'Lean body mass');
  await model.fitted('Centred skew-t regression, Bayesian');
  // A Gibbs sampler gives −485.5.
  await expect(model.fact('LPML')).toHaveText(/^−48[456]/);
  await expect(model.result).not.toContainText('mixed poorly');

  await model.show('Estimates');
  await expect(page.getByRole('columnheader', { name: 'R-hat' })).toBeVisible();
  await model.show('Chains');
  await expect(model.chart('Trace of sexmale').locator('.js-line')).toHaveCount(4);
  await model.show('Influence');
  await expect(page.getByRole('row', { name: /^160\b/ })).toContainText('influential');
  await expectAccessible(page, 'posterior');
});

test('selects the terms of the body mass index, and drops all under a strong penalty @slow', async ({
  workbench: { page },
}) => {
  const model = await Modelling.open(page, 'Regression', 'Body mass index');
  await model.fitted('Skew-normal regression, selected by SCAD');
  await model.show('Selection');
  await expect(model.chart('Paths: Curve').locator('.js-line')).toHaveCount(8);
  await expectAccessible(page, 'selection');

  await model.show('Estimates');
  const term = (name: string) =>
    page.locator('.stage').getByRole('row', { name: new RegExp(`^${name}\\b`) });
  await expect(term('WCC')).toContainText('dropped');
  await expect(term('LBM')).not.toContainText('dropped');
  await model.enter('Tuning value', '100');
  await expect(model.fact('Dropped')).toHaveText('8');
  await expect(term('LBM')).toContainText('dropped');
});
