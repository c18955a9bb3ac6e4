import { readFile } from 'node:fs/promises';
import { expect, type Locator, type Page } from '@playwright/test';
import { simulateStudy, type TextFile } from '../src/study/simulate.ts';
import { atRest, settled } from './rest.ts';
import { exportedText } from './saved-work.ts';
import { expectAccessible, test } from './workbench.ts';

async function open(page: Page, files: TextFile[]) {
  const choosing = page.waitForEvent('filechooser');
  await page.getByRole('button', { name: 'Choose a file' }).click();
  await (await choosing).setFiles(
    files.map(({ name, text }) => ({ name, mimeType: 'text/csv', buffer: Buffer.from(text) })),
  );
}

async function downloaded(button: Locator): Promise<string> {
  await atRest(button.page());
  const pending = button.page().waitForEvent('download');
  await button.click();
  return readFile(await (await pending).path(), 'utf8');
}

const view = (page: Page) => page.getByRole('tabpanel', { name: 'Compare' });
const differences = (page: Page) => page.getByRole('table', { name: /^Differences/ });
const field = (page: Page, name: string) => page.getByRole('combobox', { name, exact: true });

test('twelve files and a sheet are compared with no click', async ({ page, workbench }) => {
  const files = simulateStudy(12, 600);
  files[12].text = files[12].text.replaceAll('patient', '<b>ill</b>');
  await open(page, files);
  await workbench.fitted();
  await workbench.show('Compare');
  await expect(view(page).getByText('<b>ill</b> (n = 6) against control (n = 6)')).toBeVisible();
  const absent = differences(page)
    .getByRole('button', { name: /Absent from control/ })
    .first();
  await absent.press('Enter');
  await expect(absent).toHaveAttribute('aria-pressed', 'true');
  const dots = workbench.plot(/in each sample, by group/);
  await expect(dots.locator('.point')).toHaveCount(12);
  await expect(dots).toContainText('<b>ill</b>');
  await expectAccessible(page, 'Compare');

  const table = await downloaded(page.getByRole('button', { name: 'Download table' }));
  expect(table).toMatch(/^\d+,,<b>ill<\/b>,control,6,6,[\d.]+,0,/m);
  const overview = page.locator('.compare-findings footer').getByRole('button', { name: 'SVG' });
  expect(await downloaded(overview)).toContain('Odds ratio (95% CI)');
  const report = await exportedText(page, 'Report');
  expect(report).toContain('Absent from control');
  expect(report).toContain('Welch&#39;s t test');
  expect(report).not.toContain('<b>ill');

  await field(page, 'Against').selectOption('<b>ill</b>');
  await expect(view(page).getByText('control (n = 6) against <b>ill</b> (n = 6)')).toBeVisible();
  await page.getByRole('button', { name: /^Undo/ }).click();
  await expect(field(page, 'Against')).toHaveValue('control');
  await field(page, 'Compare').selectOption('day');
  await expect(differences(page)).toContainText('All groups');

  await workbench.show('Samples');
  await field(page, 'Show').selectOption('Count');
  const cells = page.getByRole('row', { name: /^donor-02/ }).locator('.shaded');
  const counts = (await (await settled(cells)).allInnerTexts()).map(Number);
  expect(counts.reduce((total, count) => total + count)).toBe(600);
  await expectAccessible(page, 'Counts');
  const long = await downloaded(page.getByRole('button', { name: 'Download long' }));
  expect(long.trim().split('\n')).toHaveLength(1 + 12 * counts.length);
  await page.getByRole('radio', { name: 'Chart' }).check();
  await expect(workbench.plot('Count by sample')).toContainText('donor-12');
});

test('donors are paired, and too few samples get no p-value', async ({ page, workbench }) => {
  const files = simulateStudy(7, 400).slice(0, 7);
  const rows = files.map(
    ({ name }, j) => `${name},${j % 2 ? 'post' : 'pre'},m${j >> 1},${j ? 'a' : 'b'}`,
  );
  await open(page, [
    ...files,
    { name: 'samples.csv', text: `file,visit,mouse,site\n${rows.join('\n')}` },
  ]);
  await workbench.fitted();
  await workbench.show('Compare');
  await expect(
    view(page).getByText('post (n = 3) against pre (n = 3), paired by mouse'),
  ).toBeVisible();
  await expect(view(page).getByText(/no partner.*"donor-7"/)).toBeVisible();
  await expect(workbench.plot(/in each sample/).locator('.point')).toHaveCount(6);

  await page.getByRole('radio', { name: 'Medians' }).check();
  await expect(workbench.plot(/^CD\d in .* in each sample/)).toBeVisible();
  await field(page, 'Paired by').selectOption('Nothing');
  await expect(view(page).getByText(/treated as independent/)).toBeVisible();
  await field(page, 'Compare').selectOption('site');
  await expect(view(page).getByText(/Too few samples for any p-value/)).toBeVisible();
  await expect(differences(page)).not.toContainText('NaN');
});
