import { readFile } from 'node:fs/promises';
import { expect, type Page } from '@playwright/test';
import { autosaved } from './saved-work.ts';
import { expectAccessible, test } from './workbench.ts';

const cellsOf = (page: Page, table: string, row: string) =>
  page
    .getByRole('table', { name: table })
    .getByRole('row', { name: new RegExp(`^${row} `) })
    .getByRole('cell');
const COMPARISON = 'Normal against skew-normal';

test('the Dow Jones tables reach the known maxima, and survive a reload', async ({
  page,
  workbench,
}) => {
  await page.getByText('More examples').click();
  await workbench.openExample('Dow Jones tables');
  await workbench.fitted(1);
  // The normal's BIC is in Correia (2026); R's sn::dmsn confirms the skew-normal's likelihood.
  await expect(cellsOf(page, COMPARISON, 'Normal')).toHaveText(['−206.55', '20', '467.26']);
  await expect(cellsOf(page, COMPARISON, 'Skew-normal')).toHaveText(['−187.92', '28', '451.67']);
  await expect(cellsOf(page, 'Mean of component 1', 'Q1')).toHaveText(['26.3', '16.6']);
  await expect(page.getByText('time series treated as independent')).toBeVisible();
  await expect(
    page.getByRole('list', { name: 'Expected shift' }).getByRole('listitem'),
  ).toHaveCount(15);
  await expectAccessible(page, 'Tables');

  await autosaved(page);
  await page.reload();
  await workbench.fitted(1);
  await workbench.show('Tables');
  await expect(cellsOf(page, 'Mean of component 1', 'Q1')).toHaveText(['26.3', '16.6']);
});

test('censored cells are counted, and completed within their bounds @slow', async ({
  page,
  workbench,
}) => {
  await page.getByText('More examples').click();
  await workbench.openExample('Censored tables');
  await workbench.fitted(1);
  await expect(cellsOf(page, 'Censored of each cell', 'r1')).toHaveText(['25', '21', '9']);
  await expect(cellsOf(page, 'Missing of each cell', 'r2')).toHaveText(['5', '7', '5']);
  await expect(cellsOf(page, COMPARISON, 'Skew-normal').first()).toHaveText(/^−1,121\.5/);

  const download = page.waitForEvent('download');
  await page.getByRole('button', { name: 'Download completed table' }).click();
  const rowsOf = async (path: string) =>
    (await readFile(path, 'utf8'))
      .trim()
      .split('\n')
      .map((line) => line.split(','));
  const [header, ...units] = await rowsOf(await (await download).path());
  const [, ...lines] = await rowsOf('public/examples/matrix-censored.csv');
  const strays = lines.filter(([unit, row, column, lower, upper]) => {
    const cell = units.find(([name]) => name === unit)?.[header.indexOf(`${row}:${column}`)];
    const value = Number.parseFloat(cell ?? '');
    return !(value >= Number(lower || -Infinity) && value <= Number(upper || Infinity));
  });
  expect(strays).toEqual([]);
});

test('a file of tables is offered as such, and the dialog shows how it is read', async ({
  page,
  workbench,
}) => {
  await workbench.drop('dow.csv', await readFile('public/examples/matrix-dow-jones.csv', 'utf8'));
  await page.getByRole('button', { name: 'Read each "year" as a table' }).click();
  await expect(page.getByRole('checkbox', { name: 'Q4:divisor' })).toBeChecked();

  await page.getByRole('button', { name: 'How the file was read' }).click();
  await expect(page.getByLabel('Each unit is a table')).toBeChecked();
  await expect(page.getByRole('columnheader', { name: 'Q1:dividends' })).toBeVisible();
  await page.getByLabel('Row of its table').selectOption('year');
  await expect(page.getByRole('dialog')).toContainText('One column has two roles');
  await expect(page.getByRole('button', { name: 'Open this way' })).toBeDisabled();
});
