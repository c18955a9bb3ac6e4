import { readFile } from 'node:fs/promises';
import { expect, type Page } from '@playwright/test';
import { atRest } from './rest.ts';
import { autosaved, exported, openBytes } from './saved-work.ts';
import { expectAccessible, test } from './workbench.ts';

/** From now on no test reaches its worker, so each goes on until it is cancelled. */
function stallTests(page: Page) {
  return page.evaluate(() => {
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (this: Worker, ...given: Parameters<typeof post>) {
      if (given[0]?.argumentList?.[1]?.value !== 'skewness') post.apply(this, given);
    } as typeof post;
  });
}

test('a cluster of athletes, and then all of them, are tested for skewness @slow', async ({
  page,
  workbench,
}) => {
  await workbench.openAthletesByHand();
  await workbench.fitTwoClusters();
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

  await stallTests(page);
  await page.getByRole('button', { name: 'Sampling' }).click();
  await page.getByLabel('Particles', { exact: true }).fill('200000');
  await page.keyboard.press('Escape');
  await page.getByRole('button', { name: 'Cancel the test' }).click();
  await expect(page.getByRole('button', { name: 'Test again' })).toBeVisible();
});

test('a verdict is kept on leaving its tab, and is the same after a reload and from a project @slow', async ({
  page,
  workbench,
}) => {
  async function summary() {
    await workbench.show('Skewed?');
    const button = page.getByRole('button', { name: 'Download summary' });
    const [download] = await Promise.all([
      page.waitForEvent('download', { timeout: 120_000 }),
      button.click({ timeout: 120_000 }),
    ]);
    return JSON.parse(await readFile(await download.path(), 'utf8'));
  }
  await workbench.openTwoEruptions('normal');
  const first = await summary();
  // mclust's cluster of short eruptions.
  expect(first).toMatchObject({ rows: 97, logB10: expect.any(Number) });

  await workbench.show('Contours');
  await stallTests(page);
  expect(await summary()).toEqual(first);

  const project = await exported(page, 'Project');
  await autosaved(page);
  await page.reload();
  await workbench.fitted(2);
  await stallTests(page);
  expect(await summary()).toEqual(first);

  await page.getByRole('button', { name: 'Close this table' }).click();
  await openBytes(page, project);
  await workbench.fitted(2);
  expect(await summary()).toEqual(first);
});

test('a test reopens with its settings, and does not answer for other rows', async ({
  page,
  workbench,
}) => {
  await workbench.openTwoEruptions('normal');
  await workbench.show('Skewed?');
  const view = page.getByRole('region', { name: 'Test of skewness' });
  await page.getByRole('button', { name: 'Sampling' }).click();
  await page.getByLabel('Particles', { exact: true }).fill('2000');
  await page.keyboard.press('Escape');
  await page.getByLabel('Test', { exact: true }).selectOption('Cluster 2');
  await expect(view).toContainText('175 rows');
  await atRest(page);
  const shown = await view
    .getByText(/log B₁₀ = /)
    .first()
    .textContent();
  const project = await exported(page, 'Project');

  await page.getByRole('button', { name: 'Close this table' }).click();
  await stallTests(page);
  await openBytes(page, project);
  await workbench.fitted(2);
  await workbench.show('Skewed?');
  await expect(view).toContainText(shown ?? 'a Bayes factor');
  await page.getByLabel('Test', { exact: true }).selectOption('All rows');
  await expect(page.getByRole('button', { name: 'Cancel the test' })).toBeVisible();
});
