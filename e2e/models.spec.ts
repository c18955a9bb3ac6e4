import { expect } from '@playwright/test';
import { atRest, settled, timesAsked } from './rest.ts';
import { colouredPixels, eruptions, test } from './workbench.ts';

test('a broad search shows results as they come, and Cancel keeps them', async ({
  page,
  workbench,
}) => {
  // On this many rows the first models take moments and all 336 take minutes, so Cancel is in time.
  await workbench.openExample('GvHD cytometry');
  await workbench.byHand();
  await page.getByRole('button', { name: 'Broad search' }).click();
  await expect(workbench.picker('Family')).toHaveText('4 families');
  await expect(workbench.picker('Structure')).toHaveText('All 14 structures');
  await expect(page.getByLabel('Try up to')).toHaveValue('6');

  await expect(page.getByText(/^\d{2,} models so far$/)).toBeVisible({ timeout: 120_000 });
  await expect(workbench.plot('BIC of each model').locator('.point').first()).toBeVisible();
  await workbench.result.getByRole('button', { name: 'Cancel', exact: true }).click();
  await expect(workbench.result).toContainText(/best of \d+ tried before Cancel/);
  const table = page.getByRole('table', { name: 'Ranked models' });
  const kept = Number(await (await settled(table)).getAttribute('aria-rowcount')) - 1;
  expect(kept).toBeGreaterThan(9);
  expect(kept).toBeLessThan(4 * 14 * 6);
  await expect(table.locator('[aria-current="true"]')).toContainText('best');
});

test('the best model so far can be opened in a view that waits for the search @slow', async ({
  page,
  workbench,
}) => {
  await workbench.openExample('GvHD cytometry');
  await workbench.byHand();
  await page.getByRole('button', { name: 'Broad search' }).click();
  await expect(page.getByText(/^\d{2,} models so far$/)).toBeVisible({ timeout: 120_000 });
  await workbench.show('Assignments');
  await page.getByRole('tabpanel').getByRole('button', { name: 'Open the best so far' }).click();
  await expect(page.getByRole('table', { name: 'Cluster assignments' })).toBeVisible();
  await expect(workbench.result).toContainText(/of \d+ tried so far/);
  await expect(workbench.result.getByRole('progressbar', { name: 'Fitting' })).toBeVisible();
});

test('models are ranked, opened and compared, and a failure gives its reason', async ({
  page,
  workbench,
}) => {
  await workbench.drop(
    'zero.csv',
    ['eruptions,waiting', '0,45', ...(await eruptions())].join('\n'),
  );
  await workbench.byHand();
  await page.getByLabel('Try up to').fill('2');
  await workbench.choose('Family', 'Normal', 'Lognormal');
  await workbench.choose('Structure', 'EII', 'VVV');
  await expect(workbench.result).toContainText('Normal mixture, best of 8 tried');
  await workbench.show('Models');
  const table = page.getByRole('table', { name: 'Ranked models' });
  await expect(table.locator('[aria-rowindex="9"]')).toContainText(/Lognormal.*positive/i);

  await page.getByRole('tabpanel').getByRole('radio', { name: 'AIC' }).check();
  await expect(table.getByRole('columnheader', { name: 'AIC' })).toBeVisible();
  await page.getByRole('button', { name: 'Open Normal, EII, 2' }).click();
  await expect(workbench.result).toContainText('Normal mixture, ranked 3 of 8');
  await (await settled(workbench.plot('AIC of each model').locator('.point')))
    .first()
    .click({ force: true });
  await workbench.fitted(1);

  await page.getByRole('checkbox', { name: 'Compare Normal, VVV, 2' }).check();
  await page.getByRole('checkbox', { name: 'Compare Normal, EII, 2' }).click();
  for (const side of [/model A$/, /model B$/]) {
    await expect(workbench.plot(side).locator('.annotation')).toHaveCount(2);
  }
  await atRest(page);
  const counts = await page
    .getByRole('table', { name: 'Clusters of A against those of B' })
    .getByRole('cell')
    .allInnerTexts();
  expect(counts.reduce((total, count) => total + Number(count), 0)).toBe(273);
  const ari = Number(
    await page
      .getByRole('term')
      .filter({ hasText: 'Adjusted Rand index' })
      .locator('+ dd')
      .innerText(),
  );
  expect(ari).toBeGreaterThan(0.8);
  expect(ari).toBeLessThan(1);
});

test('every usual family has contours, a histogram and Q-Q plots @slow', async ({
  page,
  workbench,
}) => {
  await workbench.openAthletesByHand();
  await page.getByRole('radio', { name: 'Fixed' }).check();
  await workbench.picker('Family').click();
  await page.getByRole('button', { name: /^Choose the first/ }).click();
  const families = await page
    .getByRole('group', { name: 'Choose families' })
    .locator('label:has(:checked) strong')
    .allInnerTexts();
  await page.keyboard.press('Escape');
  await expect(workbench.result).toContainText(`best of ${families.length} tried`);

  for (const family of families) {
    await workbench.show('Models');
    await page.getByRole('button', { name: `Open ${family}, VVV, 2`, exact: true }).click();
    await expect(workbench.result).toContainText(`${family} mixture`);
    await workbench.show('Contours');
    await page.getByLabel('Across').selectOption('BMI');
    await page.getByLabel('Up', { exact: true }).selectOption('LBM');
    await expect(workbench.plot(/^Scatter plot/).locator('.trace:has(.js-line)')).toHaveCount(4);
    await expect.poll(() => colouredPixels(workbench.plot(/^Scatter plot/))).toBeGreaterThan(1000);
    await page.getByLabel('Up', { exact: true }).selectOption('Density');
    await expect(workbench.plot(/^Histogram/).locator('.annotation')).toHaveCount(2);
    await workbench.show('Q-Q');
    await expect(workbench.plot(/^Q-Q plot/).locator('.js-fill')).toHaveCount(2);
  }
});

test('a seed gives the same labels and colours with one worker and with three @slow', async ({
  page,
  workbench,
}) => {
  async function resultWith(cores: number) {
    await page.addInitScript(
      (value) =>
        Object.defineProperty(navigator, 'hardwareConcurrency', { value, configurable: true }),
      cores,
    );
    // Otherwise the reload would bring back the autosaved fit.
    await page.evaluate(() => sessionStorage.clear());
    await page.reload();
    await workbench.openAthletesByHand();
    await page.getByLabel('Try up to').fill('4');
    await expect(workbench.result).toContainText('best of 4 tried');
    expect(await timesAsked(page, 'shardOnPort')).toBe(cores);
    return { colours: await workbench.colours(), rows: await workbench.downloadAssignments() };
  }
  expect(await resultWith(3)).toEqual(await resultWith(1));
});
