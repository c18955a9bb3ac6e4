import { readFile } from 'node:fs/promises';
import { expect } from '@playwright/test';
import { settled } from './rest.ts';
import { colouredPixels, test } from './workbench.ts';

const EVENTS = 9083;

test('a dropped cytometry file leads to populations, four views and its assignments', async ({
  page,
  workbench,
}) => {
  await workbench.drop('gvhd.csv', await readFile('public/examples/gvhd-positive.csv', 'utf8'));
  expect(await workbench.fitted()).toBeGreaterThanOrEqual(2);
  // Few enough for all to be outlined.
  const clusters = 4;
  await page.getByLabel('How many').selectOption(String(clusters));
  await workbench.fitted(clusters);
  const fact = workbench.result.locator('dt', { hasText: 'Components' }).locator('+ dd');
  const components = Number(await fact.innerText());
  expect(components).toBeGreaterThanOrEqual(clusters);

  await test.step('scatter plot and pairs', async () => {
    const scatter = workbench.plot(/^Scatter plot of CD\w+ against CD\w+$/);
    await expect.poll(() => colouredPixels(scatter)).toBeGreaterThan(EVENTS);
    await expect(scatter.locator('.scatterlayer .trace:has(.js-line)')).toHaveCount(2 * clusters);
    await expect(scatter.locator('.annotation')).toHaveCount(clusters);

    await workbench.show('Pairs');
    await expect.poll(() => colouredPixels(workbench.plot(/each pair/))).toBeGreaterThan(EVENTS);
    await page.getByRole('button', { name: 'Enlarge CD8 against CD3' }).click();
    await expect(workbench.plot('Scatter plot of CD8 against CD3')).toBeVisible();
  });

  await test.step('Q-Q plots', async () => {
    await workbench.show('Q-Q');
    // A component needs no heading of its own where each population has only one.
    await expect(page.getByRole('tabpanel').locator('.cluster-mark')).toHaveCount(components);
    await expect(page.getByText(/^Component \d+ in \d+$/)).toHaveCount(
      components > clusters ? components : 0,
    );
    const first = workbench.plot(/^Q-Q plot of component 1$/);
    await expect(first.locator('.js-fill')).toBeVisible();
    expect(await (await settled(first.locator('.point'))).count()).toBeGreaterThan(20);
  });

  await test.step('log-likelihood trace', async () => {
    await workbench.show('Trace');
    await expect(workbench.plot(/^Log-likelihood/).locator('.xy .js-line')).toBeVisible();
  });

  await test.step('assignments', async () => {
    const rows = await workbench.downloadAssignments();
    expect(rows).toHaveLength(EVENTS);
    const uncertainties = rows.map((row) => Number(row.uncertainty));
    expect(uncertainties.every((value) => value >= 0 && value < 1 - 1 / clusters)).toBe(true);

    const downloadedSizes = Array.from(
      { length: clusters },
      (_, index) => rows.filter((row) => Number(row.cluster) === index + 1).length,
    );
    expect(downloadedSizes.reduce((sum, size) => sum + size)).toBe(EVENTS);
    const sizes = page.getByRole('table', { name: 'Cluster sizes' }).locator('td:first-of-type');
    await expect(sizes).toHaveText(downloadedSizes.map((size) => size.toLocaleString('en-US')));

    const table = page.getByRole('table', { name: 'Cluster assignments' });
    expect(await table.getByRole('row').count()).toBeLessThan(100);
    const heading = table.getByRole('button', { name: 'Uncertainty' });
    await heading.click();
    await heading.click();
    await expect(await settled(table)).toHaveAttribute('aria-busy', 'false');
    const cells = await table.locator('[aria-rowindex="2"] td').allInnerTexts();
    const topRow = Number(cells[0].replace(',', '')) - 1;
    expect(uncertainties[topRow]).toBe(Math.max(...uncertainties));
    expect(cells[1].trim()).toBe(rows[topRow].cluster);
  });
});

test('plots follow EM, Cancel stops it, and a newer request replaces an older one', async ({
  page,
  workbench,
}) => {
  await workbench.openExample('GvHD cytometry');
  // A search this wide is still running whenever the test gets to it.
  await workbench.byHand();
  await page.getByLabel('Try up to').fill('40');
  await page.getByText('More options').click();
  await page.getByLabel('Starts', { exact: true }).selectOption('100');

  await expect(workbench.result).toContainText(/Trying \d+ component/);
  await expect.poll(() => colouredPixels(workbench.plot(/^Scatter plot/))).toBeGreaterThan(1000);
  await workbench.result.getByRole('button', { name: 'Cancel', exact: true }).click();
  await expect(page.getByRole('progressbar')).toBeHidden();

  await page.getByRole('button', { name: 'Fit again' }).click();
  await expect(page.getByRole('progressbar', { name: 'Fitting' })).toBeVisible();
  await workbench.choose('Family', 'Normal');
  await workbench.fitTwoClusters();
  await expect(workbench.result).toContainText(/^2 clustersnormal mixture/i);
});
