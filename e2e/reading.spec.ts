import { gzipSync } from 'node:zlib';
import { expect, type Page } from '@playwright/test';
import { fcsFile } from '../src/testing/fcs.ts';
import { workbookFile } from '../src/testing/workbook.ts';
import { autosaved, exportedText } from './saved-work.ts';
import { eruptions, test } from './workbench.ts';

const choose = (page: Page, name: string, buffer: Buffer) =>
  page.locator('input[type=file]').first().setInputFiles({ name, mimeType: '', buffer });

const numbers = async (rows: number) =>
  (await eruptions()).slice(0, rows).map((line) => line.split(',').map(Number));

async function expectRows(page: Page, rows: number) {
  await expect(page.getByRole('banner')).toContainText(`${rows} rows`);
}

test('an ambiguous file is refused, and opens once the preview settles it', async ({
  page,
  workbench,
}) => {
  const lines = (await numbers(40)).map(([x, y]) => `${x.toFixed(3).replace('.', ',')};${y}`);
  await workbench.drop('unclear.csv', ['length;wait', ...lines].join('\n'));
  await expect(page.getByRole('alert')).toContainText('Choose the decimal mark.');
  await page.getByRole('button', { name: 'Choose how to read it' }).click();
  const dialog = page.getByRole('dialog', { name: 'Reading unclear.csv' });
  await expect(dialog).toContainText('3,600;79');

  await dialog.getByLabel('Decimal mark').selectOption('Point');
  await expect(dialog.getByRole('cell').first()).toHaveText('3600');
  await dialog.getByLabel('Decimal mark').selectOption('Comma');
  await expect(dialog.getByRole('cell').first()).toHaveText('3.6');
  await expect(dialog.getByLabel('Separator').locator(':checked')).toHaveText('Semicolon (auto)');
  await dialog.getByRole('button', { name: 'Open this way' }).click();
  await expectRows(page, 40);
});

test('another well of a compressed FCS file can be chosen @slow', async ({ page, workbench }) => {
  const well = async ($WELLID: string, rows: number) => {
    const events = await numbers(rows);
    const columns = { 'FL1-A': events.map(([x]) => x), 'FL2-A': events.map(([, y]) => y) };
    return { columns, keywords: { $WELLID, $P1S: 'CD3' } };
  };
  await choose(page, 'plate.gz', gzipSync(fcsFile(await well('A01', 30), await well('A02', 50))));
  await expectRows(page, 30);
  await expect(page.getByText('Data set 1 of 2 ·')).toBeVisible();
  await page.getByRole('button', { name: 'How the file was read' }).click();
  const dialog = page.getByRole('dialog');
  await expect(dialog.getByRole('columnheader').first()).toContainText('CD3');
  await dialog.getByLabel('Data set').selectOption('2: well A02, 50 events, 2 channels');
  await dialog.getByRole('button', { name: 'Open this way' }).click();
  await expectRows(page, 50);
  await expect(workbench.plot(/^Scatter plot/)).toBeVisible();
});

test("another of a workbook's sheets can be chosen @slow", async ({ page, workbench }) => {
  const sheet = async (rows: number) => [['length', 'wait'], ...(await numbers(rows))];
  await choose(page, 'book.xlsx', workbookFile({ June: await sheet(30), July: await sheet(50) }));
  await expectRows(page, 30);
  await page.getByRole('button', { name: 'How the file was read' }).click();
  await page.getByRole('dialog').getByLabel('Sheet').selectOption('July');
  await page.getByRole('button', { name: 'Open this way' }).click();
  await expectRows(page, 50);
  await expect(workbench.plot(/^Scatter plot/)).toBeVisible();
});

test('codes keep their spelling, and summary rows can be kept', async ({ page, workbench }) => {
  const rows = (await eruptions()).slice(0, 40);
  const lines = rows.map((row, i) => `00${i},400123456789012345${10 + i},${row}`);
  const table = ['id,barcode,length,wait', ...lines, 'Mean,,3.3,69', 'SD,,1.1,13'];
  await workbench.drop('codes.csv', table.join('\n'));
  await expectRows(page, 40);
  await workbench.fitted();
  const labelled = await exportedText(page, 'Labelled table');
  expect(labelled).toContain(`\n${lines[7]},`);

  await page.getByRole('button', { name: 'How the file was read' }).click();
  const dialog = page.getByRole('dialog');
  await expect(dialog.getByRole('cell', { name: '007', exact: true })).toBeVisible();
  await expect(dialog).toContainText('Skipped 2 rows with "Mean" and "SD"');
  await dialog.getByLabel('Totals and means are data').check();
  await dialog.getByRole('button', { name: 'Open this way' }).click();
  await expectRows(page, 42);
});

test('a workbook opens at its visible sheet, and its saved work returns there', async ({
  workbench: { page },
}) => {
  await page
    .locator('input[type=file]')
    .first()
    .setInputFiles('src/testing/cases/hidden-first-sheet.xlsx');
  await expectRows(page, 10);
  await autosaved(page);
  await page.reload();
  await expectRows(page, 10);
  await page.getByRole('button', { name: 'How the file was read' }).click();
  const sheets = page.getByRole('dialog').getByLabel('Sheet').getByRole('option');
  await expect(sheets).toHaveText(['Lookup (hidden)', 'Results']);
});
