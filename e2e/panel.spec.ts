import { readFile } from 'node:fs/promises';
import { expect, type Page } from '@playwright/test';
import { unzipSync } from 'fflate';
import { readTable } from '../src/data/read/read-table.ts';
import { medianOf } from '../src/numerics/statistics.ts';
import { tabulate } from '../src/numerics/vector.ts';
import { fcsFile } from '../src/testing/fcs.ts';
import { simulateRun } from '../src/testing/runs.ts';
import { settled, timesAsked } from './rest.ts';
import { exported, exportedText, openBytes } from './saved-work.ts';
import { dropFiles, expectAccessible, test } from './workbench.ts';

const MARKERS = { $P3S: 'CD3', $P4S: 'CD19', $P5S: 'CD14' };
const SPILL = '3,FL1-A,FL2-A,FL3-A,1,0.02,0,0,1,0,0,0,1';
const runs = [1, 2].map((seed) => simulateRun(seed, { events: 2000 }));
const first = { name: 'a.fcs', buffer: runs[0].file({ ...MARKERS, SPILL }) };
/** It has no matrix, and spells a channel otherwise. */
const second = { name: 'b.fcs', buffer: runs[1].file({ ...MARKERS, $P3N: 'FL1.A' }) };

const step = (page: Page, name: string) => page.getByRole('radio', { name, exact: true }).check();

async function rename(page: Page) {
  await step(page, 'Markers');
  await page.getByLabel('Marker of FL1-A').fill('TCRb');
  await page.keyboard.press('Enter');
}

async function importMatrix(page: Page, text: string) {
  const choosing = page.waitForEvent('filechooser');
  await page.getByRole('button', { name: 'Import a matrix' }).click();
  await (await choosing).setFiles({
    name: 'm.csv',
    mimeType: 'text/csv',
    buffer: Buffer.from(text),
  });
}

async function markersIn(bytes: Uint8Array) {
  const { columns } = await readTable(new Blob([new Uint8Array(bytes)]), 'out.fcs');
  return columns.flatMap((column) => (column.kind === 'number' && column.marker) || []);
}

test('a renamed marker shows everywhere, without a refit, and is saved', async ({
  page,
  workbench,
}) => {
  await openBytes(page, first);
  await workbench.fitted(3);
  const before = await timesAsked(page, 'search');
  await workbench.show('Prepare');
  await rename(page);
  const settings = page.getByRole('complementary', { name: 'Settings' });
  await expect(settings).toContainText('TCRb (FL1-A)');
  await expectAccessible(page, 'Markers');
  await page.getByRole('button', { name: 'Undo' }).click();
  await expect(settings).toContainText('CD3 (FL1-A)');
  await page.getByRole('button', { name: 'Redo' }).click();

  await step(page, 'Transforms');
  await expect(page.getByRole('group', { name: 'TCRb (FL1-A)' })).toBeVisible();
  for (const view of ['Pairs', 'Markers', 'Assignments']) {
    await workbench.show(view);
    await expect(page.getByRole('tabpanel').first()).toContainText('TCRb');
    await expect(page.getByRole('main')).not.toContainText('CD3');
  }
  for (const entry of ['Report', 'Labelled table', 'Population statistics']) {
    const text = await exportedText(page, entry);
    expect(text, entry).toContain('TCRb');
    expect(text, entry).not.toMatch(/\bCD3\b/);
  }
  expect(await markersIn((await exported(page, 'FCS file')).buffer)).toEqual([
    'TCRb',
    'CD19',
    'CD14',
  ]);
  expect(await timesAsked(page, 'search')).toBe(before);

  const project = await exported(page, 'Project');
  await page.getByRole('button', { name: 'Undo' }).click();
  await expect(settings).toContainText('CD3 (FL1-A)');
  await openBytes(page, project);
  await expect(settings).toContainText('TCRb (FL1-A)');
});

