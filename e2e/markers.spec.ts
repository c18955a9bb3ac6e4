import { readFile } from 'node:fs/promises';
import { expect } from '@playwright/test';
import { test } from './workbench.ts';

test('clusters are profiled, named, selected and downloaded', async ({ page, workbench }) => {
  await workbench.openExample('Old Faithful');
  await workbench.choose('Family', 'Normal');
  await workbench.fitTwoClusters();
  await workbench.show('Profiles');
  const show = (name: string) => page.getByRole('radio', { name, exact: true }).check();
  async function download(format: string) {
    const started = page.waitForEvent('download');
    await page.getByRole('button', { name: new RegExp(`${format}$`) }).click();
    return readFile(await (await started).path(), 'utf8');
  }
  const heatMap = page.getByRole('table', { name: 'Heat map of medians' });

  await test.step('the heat map', async () => {
    // R's medians for the 97 eruptions under three minutes, which are mclust's short cluster.
    const cells = heatMap.getByRole('row').nth(1).getByRole('cell');
    await expect(cells).toHaveText(['97', '35.66%', '1.98', '54']);
    const before = await cells.last().evaluate((cell) => getComputedStyle(cell).backgroundColor);
    await page.getByLabel('Scaling').selectOption('Between clusters');
    await expect(cells.last()).not.toHaveCSS('background-color', before);

    await page.getByLabel('Name of cluster 1').fill('<b>Short');
    await page.keyboard.press('Enter');
    await page.keyboard.type('Long\n');
    await expect(workbench.result).toContainText('<b>Short');
    await expect(workbench.result).toContainText('Long');
    expect(await download('SVG')).toContain('1 &#60;b&#62;Short');
  });

  await test.step('the selection has a row of its own', async () => {
    await page.getByRole('button', { name: 'Select the rows of cluster 2' }).click();
    await expect(heatMap.getByRole('row', { name: /^Selection/ })).toContainText('175');
    await show('Histograms');
    await expect(workbench.plot('Histograms of waiting by cluster')).toContainText('Sel.');
  });

  await test.step('the table', async () => {
    await show('Table');
    const lines = (await download('CSV')).trim().split('\n');
    expect(lines[1]).toMatch(/^1,<b>Short,97,35\.6617\d+,35\.6617\d+,1\.983,54$/);
    expect(lines[3]).toMatch(/^,Selection,175,.*,4\.333,80$/);
    await page.getByRole('button', { name: 'Select nothing' }).click();
    await expect(page.getByRole('row', { name: /^Selection/ })).toBeHidden();
  });

  await test.step('the overview', async () => {
    await show('PCA');
    // Two standardised columns of correlation r = 0.9008 give (1 + r) / 2.
    const plot = workbench.plot('Clusters on two principal components');
    await expect(plot).toContainText('PC1 (95.0% of variance)');
    await expect(page.getByRole('table', { name: 'Loadings' })).toContainText('0.71');
    await plot.locator('.point').last().click({ force: true });
    await show('Table');
    await expect(page.getByRole('row', { name: /^Selection/ })).toContainText('97');
  });
});

test('one column and one cluster are enough', async ({ page, workbench }) => {
  await workbench.drop('one.csv', 'length\n1.5\n2.5\n2.75\n3.25\n3.5\n4.25\n5.5\n6.5\n');
  await workbench.choose('Family', 'Normal');
  await workbench.fitExactly(1);
  await workbench.show('Profiles');
  const cells = page.getByRole('table', { name: 'Heat map of medians' }).getByRole('cell');
  await expect(cells).toHaveText(['8', '100.00%', '3.38']);
  await expect(page.getByLabel('Name of cluster 1')).toBeEditable();
  await page.getByRole('radio', { name: 'PCA' }).check();
  await expect(page.getByText('PCA needs two or more columns')).toBeVisible();
});
