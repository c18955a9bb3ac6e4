import { readFile } from 'node:fs/promises';
import { expect } from '@playwright/test';
import { expectAccessible, test } from './workbench.ts';

test('a cluster of athletes, and then all of them, are tested for skewness @slow', async ({
  page,
  workbench,
}) => {
  await workbench.openExample('Athletes');
  await workbench.fitTwoClusters();
  await workbench.show('Models');
  await workbench.show('Skewed?');
  const view = page.getByRole('region', { name: 'Test of skewness' });
  await expect(view.getByRole('heading')).toHaveText(/evidence of skewness$/);
  await expect(view).toContainText('This cluster was selected by the fit');
  await expect(workbench.plot(/skew-normal and normal fits/)).toBeVisible();
  await expectAccessible(page, 'the test of skewness');

  await page.getByLabel('Test', { exact: true }).selectOption('All rows');
  await expect(view).toContainText('BMI, LBM and Bfat in 202 rows');
  await expect(view.getByRole('heading')).toHaveText('Very strong evidence of skewness');
  await expect(view).not.toContainText('selected by the fit');
  await view.getByRole('radio', { name: 'Posterior' }).check();
  await expect(workbench.plot('Posterior of ψ')).toContainText('ψ of Bfat');
  await view.getByRole('radio', { name: 'Sampler' }).check();
  await expect(workbench.plot(/by iteration/).locator('.point')).toHaveCount(32);
  await view.getByRole('radio', { name: 'Estimates' }).check();
  await expect(view.getByRole('row')).toHaveCount(1 + 6 * 3);

  await page.getByRole('button', { name: '3 of 3 columns' }).click();
  await page.getByRole('group', { name: 'Tested columns' }).getByLabel('LBM').uncheck();
  await page.getByRole('button', { name: 'Sampling' }).click();
  await page.getByRole('radio', { name: 'Product' }).check();
  await expect(view).toContainText('product prior');
  const download = page.waitForEvent('download');
  await view.getByRole('button', { name: 'Download summary' }).click();
  const report = JSON.parse(await readFile(await (await download).path(), 'utf8'));
  expect(report).toMatchObject({
    columns: ['BMI', 'Bfat'],
    prior: 'product',
    rows: 202,
  });
  await expect(view).toContainText(`log B₁₀ = ${report.logB10.toFixed(2)}`);

  await page.getByRole('button', { name: 'Sampling' }).click();
  await page.getByLabel('Particles', { exact: true }).fill('200000');
  await page.keyboard.press('Escape');
  await page.getByRole('button', { name: 'Cancel the test' }).click();
  await expect(page.getByRole('button', { name: 'Test again' })).toBeVisible();
});
