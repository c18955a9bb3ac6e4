import { readFile } from 'node:fs/promises';
import { expect, type Page } from '@playwright/test';
import { unzipSync } from 'fflate';
import { openBlood } from './blood.ts';
import { exported, exportedText, openBytes } from './saved-work.ts';
import { expectAccessible, FAITHFUL, test } from './workbench.ts';

async function flowers() {
  const [, ...lines] = (await readFile('src/testing/reference/iris.csv', 'utf8'))
    .trim()
    .split(/\r?\n/);
  return lines.map((line) => line.replaceAll('"', '').split(','));
}

const method = (page: Page, name: string) => page.getByRole('radio', { name, exact: true });

async function pictured(page: Page, name: string) {
  await expectAccessible(page, name);
  for (const colorScheme of ['dark', 'light'] as const) {
    await page.emulateMedia({ colorScheme });
    await expect(page.locator('html')).toHaveAttribute('data-scheme', colorScheme);
    await page.screenshot({ path: test.info().outputPath(`${name}-${colorScheme}.png`) });
  }
}

test('a table with nothing to learn from does not offer it', async ({ workbench, page }) => {
  await workbench.drop('geyser.csv', await readFile(FAITHFUL, 'utf8'));
  await workbench.fitted();
  await expect(method(page, 'Train')).toHaveCount(0);
});

test('a partly filled column is learnt, undone, saved, and labels a later file', async ({
  workbench,
  page,
}) => {
  const rows = await flowers();
  const partly = rows.map((row, i) => row.with(4, i % 2 ? '' : row[4]));
  await workbench.drop('iris.csv', ['a,b,c,d,kind', ...partly, '7,2,1.2,2.4,'].join('\n'));
  await workbench.fitted();
  await method(page, 'Train').check();
  const { result } = workbench;
  await expect(result).toContainText('Learnt from labels');
  await expect(result).toContainText(/Labelled rows\s*75/);
  const given = await workbench.downloadAssignments();
  expect(rows.filter((row, i) => given[i].name !== row[4]).length).toBeLessThanOrEqual(7);
  expect(given[150].unlike).toBe('1');

  await workbench.show('Contours');
  await result.getByTitle('Select them in every view').click();
  const flagged = given.filter(({ unlike }) => unlike === '1').length;
  await expect(page.getByText(new RegExp(`^${flagged} rows? selected`))).toBeVisible();
  await pictured(page, 'learnt');
  await result.getByRole('button', { name: 'By class' }).click();
  await expect(page.getByRole('table', { name: 'Each class' })).toContainText(
    /setosa\s*25\s*1\.000/,
  );
  await pictured(page, 'accuracy');
  expect(await exportedText(page, 'Report')).toContain(
    '3 classes were learnt from 75 labelled rows',
  );

  await page.getByRole('button', { name: /^Undo/ }).click();
  await expect(result).toContainText('Found automatically');
  await page.getByRole('button', { name: /^Redo/ }).click();
  await expect(result).toContainText('Learnt from labels');
  const model = JSON.parse(await exportedText(page, 'Model')).model;
  const project = await exported(page, 'Project');
  await page.reload();
  await openBytes(page, project);
  await expect(result).toContainText(/Labelled rows\s*75/);
  await expect(method(page, 'Train')).toBeChecked();

  await page.getByText('More options').click();
  const choosing = page.waitForEvent('filechooser');
  await page.getByRole('button', { name: /^Add files/ }).click();
  const later = ['a,b,c,d', ...rows.slice(0, 50).map((row) => row.slice(0, 4))].join('\n');
  await (await choosing).setFiles({
    name: 'later.csv',
    mimeType: 'text/csv',
    buffer: Buffer.from(later),
  });
  await expect(result.getByRole('button', { name: /^Learn again/ })).toBeVisible();
  expect(await exportedText(page, 'Frequencies')).toMatch(/\nlater,50,50,50,0,0,/);
  expect(JSON.parse(await exportedText(page, 'Model')).model).toEqual(model);
  await result.getByRole('button', { name: /^Learn again/ }).click();
  await expect(result.getByRole('button', { name: /^Learn again/ })).toHaveCount(0);
  await expect(result).toContainText(/Labelled rows\s*75/);
  const files = unzipSync((await exported(page, 'Assignments')).buffer);
  expect(Buffer.from(files['later-assignments.csv']).toString()).toMatch(
    /^row,cluster,name,.*,unlike\s+1,1,setosa,/,
  );
});

test('populations are gated, exported, and learnt from their gates', async ({
  workbench,
  page,
}) => {
  await openBlood(workbench);
  const { result } = workbench;
  const files = unzipSync((await exported(page, 'FCS for each population')).buffer);
  const events = Object.values(files).map((bytes) =>
    Number(/\$TOT.(\d+)/.exec(Buffer.from(bytes).toString())?.[1]),
  );
  expect(events.sort((a, b) => a - b)).toEqual([60, 300, 400, 400, 600]);

  await workbench.show('Populations');
  await pictured(page, 'populations');
  for (const number of [1, 2]) {
    await page.getByRole('button', { name: `Gate it: population ${number}` }).press('Enter');
    await expect(page.getByRole('list', { name: 'Suggested gates' })).toContainText(
      /Purity (99|100).*yield (9[7-9]|100)/,
    );
    await page.getByRole('button', { name: 'Add to the gates' }).click();
    await expect(page.getByText(/^Added/)).toBeVisible();
    if (number === 1) await pictured(page, 'gate-it');
    await page.getByRole('button', { name: 'Back', exact: true }).click();
  }

  await method(page, 'Train').check();
  await expect(result).toContainText('Learnt from labels');
  await workbench.fitted(2);
  await expect(
    page.getByRole('group', { name: 'Gates that are classes' }).getByRole('checkbox'),
  ).toHaveCount(2);
  // The three populations that have no gate are at least 760 events.
  const unlike = await result.getByTitle('Select them in every view').innerText();
  expect(Number.parseInt(unlike.replace(',', ''), 10)).toBeGreaterThan(740);
  await pictured(page, 'from-gates');

  await method(page, 'Automatic').check();
  await workbench.fitted(5);
  await method(page, 'Train').check();
  // The gates come first, and their result replaces the populations.
  await workbench.fitted(2);
  await page.getByLabel('Learn from').selectOption('The populations that were found');
  await expect(result).toContainText(/Labelled rows\s*1,760/);
  await workbench.fitted(5);
});
