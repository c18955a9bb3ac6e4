import { readFile } from 'node:fs/promises';
import { expect, type Page } from '@playwright/test';
import { simulateStudy, type TextFile } from '../src/study/simulate.ts';
import { atRest, boxOf, settled } from './rest.ts';
import { colouredPixels, expectAccessible, test } from './workbench.ts';

async function open(page: Page, files: TextFile[]) {
  const chooser = page.waitForEvent('filechooser');
  await page.getByRole('button', { name: 'Choose a file' }).click();
  await (await chooser).setFiles(
    files.map(({ name, text }) => ({ name, mimeType: 'text/csv', buffer: Buffer.from(text) })),
  );
}

async function downloaded(page: Page, button: string) {
  await atRest(page);
  const download = page.waitForEvent('download');
  await page.getByRole('button', { name: button, exact: true }).press('Enter');
  return readFile(await (await download).path(), 'utf8');
}

const showing = (page: Page) => page.getByLabel('Showing');
const caption = (page: Page) => page.locator('figcaption');
const sizes = (page: Page) =>
  page.getByRole('table', { name: 'Cluster sizes' }).locator('td:nth-child(2)');

/** A simulated file's events of one true population, as their cells. */
const eventsOf = ({ text }: TextFile, population: string) =>
  text
    .split(/\r?\n/)
    .map((line) => line.split(','))
    .filter((cells) => cells[3] === population);

/** From the largest in the study to the smallest, as they are numbered. */
function populationsOf(files: TextFile[]) {
  const total = (name: string) => files.flatMap((file) => eventsOf(file, name)).length;
  return ['CD4 T', 'CD8 T', 'Other', 'Double positive'].sort((a, b) => total(b) - total(a));
}

test('every view shows one sample under the whole study’s model', async ({ page, workbench }) => {
  const files = simulateStudy(4, 600);
  const populations = populationsOf(files);
  const sizesIn = (...some: TextFile[]) =>
    populations.map((name) => String(some.flatMap((file) => eventsOf(file, name)).length));
  await open(page, files);
  await page.getByLabel('How many').selectOption('4');
  await workbench.fitted(4);
  await expect(workbench.result).not.toContainText(/% (patient|donor)/);
  const plot = workbench.plot(/^Scatter plot/);
  const lines = plot.locator('.js-line');
  await expect(lines.nth(7)).toBeAttached();
  const frame = async () => [
    await plot.locator('.xtick, .ytick').allTextContents(),
    // The caption may take another line, which changes only the heights.
    await lines.evaluateAll((all) => all.map((one) => Math.round(one.getBoundingClientRect().x))),
  ];
  const before = await frame();

  await page.keyboard.press(']');
  await expect(sizes(page)).toHaveText(sizesIn(files[0]));
  await page.getByRole('button', { name: 'Next sample' }).press('Enter');
  await expect(sizes(page)).toHaveText(sizesIn(files[1]));
  await expect(caption(page)).toContainText(
    'Only donor-2: 600 drawn events. The model is the whole study’s.',
  );
  await expect.poll(frame).toEqual(before);
  expect(await downloaded(page, 'SVG')).toContain('>donor-2<');
  await expectAccessible(page, 'One sample');

  await page.getByRole('button', { name: 'Select rows with a rectangle' }).click();
  const box = await boxOf(plot);
  await page.mouse.move(box.x + 66, box.y + box.height - 50);
  await page.mouse.down();
  await page.mouse.move(box.x + box.width - 5, box.y + 2, { steps: 4 });
  await page.mouse.up();
  await expect(caption(page)).toContainText('600 rows selected');
  await page.keyboard.press('[');
  await expect(caption(page)).toContainText('600 rows selected, 0 shown');
  await page.getByRole('button', { name: 'Clear the selection' }).click();

  await workbench.show('Q-Q');
  const headers = await settled(page.locator('.quantile-panel .hint.truncate'));
  const counts = (await headers.allTextContents()).map((text) => Number.parseInt(text, 10));
  expect(counts.reduce((total, count) => total + count)).toBe(600);

  await workbench.show('Assignments');
  await page.keyboard.press(']');
  const table = page.getByRole('table', { name: 'Cluster assignments' });
  await expect(table).toHaveAttribute('aria-rowcount', '601');
  await expect(table.getByRole('columnheader').first()).toContainText('Drawn');
  await expect(table.getByRole('row', { name: /^601 donor-2/ })).toBeVisible();
  const assignments = await workbench.downloadAssignments();
  expect(assignments).toHaveLength(2400);
  expect(assignments[600]).toMatchObject({ drawn_row: '601', sample: 'donor-2' });

  await workbench.show('Markers');
  await page.getByRole('radio', { name: 'Table' }).check();
  const cd3 = eventsOf(files[1], populations[0])
    .map(([value]) => Number(value))
    .sort((a, b) => a - b);
  const median = (cd3[(cd3.length - 1) >> 1] + cd3[cd3.length >> 1]) / 2;
  const cell = page.locator('.population-table tbody tr').first().locator('td[title]').first();
  expect(Number(await (await settled(cell)).getAttribute('title'))).toBeCloseTo(median, 5);

  await page.getByLabel('Name of cluster 1').fill('Cells');
  await page.keyboard.type(' [a]');
  await page.keyboard.press('Enter');
  await expect(workbench.result).toContainText('Cells [a]');
  await expect(sizes(page)).toHaveText(sizesIn(files[1]));
  await showing(page).selectOption('control');
  await expect(sizes(page)).toHaveText(sizesIn(files[0], files[2]));
  for (const panel of ['Histograms', 'PCA', 'Heat map']) {
    await page.getByRole('radio', { name: panel }).check();
    await expect(caption(page)).toContainText(
      'Only group = control: 1,200 drawn events from 2 samples.',
    );
  }

  await workbench.result.getByRole('slider').press('ArrowLeft');
  await workbench.fitted(3);
  await expect(caption(page)).toContainText('Only group = control');
});