test('a cell of the matrix is tried live, and counts once it is entered', async ({
  page,
  workbench,
}) => {
  await openBytes(page, first);
  await workbench.fitted(3);
  await workbench.show('Prepare');
  await step(page, 'Compensation');
  const status = page.getByRole('status', { name: 'Preparation' });
  const plot = workbench.plot('CD19 (FL2-A) against CD3 (FL1-A)').locator('canvas');
  const picture = () => plot.evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
  const before = await settled(plot).then(picture);
  await page.getByLabel('Spillover in per cent').fill('12');
  await expect.poll(picture).not.toBe(before);
  await expect(status).not.toContainText('your matrix');
  await page.keyboard.press('Enter');
  await expect(status).toContainText('Compensated by your matrix');
  await expectAccessible(page, 'Compensation');

  await page.getByRole('button', { name: /^CD3 .* into FL2-A/ }).press('ArrowRight');
  await expect(workbench.plot('CD14 (FL3-A) against CD3 (FL1-A)')).toBeVisible();
  await page.getByRole('slider', { name: 'Adjust the spillover' }).fill('1.5');
  const download = page.waitForEvent('download');
  await page.getByRole('button', { name: 'Export the matrix' }).click();
  expect(await readFile(await (await download).path(), 'utf8')).toContain('FL1-A,1,0.12,0.015\n');
  await workbench.fitted();
  expect(JSON.parse(await exportedText(page, 'Model')).preparation.spillover.matrix[0]).toEqual([
    1, 0.12, 0.015,
  ]);

  await importMatrix(page, 'FL1-A,FL2-A\n1,1\n1,1');
  await expect(page.getByRole('alert')).toContainText('no inverse');
  await importMatrix(page, 'FL1-A,APC-A\n1,0\n0,1');
  await expect(page.getByRole('alert')).toContainText('"APC-A" is missing');
  await page.getByRole('button', { name: 'Return to the file’s own' }).click();
  await expect(page.getByRole('button', { name: /^CD3 .* into FL2-A/ })).toHaveText('2.0');
  await expect(status).not.toContainText('your matrix');
});

test('a matrix and a name serve every file of a study', async ({ page, workbench }) => {
  await dropFiles(page, [first, second]);
  await workbench.fitted(3);
  await workbench.show('Prepare');
  await rename(page);
  await step(page, 'Compensation');
  await expect(page.getByRole('button', { name: /^TCRb .* into FL2-A/ })).toHaveText('2.0');
  await page.getByLabel('File on show').selectOption('b');
  await expect(page.getByText('The file states no spillover')).toBeVisible();
  await importMatrix(page, ',FL1,FL2\nFL1,100,50\nFL2,0,100');
  await expect(page.getByRole('button', { name: /^TCRb .* into FL2-A/ })).toHaveText('50.0');

  const { 'FL1-A': dye, 'FL2-A': seen } = runs[1].columns;
  const wanted = medianOf(
    [...dye.keys()].filter((row) => dye[row] > 1500).map((row) => seen[row] - dye[row] / 2),
  );
  const lines = (await exportedText(page, 'Medians'))
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  expect(lines[0].join()).toContain('TCRb (FL1-A)');
  expect(Math.min(...lines[2].slice(1).map(Number)) / wanted).toBeCloseTo(1, 1);
  const files = Object.values(unzipSync((await exported(page, 'FCS file')).buffer));
  expect(await Promise.all(files.map(markersIn))).toEqual(
    tabulate(2, () => ['TCRb', 'CD19', 'CD14']),
  );

  await page.getByRole('checkbox', { name: 'CD19 (FL2-A)' }).uncheck();
  await step(page, 'Transforms');
  await page.getByRole('button', { name: /^Show \d other columns?/ }).click();
  const other = page.getByRole('group', { name: 'CD19 (FL2-A)' });
  const shape = await (await settled(other.locator('path'))).getAttribute('d');
  await other.getByLabel('Transform').selectOption('none');
  await expect(other.locator('path')).not.toHaveAttribute('d', shape ?? '');
});

test('a raw spectral file is called so, and a plain table is offered none of this', async ({
  page,
  workbench,
}) => {
  const { columns } = simulateRun(1, { events: 500, dyes: 14 });
  const raw = Object.fromEntries(
    Object.entries(columns).map(([name, values]) => [name.replace('FL', 'B'), values]),
  );
  await openBytes(page, { name: 'raw.fcs', buffer: fcsFile({ columns: raw }) });
  await expect(page.locator('.notice', { hasText: 'raw spectral file' })).toBeInViewport();

  await workbench.drop(
    'plain.csv',
    `time,B1\n${tabulate(40, (i) => `${i},${(i * 7) % 11}`).join('\n')}`,
  );
  await expect(page.locator('.notice', { hasText: 'raw spectral file' })).toBeHidden();
  await workbench.show('Prepare');
  await expect(page.locator('.prepare-steps').getByRole('radio')).toHaveCount(2);
});
