import { readFile } from 'node:fs/promises';
import { expect, type Page } from '@playwright/test';
import { strFromU8, unzipSync } from 'fflate';
import { readTable } from '../src/data/read/read-table.ts';
import { meanOf } from '../src/numerics/statistics.ts';
import { simulateStudy } from '../src/study/simulate.ts';
import { timesAsked } from './rest.ts';
import { autosaved, exportedText } from './saved-work.ts';
import { expectAccessible, test, type Workbench } from './workbench.ts';

const cellsOf = (text: string) =>
  text
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));

/** Six donors on three days. In the last, CD3 is far brighter. */
const FILES = simulateStudy(6, 400)
  .slice(0, 6)
  .map(({ name, text }, j) => ({
    name,
    text: cellsOf(text)
      .map((cells, i) => (j === 5 && i > 0 ? cells.with(0, (+cells[0] + 6).toFixed(3)) : cells))
      .join('\n'),
  }));

async function openStudy({ page }: Workbench) {
  const choosing = page.waitForEvent('filechooser');
  await page.getByRole('button', { name: 'Choose a file' }).click();
  await (await choosing).setFiles(
    FILES.map(({ name, text }) => ({ name, mimeType: 'text/csv', buffer: Buffer.from(text) })),
  );
}

async function showCalibration(workbench: Workbench) {
  await workbench.show('Samples');
  await workbench.show('Calibration');
}

async function download(page: Page, what: string) {
  const pending = page.waitForEvent('download');
  await page.getByRole('button', { name: `Download ${what}` }).click();
  return readFile(await (await pending).path());
}

/** The mean CD3 of the CD4 T cells, whose rows are known from the file that was made up. */
function helperMean(j: number, values: ArrayLike<number>): number {
  const [, ...rows] = cellsOf(FILES[j].text);
  expect(values).toHaveLength(rows.length);
  return meanOf(rows.flatMap((cells, i) => (cells[3] === 'CD4 T' ? values[i] : [])));
}

const firstColumn = (text: string) =>
  cellsOf(text)
    .slice(1)
    .map(([cell]) => Number(cell));

test('a displaced sample is flagged, calibrated, counted and exported, and a reload runs no chain', async ({
  page,
  workbench,
}) => {
  await openStudy(workbench);
  await workbench.fitted();
  await showCalibration(workbench);
  const plot = workbench.plot('Each marker’s density in each sample');
  await expect(page.getByText('Sample "donor-6" is unlike the rest in CD3.')).toBeVisible();
  await expect(plot).toContainText(/CD3: [\d.]+ apart/);

  await page.getByLabel('Calibrate the samples').check();
  await page.getByText('Options of the calibration').click();
  // With more, the chain gives one day's unstained cells a cluster of their own.
  await page.getByLabel('Most clusters').fill('4');
  await page.getByLabel('Shift onto').selectOption('donor-2');
  await expect(plot).toContainText(/CD3, after: 0\.[0-2]\d apart/, { timeout: 100_000 });
  await workbench.fitted(4);
  const counted = await exportedText(page, 'Frequencies');
  const [header, ...lines] = cellsOf(counted);
  const sizes = lines[5].filter((_, j) => header[j].startsWith('count_')).map(Number);
  const truth = ['CD4 T', 'CD8 T', 'Other', 'Double positive'].map(
    (name) => cellsOf(FILES[5].text).filter((cells) => cells[3] === name).length,
  );
  expect(sizes.toSorted()).toEqual(truth.toSorted());

  await page.getByText('Calibrated files').click();
  const wanted = helperMean(1, firstColumn(FILES[1].text));
  const csv = unzipSync(await download(page, 'CSV'))['donor-6-calibrated.csv'];
  expect(Math.abs(helperMean(5, firstColumn(strFromU8(csv))) - wanted)).toBeLessThan(0.1);
  const fcs = unzipSync(await download(page, 'FCS'))['donor-6-calibrated.fcs'];
  const [cd3] = (await readTable(new Blob([fcs as BlobPart]), 'donor-6.fcs')).columns;
  expect(Math.abs(helperMean(5, cd3.kind === 'number' ? cd3.values : []) - wanted)).toBeLessThan(
    0.1,
  );
  const shifts = await download(page, 'shifts');
  const ofReference = cellsOf(shifts.toString()).filter(([sample]) => sample === 'donor-2');
  expect(new Set(ofReference.flatMap((cells) => cells.slice(-3)))).toEqual(new Set(['0']));

  for (const title of ['Shifts', 'Trace of the chain', 'Sensitivity to ζ'])
    await page.getByText(title, { exact: true }).click();
  await expect(page.getByRole('table', { name: 'Shifts by sample' })).toContainText('donor-6');
  await page.getByRole('button', { name: 'Run the other values' }).click();
  const sensitivity = page.getByRole('table', { name: 'Clusters by coarsening' });
  await expect(sensitivity.locator('tr[aria-busy=false]')).toHaveCount(5, { timeout: 100_000 });
  await expectAccessible(page, 'the calibration');

  await autosaved(page);
  await page.reload();
  await workbench.fitted(4);
  await expect(page.getByLabel('Calibrate the samples')).toBeChecked();
  expect(await exportedText(page, 'Frequencies')).toBe(counted);
  expect(await timesAsked(page, 'shiftStack')).toBeGreaterThan(0);
  expect(await timesAsked(page, 'chain')).toBe(0);
  expect(await timesAsked(page, 'search')).toBe(0);
});

test('switching it off stops the chain, and a reference that is left out gives way', async ({
  page,
  workbench,
}) => {
  await openStudy(workbench);
  const found = await workbench.fitted();
  await showCalibration(workbench);
  const plot = workbench.plot('Each marker’s density in each sample');
  await page.getByLabel('Calibrate the samples').check();
  await expect(page.getByText('Calibrating the samples')).toBeVisible();
  await page.getByLabel('Calibrate the samples').uncheck();
  await expect(plot).toContainText(/CD3: [\d.]+ apart/);
  await workbench.fitted(found);

  await page.getByLabel('Calibrate the samples').check();
  await page.getByText('Options of the calibration').click();
  await page.getByLabel('Shift onto').selectOption('donor-6');
  await workbench.show('Sheet');
  await page.getByRole('checkbox', { name: /donor-6/ }).uncheck();
  await workbench.show('Calibration');
  await expect(page.getByText(/"donor-6" is not among the samples/)).toBeVisible({
    timeout: 100_000,
  });
  await expect(page.getByText('No sample is unlike the rest.')).toBeVisible();
});
