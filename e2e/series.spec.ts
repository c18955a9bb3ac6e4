import { expect } from '@playwright/test';
import { workbookFile } from '../src/testing/workbook.ts';
import { Modelling } from './modelling.ts';
import { openBytes } from './saved-work.ts';
import { expectAccessible, test } from './workbench.ts';

test.use({ workspace: 'Time series' });

// The log-likelihoods are those of src/testing/reference.

test('the Nile: bands beside Kalman’s, a forecast, and a reload', async ({
  workbench: { page },
}) => {
  const model = await Modelling.open(page, 'Time series', 'The Nile A level');
  await model.fitted('Local level with skew-normal noise');
  await expect(model.result).toContainText('no evidence of skewness');
  await expect(model.chart('Smoothed level').locator('.point')).toHaveCount(100);
  await expect(page.getByText('Ordinary Kalman', { exact: true }).first()).toBeVisible();
  await expectAccessible(page);

  await model.settings.getByText('More options').click();
  await model.enter('Law of the first state', 'mean = 1100, variance = 40000');
  await expect(model.fact('Log-likelihood')).toHaveText('−638.76');
  await model.show('Forecast');
  await expect(page.getByRole('row', { name: /^1990 / })).toBeVisible();
  await model.show('One time');
  await page
    .getByRole('tabpanel')
    .getByRole('combobox', { name: 'year', exact: true })
    .selectOption('1913');
  await expect(model.chart('Level at 1913')).toBeVisible();

  await model.autosaved();
  await page.reload();
  await expect(model.fact('Log-likelihood')).toHaveText('−638.76');
});

test('airline passengers: the dates offer the season that is left out', async ({
  workbench: { page },
}) => {
  const model = await Modelling.open(page, 'Time series', 'Airline passengers');
  await model.fitted('Local trend with normal noise');
  await model.enter('Season', 'none');
  await expect(model.result).toContainText('The dates suggest a season of 12 steps');
  await model.show('Season');
  await page.getByRole('tabpanel').getByRole('button', { name: /^Use/ }).click();
  await expect(model.field('Season')).toHaveValue('12');
  await expect(model.chart('Seasonal pattern')).toBeVisible();
  await expectAccessible(page);
});

test('the DAX: stochastic volatility beside GARCH', async ({ workbench: { page } }) => {
  const model = await Modelling.open(page, 'Time series', 'The DAX');
  await model.fitted('Skew-normal stochastic volatility');
  await expect(model.fact('Log-likelihood')).toHaveText(/^−2,?502\.41$/);
  await expect(model.fact('GARCH log-likelihood')).toHaveText(/^−2,?594\.80$/);
  await expect(model.chart('Smoothed volatility')).toBeVisible();
  const rows = (await model.exported('Rows')).trim().split('\n');
  expect(rows).toHaveLength(1860);
  expect(rows[0]).toContain('smoothed_low');
});

test('sunspots: a flagged year is replaced and refitted', async ({ workbench: { page } }) => {
  const model = await Modelling.open(page, 'Time series', 'Sunspots');
  await model.field('Error law').selectOption('skew-normal');
  await expect(model.fact('Log-likelihood')).toHaveText(/^−1,?196\.20$/);
  await page.setViewportSize({ width: 1024, height: 768 });
  const tops = await page
    .getByRole('tab')
    .evaluateAll((tabs) => tabs.map((tab) => tab.getBoundingClientRect().top));
  expect(tops).toEqual(new Array(10).fill(tops[0]));
  await model.show('Influence');
  await page.getByRole('button', { name: 'Replace and refit 172 (1871)' }).click();
  await expect(model.result).toContainText('Replaced by the mean of their neighbours');
  await model.show('Estimates');
  await expect(page.getByRole('row', { name: /^As recorded −1,?196\.20/ })).toBeVisible();
});

test('a file whose day and month are ambiguous asks which comes first', async ({ workbench }) => {
  const model = await Modelling.open(workbench.page, 'Time series');
  const rows = Array.from({ length: 36 }, (_, i) => {
    const date = `${1 + (i % 6)}/${1 + Math.floor(i / 6)}/2024`;
    return `${date},${(Math.sin(i * i) + i / 20).toFixed(3)}`;
  });
  await workbench.drop('sales.csv', `when,sales\n${rows.join('\n')}`);
  await expect(workbench.page.getByRole('alert')).toContainText('Day and month are ambiguous');
  await model.settings.getByText('More options').click();
  await model.field('Order of day and month').selectOption('mdy');
  await model.fitted(/AR\(\d\)/);
  await expect(model.result).toContainText('were sorted by "when"');
});

test('the hours of a workbook go on into the forecast', async ({ workbench: { page } }) => {
  const model = await Modelling.open(page, 'Time series');
  // Excel's day 45,292 is the first of 2024.
  const rows = Array.from({ length: 48 }, (_, i) => [{ days: 45_292 + i / 24 }, Math.sin(i * i)]);
  const buffer = workbookFile({ Log: [['when', 'level'], ...rows] });
  await openBytes(page, { name: 'log.xlsx', buffer });
  await model.fitted(/AR\(\d\)/);
  await expect(model.field('Dates')).toHaveValue('when');
  await model.show('Forecast');
  await expect(
    page.getByRole('rowheader', { name: '2024-01-03 01:00', exact: true }),
  ).toBeVisible();
});
