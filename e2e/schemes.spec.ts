import { expect, type Page } from '@playwright/test';
import { Modelling } from './modelling.ts';
import { boxOf } from './rest.ts';
import { expectAccessible, test } from './workbench.ts';

test.use({ workspace: 'Regression' });

// The log-likelihoods are those of src/testing/reference, or of direct maximisation with SciPy.

const OBSERVED = 'How was the response observed?';

async function opened(page: Page, example: string): Promise<Modelling> {
  const model = await Modelling.open(page, 'Regression');
  await model.openExample('Censored, selected and grouped data', example);
  return model;
}

test('censored: fits the Tobit model, and raises its law to a power', async ({
  workbench: { page },
}) => {
  const model = await opened(page, 'Affairs, censored at zero');
  await expect(model.fact('Log-likelihood')).toHaveText('−706.40');
  await expect(model.fact('Hidden rows')).toHaveText('451');
  await model.settings.getByText('More options').click();
  await model.field('Raise the law to a power').check();
  await expect(model.fact('Log-likelihood')).toHaveText('−704.71');
  await expectAccessible(page, 'censored');
  await model.field('Raise the law to a power').uncheck();
  await expect(model.fact('Log-likelihood')).toHaveText('−706.40');
});

test('censored: takes the ends of lifetimes from a column @slow', async ({
  workbench: { page },
}) => {
  const model = await opened(page, 'Lung cancer survival');
  await expect(model.fact('Log-likelihood')).toHaveText('−727.40');
  await model.show('Survival');
  await expect(model.chart('Hazard')).toBeVisible();
  await model.field('Event column').selectOption('karno');
  await expect(model.result).toContainText('It must be 1 or 0');
});

test('truncated: refuses a row outside the range', async ({ workbench: { page } }) => {
  const model = await opened(page, 'Rainfall');
  await model.fitted('Bimodal power-normal law, truncated');
  await model.field('Error law').selectOption('normal');
  await expect(model.fact('Log-likelihood')).toHaveText('−281.67');
  await model.enter('No rows under', '10');
  await expect(model.result).toContainText('where no row is said to enter');
});

test('two parts: gives the odds of having a value', async ({ workbench: { page } }) => {
  const model = await opened(page, 'Affairs, in two parts');
  await expect(model.fact('Log-likelihood')).toHaveText('−717.51');
  await page.setViewportSize({ width: 1366, height: 768 });
  await model.show('Estimates');
  const remark = page
    .getByRole('table', { name: 'Estimates' })
    .locator('td.prose:not(:empty)')
    .first();
  const { x, width } = await boxOf(remark);
  expect(x + width).toBeLessThanOrEqual((await boxOf(model.result)).x);
  await expect(page.getByRole('figure', { name: 'Odds ratios' })).toContainText('mix.rating');
});

test('selected: fits by likelihood, then in two steps, which take only the normal law', async ({
  workbench: { page },
}) => {
  const model = await opened(page, 'Women’s wages');
  await expect(model.fact('Log-likelihood')).toHaveText('−788.00');
  await expect(model.fact('Not selected')).toHaveText('325');
  await model.field('Estimator').selectOption('two-step');
  await model.fitted('Selection model, in two steps');
  await expect(model.field('Error law')).toHaveValue('normal');
  await expect(model.result.getByRole('row', { name: 'inverseMills' })).toContainText('0.03226');
});

test('grouped: fits a mixed model, with its own methods', async ({ workbench: { page } }) => {
  const model = await opened(page, 'Growing jaws');
  await model.fitted(/mixed model/);
  await expect(model.field('Method').getByRole('option')).toHaveText([
    'Maximum likelihood',
    'Bayesian',
  ]);
  await model.field('Error law').selectOption('normal');
  await expect(model.fact('Log-likelihood')).toHaveText('−217.43');
  await model.show('Groups');
  await expectAccessible(page, 'grouped');
});

test('recurrent: takes another follow-up time, and imputes after dropout', async ({
  workbench: { page },
}) => {
  const model = await opened(page, 'Bladder tumours');
  await expect(model.result.getByRole('row', { name: 'thiotepa' })).toContainText('−0.60');
  await expect(model.field('Error law')).toHaveCount(0);
  await model.field('Follow-up time').selectOption('monthsFull');
  await expect(model.fact('Log-likelihood')).toHaveText('−126.42');
  await model.show('Dropout');
  await expect(page.getByRole('row', { name: 'That of the untreated' })).toBeVisible();
});

test('serial: shows each error against the one before', async ({ workbench: { page } }) => {
  const model = await opened(page, 'One eruption after another');
  await expect(model.fact('Log-likelihood')).toHaveText('−857.31');
  await expect(model.chart('Each error against the one before').locator('.point')).toHaveCount(271);
});

test('instruments: offers its own laws, and outlives one that it does not take', async ({
  workbench: { page },
}) => {
  const model = await opened(page, 'Four instruments');
  const law = model.field('Error law');
  await model.fitted('Skew-t measurement-error model');
  // The simulation gave C a slope of 0.85.
  await expect(page.getByRole('row', { name: /^C / }).getByRole('cell').nth(1)).toHaveText(
    /^0\.8[2-8]/,
  );
  await expect(law.getByRole('option')).toHaveCount(6);

  await model.field(OBSERVED).selectOption('exact');
  await law.selectOption('sinh-arcsinh');
  await model.field(OBSERVED).selectOption('instruments');
  await model.fitted('Normal measurement-error model');
  await expect(law).toHaveValue('normal');
  await expect(law).toHaveAccessibleDescription(/“Sinh-arcsinh” does not go with/);
  await model.field(OBSERVED).selectOption('exact');
  await model.fitted('Sinh-arcsinh regression');
});

test('paired: draws both responses, and asks for a missing one @slow', async ({
  workbench: { page },
}) => {
  const model = await opened(page, 'Skin folds and red cells');
  await model.fitted('Bivariate power-normal law');
  await expect(model.chart('RCC against log(SSF)').locator('.point')).toHaveCount(202);
  await model.enter('Second formula', '');
  await expect(model.result).toContainText('The second response is missing');
});

test('multivariate: draws the errors of both responses, and asks for a missing one @slow', async ({
  workbench: { page },
}) => {
  const model = await opened(page, 'Body mass, two ways');
  await model.fitted('Multivariate skew-normal regression, Bayesian');
  await expect(model.chart('Errors of LBM against those of BMI').locator('.point')).toHaveCount(
    202,
  );
  await model.enter('Further responses', '');
  await expect(model.result).toContainText('Name the other responses');
});

test('shows the scheme that a link implies, and keeps it while its field is retyped @slow', async ({
  workbench: { page },
  origin,
}) => {
  const settings = JSON.stringify({ formula: 'affairs ~ age', 'censor-left': '0' });
  await page.goto(
    `${origin}/#${new URLSearchParams({ v: '1', workspace: 'regression', example: 'tobit', settings })}`,
  );
  const model = new Modelling(page);
  await expect(model.field(OBSERVED)).toHaveValue('censored');
  await model.field('Lower limit').clear();
  await model.enter('Lower limit', '1');
  // 451 people report none, and 34 report one.
  await expect(model.fact('Hidden rows')).toHaveText('485');
});
