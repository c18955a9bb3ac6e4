import { readFile } from 'node:fs/promises';
import { expect } from '@playwright/test';
import { createRandom } from '../src/numerics/random.ts';
import { exportedText } from './saved-work.ts';
import { colouredPixels, FAITHFUL, test } from './workbench.ts';

/** Two kinds of shell that differ in shape. Size swamps each column, and any two of them. */
function shells(): string {
  const { normal } = createRandom(4);
  const lines = Array.from({ length: 400 }, (_, row) => {
    const size = 2 * normal();
    const shape = row % 2 ? 0.9 : -0.9;
    const cells = [1, -1, 1, -1, 1, -1, 1, -1].map((sign) => 20 + size + sign * shape + normal());
    return [...cells.map((cell) => cell.toFixed(3)), row % 2 ? '<b>long</b>' : 'round'].join();
  });
  return ['a,b,c,d,e,f,g,h,kind', ...lines].join('\n');
}

test('the analyst’s walk: a dropped table has its four views in sight, plain words and a report', async ({
  page,
  workbench,
}) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  await workbench.drop('geyser.csv', await readFile(FAITHFUL, 'utf8'));
  await workbench.fitted(2);
  await expect(workbench.result).toContainText('This number is clear');
  await expect(page.getByRole('button', { name: 'Check stability' })).toBeInViewport();
  await expect(page.getByLabel('Seed')).toBeHidden();
  const tabs = page.getByRole('tablist', { name: 'View', exact: true }).getByRole('tab');
  // biome-ignore format: a line each would say no more
  await expect(tabs).toHaveText([
    'Contours', 'Q-Q', 'Trace', 'Assignments', 'Pairs', 'Profiles', 'Groups', 'Models', 'Prepare',
  ]);
  await expect(tabs.last()).toBeInViewport({ ratio: 1 });
  await expect(workbench.result.locator('.sentence')).toHaveText([
    'Much lower eruptions and waiting.',
    'Much higher eruptions and waiting.',
  ]);

  await expect(workbench.plot(/^Scatter plot/).locator('.trace:has(.js-line)')).toHaveCount(4);
  const report = await exportedText(page, 'Report');
  expect(report).toMatch(/Much lower eruptions and waiting.*In doubt.*Medians.*<img.*Methods/s);
  expect(report).toContain('A table of 272 rows');
  expect(report).not.toContain('In a large table');

  await tabs.nth(1).click();
  await expect(workbench.plot('Q-Q plot of component 2')).toBeVisible();
  await tabs.nth(2).click();
  await expect(workbench.plot(/^Log-likelihood/)).toBeVisible();
  await tabs.nth(3).click();
  await expect(page.getByRole('table', { name: 'Cluster assignments' })).toBeVisible();
  await workbench.show('Groups');
  await expect(page.getByLabel('Name of cluster 1')).toBeVisible();
  await expect(workbench.result).not.toContainText('ν');
  await expect(page.getByRole('main')).not.toContainText(/population|marker/i);
});

test('groups that no two columns show open on directions, which work as columns do', async ({
  page,
  workbench,
}) => {
  await workbench.drop('shells.csv', shells());
  await workbench.choose('Family', 'Normal');
  await workbench.fitTwoClusters();
  const plot = workbench.plot(/against Separating direction 1, led by [a-h], [a-h] and [a-h]$/);
  await expect(plot.locator('.trace:has(.js-line)')).toHaveCount(4);
  await expect(workbench.result).toContainText(/(9\d|100)%\s<b>long<\/b>/);
  expect(await exportedText(page, 'Report')).toContain('against Separating direction 1');

  await page.getByLabel('Colour').selectOption('kind');
  const key = page.getByRole('list', { name: 'Key to the colours' }).getByRole('listitem');
  await expect(key).toHaveText(['round', '<b>long</b>']);
  await expect.poll(() => colouredPixels(plot)).toBeGreaterThan(400);

  // The left half of the plot holds one kind.
  const box = await plot.locator('.nsewdrag').boundingBox();
  if (!box) throw new Error('The plot has no size.');
  await page.getByRole('button', { name: 'Select rows with a rectangle' }).click();
  await page.mouse.move(box.x + 2, box.y + 2);
  await page.mouse.down();
  await page.mouse.move(box.x + box.width / 2, box.y + box.height - 2, { steps: 4 });
  await page.mouse.up();
  await expect(page.getByText(/^(19|20)\d rows selected$/)).toBeVisible();

  await test.step('the page chooses again for another model, until the user has chosen', async () => {
    await workbench.fitExactly(3);
    await page.getByLabel('Up', { exact: true }).selectOption('Second direction');
    await page.getByLabel('Across').selectOption('c');
    await workbench.fitExactly(2);
    await expect(
      workbench.plot(/^Scatter plot of Widest other direction.* against c$/),
    ).toBeVisible();
  });
});

test('a name given during a search stays with its rows', async ({ page, workbench }) => {
  await workbench.openExample('GvHD cytometry');
  await workbench.byHand();
  await page.getByRole('button', { name: 'Broad search' }).click();
  await expect(page.getByText(/^\d{2,} models so far$/)).toBeVisible({ timeout: 120_000 });
  const openLeader = workbench.result.getByRole('button', { name: 'Open the best so far' });
  await openLeader.click();
  await workbench.show('Markers');
  await page.getByLabel(/^Name of .* 1$/).fill('Blasts');
  await page.keyboard.press('Enter');
  await expect(workbench.result).toContainText('Blasts');

  const likelihood = workbench.result.locator('dt', { hasText: 'Log-likelihood' }).locator('+ dd');
  const before = await likelihood.innerText();
  await openLeader.click({ timeout: 120_000 });
  await expect(likelihood).not.toHaveText(before);
  await expect(workbench.result).toContainText(/of \d+ tried so far/);
  await expect(workbench.result).toContainText('Blasts');
});

test('an error stays behind in its workspace', async ({ page, workbench }) => {
  const go = (name: string) => page.getByRole('banner').getByText(name, { exact: true }).click();
  await workbench.drop('empty.csv', '');
  await expect(page.getByRole('alert')).toBeVisible();
  await go('Regression');
  await expect(page.getByRole('alert')).toHaveCount(0);

  await page.evaluate(() => location.assign('#example=unheard-of'));
  await expect(page.getByRole('alert')).toContainText('unheard-of');
  await go('Cluster');
  await expect(page.getByRole('alert')).toHaveCount(0);
});
