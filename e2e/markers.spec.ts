import { readFile } from 'node:fs/promises';
import { expect } from '@playwright/test';
import { openBlood } from './blood.ts';
import { settled } from './rest.ts';
import { expectAccessible, test } from './workbench.ts';

test('clusters are profiled, named, selected and downloaded', async ({ page, workbench }) => {
  await workbench.openTwoEruptions('normal');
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
    await (await settled(plot)).locator('.point').last().click({ force: true });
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

test('a panel’s channels are chosen, and its populations ordered and named', async ({
  page,
  workbench,
}) => {
  await openBlood(workbench);
  await workbench.show('Markers');
  const heatMap = page.getByRole('table', { name: 'Heat map of medians' });
  const fields = heatMap.getByRole('textbox');
  const read = (property: 'value' | 'placeholder') =>
    fields.evaluateAll((all: HTMLInputElement[], key) => all.map((one) => one[key]), property);

  await test.step('like stands beside like', async () => {
    await expect(page.getByPlaceholder('CD56+')).toBeVisible();
    const names = await read('placeholder');
    expect(names.toSorted()).toEqual(['CD14+', 'CD19+', 'CD3+ CD4+', 'CD3+ CD8+', 'CD56+']);
    expect(Math.abs(names.indexOf('CD3+ CD4+') - names.indexOf('CD3+ CD8+'))).toBe(1);
    await expect(heatMap.locator('.row-tree')).toHaveCount(5);
    await expectAccessible(page, 'The heat map with suggested names');
    await page.getByLabel('Order').selectOption('As listed');
    await expect(heatMap.locator('.cluster-button')).toHaveText(['1', '2', '3', '4', '5']);
    await expect(heatMap.locator('.row-tree')).toHaveCount(0);
  });

  await test.step('suggestions are accepted, and spare a typed name', async () => {
    await page.getByPlaceholder('CD19+').focus();
    await page.keyboard.press('Tab');
    await page.keyboard.press('Enter');
    await expect(page.locator(':focus')).toHaveValue('CD19+');
    await page.getByPlaceholder('CD56+').fill('NK');
    await page.getByRole('button', { name: 'Use suggested names' }).click();
    await expect
      .poll(async () => (await read('value')).sort())
      .toEqual(['CD14+', 'CD19+', 'CD3+ CD4+', 'CD3+ CD8+', 'NK']);
  });

  await test.step('the channels', async () => {
    const list = page.getByRole('group', { name: 'Columns to cluster', exact: true });
    await expect(list).toContainText('7 of 14');
    await page.getByText('7 columns passed over').click();
    await expect(page.getByText('Passed over "102Pd": a sample barcode.')).toBeVisible();
    const search = list.getByRole('searchbox');
    await search.fill('hladr, 176yb');
    await expect(list.getByRole('checkbox')).toHaveCount(2);
    await list.getByRole('button', { name: 'Choose none of the matches' }).press('Enter');
    await search.fill('dna1');
    await list.getByRole('button', { name: 'Choose all matches' }).click();
    await search.press('Escape');
    await expect(list).toContainText('6 of 14');
  });
});