test('a gate that is drawn on one sample holds for all', async ({ page, workbench }) => {
  await open(page, simulateStudy(4, 600));
  await workbench.fitted();
  await showing(page).selectOption('donor-3');
  await workbench.show('Prepare');
  await expect(page.getByText('Only donor-3.')).toBeVisible();
  await page.getByRole('radio', { name: 'Gates' }).check();
  const gates = page.getByRole('list', { name: 'Gates' }).getByRole('listitem');
  await expect(gates).toHaveText([/600$/]);
  await expect(page.getByRole('button', { name: 'Undo' })).toBeDisabled();

  // The right half, by CD3, has every T cell.
  const plot = workbench.plot(/^Density plot/);
  await expect.poll(() => colouredPixels(plot)).toBeGreaterThan(0);
  const box = await boxOf(plot);
  await page.mouse.move(box.x + 22 + box.width / 2, box.y + box.height - 50);
  await page.mouse.down();
  await page.mouse.move(box.x + box.width - 5, box.y + 2, { steps: 4 });
  await page.mouse.up();
  const tCells = simulateStudy(4, 600)
    .slice(0, 4)
    .map((file) => 600 - eventsOf(file, 'Other').length);
  await expect(gates.last()).toContainText(`${tCells[2]} · `);
  await showing(page).selectOption('All 4 samples');
  const all = tCells.reduce((sum, count) => sum + count);
  await expect(gates.last()).toContainText(`${all.toLocaleString('en')} · `);
});

test('small multiples are sorted by group, paged, and lead to one sample', async ({
  page,
  workbench,
}) => {
  await open(page, simulateStudy(14, 200));
  await workbench.fitted();
  await workbench.show('Samples');
  await workbench.show('Plots');
  const panels = page.getByRole('button', { name: /^Show .* alone$/ });
  await expect(panels).toHaveCount(12);
  await expect(panels.nth(6)).toHaveAttribute('title', 'donor-13, control');
  await expect(panels.nth(7)).toHaveAttribute('title', 'donor-02, patient');
  await expect
    .poll(() => colouredPixels(workbench.plot('Plots of each sample')))
    .toBeGreaterThan(1000);
  expect(await downloaded(page, 'SVG')).toMatch(/donor-02.* · patient/);
  await expectAccessible(page, 'Small multiples');

  for (const width of [1280, 1024, 1440]) {
    await page.setViewportSize({ width, height: 800 });
    for (const tab of await page
      .getByRole('tablist', { name: 'View', exact: true })
      .getByRole('tab')
      .all())
      await expect(tab).toBeInViewport({ ratio: 0.99 });
  }

  await page.getByRole('button', { name: 'Later samples' }).click();
  await expect(panels).toHaveCount(2);
  await panels.last().press('Enter');
  await expect(page.getByRole('tab', { name: 'Contours' })).toHaveAttribute(
    'aria-selected',
    'true',
  );
  await expect(caption(page)).toContainText('Only donor-14');
  await workbench.show('Samples');
  await workbench.show('Plots');
  await expect(panels.last()).toHaveAttribute('aria-current', 'true');
  await page.getByLabel('Panels').selectOption('Each day');
  await expect(panels).toHaveCount(3);

  await workbench.show('Contours');
  await page.getByLabel('Colour', { exact: true }).selectOption('sample');
  await expect(
    page.getByRole('list', { name: 'Key to the colours' }).getByRole('listitem'),
  ).toHaveCount(14);
  await workbench.show('UMAP');
  await page.getByLabel('Rows', { exact: true }).selectOption('1000');
  await page.getByRole('button', { name: 'Compute UMAP' }).click();
  await expect(page.getByRole('button', { name: 'Compute again' })).toBeVisible({
    timeout: 120_000,
  });
  await page.getByLabel('Colour', { exact: true }).selectOption('sample');
  const map = workbench.plot('UMAP coloured by sample');
  const one = await colouredPixels(await settled(map));
  await showing(page).selectOption('All 14 samples');
  await expect.poll(() => colouredPixels(map)).toBeGreaterThan(3 * one);
  await expect(page.locator('.umap-key li')).toHaveCount(14);
});

test('a single table has no choice of samples', async ({ page, workbench }) => {
  await open(page, simulateStudy(1, 300).slice(0, 1));
  await workbench.fitted();
  await expect(showing(page)).toHaveCount(0);
});
