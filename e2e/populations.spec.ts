import { expect } from '@playwright/test';
import { test } from './workbench.ts';

test('populations are cut, named, merged and split, and every view follows', async ({
  page,
  workbench,
}) => {
  await workbench.openAthletesByHand();
  await workbench.choose('Family', 'Normal');
  await workbench.fitExactly(5);
  await workbench.show('Groups');
  const slider = page.getByRole('slider', { name: 'Cut of the merge tree' });
  const name = '<b>Lean</b>';

  await slider.fill('3');
  await workbench.fitted(3);
  await page.getByLabel('Name of cluster 1').fill(name);
  await page.keyboard.press('Enter');
  await expect(workbench.result).toContainText(name);
  await expect(
    workbench
      .plot(/^Scatter plot/)
      .locator('.annotation')
      .first(),
  ).toContainText(name);
  const colours = await workbench.colours();

  await test.step('names and colours outlast the slider', async () => {
    await slider.fill('4');
    await workbench.fitted(4);
    expect(await workbench.colours()).toEqual(expect.arrayContaining(colours));
    await page
      .getByRole('button', { name: /^Automatic/ })
      .first()
      .click();
    await slider.fill('3');
    await workbench.fitted(3);
    expect(await workbench.colours()).toEqual(colours);
    await expect(page.getByLabel('Name of cluster 1')).toHaveValue(name);
  });

  await test.step('edits by hand', async () => {
    await page.getByRole('checkbox', { name: 'Cluster 2' }).check();
    await page.getByRole('checkbox', { name: 'Cluster 3' }).check();
    await page.getByRole('button', { name: 'Merge', exact: true }).click();
    await workbench.fitted(2);
    await page.getByRole('button', { name: 'Split cluster 2' }).click();
    await workbench.fitted(3);
    expect(await workbench.colours()).toEqual(colours);

    await slider.fill('1');
    await page.getByRole('button', { name: /^Component 5/ }).click();
    await page.getByLabel('Component 5 is in').selectOption('A new cluster');
    await expect(page.getByRole('button', { name: 'Component 5, in cluster 2' })).toBeVisible();
    await workbench.fitted(2);
  });

  await test.step('the other views', async () => {
    await expect(
      page.getByRole('table', { name: 'Clusters against sex' }).getByRole('rowheader'),
    ).toHaveCount(2);
    await workbench.show('Contours');
    await expect(workbench.plot(/^Scatter plot/).locator('.trace:has(.js-line)')).toHaveCount(4);
    await workbench.show('Parameters');
    await expect(page.getByText(/^Component 5 in 2/)).toBeVisible();
    const rows = await workbench.downloadAssignments();
    expect(new Set(rows.map(({ cluster }) => cluster))).toEqual(new Set(['1', '2']));
    expect(new Set(rows.map((row) => row.name))).toEqual(new Set([name, '']));
  });
});
