import { readFile } from 'node:fs/promises';
import { expect, type Locator, type Page } from '@playwright/test';
import { createRandom } from '../src/numerics/random.ts';
import { atRest, boxOf, settled } from './rest.ts';
import { colouredPixels, eruptions, test } from './workbench.ts';

/** Places on the page for shares of a plot's axes, from their lower left. */
async function placesIn(plot: Locator, ...shares: [number, number][]) {
  const box = await boxOf(plot.locator('.nsewdrag'));
  return shares.map(([x, y]) => [box.x + x * box.width, box.y + (1 - y) * box.height] as const);
}

async function drag(plot: Locator, ...shares: [number, number][]) {
  const { mouse } = plot.page();
  const [start, ...rest] = await placesIn(plot, ...shares);
  await mouse.move(...start);
  await mouse.down();
  for (const place of rest) await mouse.move(...place, { steps: 4 });
  await mouse.up();
}

async function saved(page: Page, format: 'PNG' | 'SVG'): Promise<Buffer> {
  await atRest(page);
  const download = page.waitForEvent('download');
  await page.getByRole('button', { name: format, exact: true }).click();
  return readFile(await (await download).path());
}

test('a rectangle, a polygon and a lasso select the same rows in plots and table', async ({
  page,
  workbench,
}) => {
  // No eruption lasts between 3.07 and 3.3 minutes, and 45% of the axis is 3.16.
  const short = (await eruptions()).filter((line) => Number.parseFloat(line) < 3.16).length;
  const corners: [number, number][] = [
    [0, 0],
    [0.45, 0],
    [0.45, 1],
    [0, 1],
  ];
  await workbench.openTwoEruptions();
  const plot = workbench.plot(/^Scatter plot/);
  const status = page.getByText(/rows? selected$/);
  await expect.poll(() => colouredPixels(plot)).toBeGreaterThan(1000);
  const all = await colouredPixels(plot);

  const drawings = {
    rectangle: () => drag(plot, corners[0], corners[2]),
    lasso: () => drag(plot, ...corners),
    async polygon() {
      for (const place of await placesIn(plot, ...corners, corners[0]))
        await page.mouse.click(...place);
    },
  };
  for (const [tool, draw] of Object.entries(drawings)) {
    if (tool !== 'rectangle')
      await page.getByRole('button', { name: 'Clear the selection' }).click();
    await expect(status).toBeHidden();
    await page.getByRole('button', { name: `Select rows with a ${tool}` }).click();
    await draw();
    await expect(status).toHaveText(`${short} rows selected`);
  }
  await expect.poll(() => colouredPixels(plot)).toBeLessThan(all / 2);
  expect(String(await saved(page, 'SVG')).match(/<circle/g)).toHaveLength(272);

  await workbench.show('Assignments');
  const table = page.getByRole('table', { name: 'Cluster assignments' });
  await expect(table).toHaveAttribute('aria-rowcount', String(short + 1));
  await table.getByRole('button', { name: '2', exact: true }).click();
  await expect(status).toHaveText(`${short - 1} rows selected`);
});

test('a large table is drawn whole, binned again on zoom, and saved with its points', async ({
  page,
  workbench,
}) => {
  const random = createRandom(1);
  const lines = Array.from({ length: 40_000 }, (_, row) =>
    [8 * (row % 2), 0].map((mean) => (mean + random.normal()).toFixed(4)).join(),
  );
  await workbench.drop('large.csv', ['a,b', ...lines, '1000,0'].join('\n'));
  await workbench.fitTwoClusters();
  const plot = workbench.plot('Scatter plot of b against a');
  await expect.poll(() => colouredPixels(plot)).toBeGreaterThan(20_000);

  await test.step('an outline to the edge takes in the row that is piled there', async () => {
    const tool = page.getByRole('button', { name: 'Select rows with a rectangle' });
    await tool.click();
    await drag(plot, [-0.01, -0.01], [1.01, 1.01]);
    await expect(page.getByText('40,001 rows selected')).toBeVisible();
    await page.getByRole('button', { name: 'Clear the selection' }).click();
    await tool.click();
  });

  await page.getByLabel('Colour', { exact: true }).selectOption('Density');
  await expect(await settled(plot.locator('canvas'))).toHaveAttribute('aria-busy', 'false');
  const before = await colouredPixels(plot);
  // Stretching the old picture would fill the frame with the few hundred rows that are left in it.
  await drag(plot, [0.23, 0.47], [0.26, 0.53]);
  await expect.poll(() => colouredPixels(plot)).toBeLessThan(before / 2);

  expect(String(await saved(page, 'SVG'))).toContain('href="data:image/png');
  const png = await saved(page, 'PNG');
  expect(png.toString('latin1', 1, 4)).toBe('PNG');
  expect(png.readUInt32BE(16) / 3).toBeCloseTo((await boxOf(plot)).width, 0);
});
