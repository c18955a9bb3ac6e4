/** The three main paths, with no pointer. */
import { readFile } from 'node:fs/promises';
import { expect, type Page } from '@playwright/test';
import { fcsOfEvents, latticeEvents, workspace } from './gate-files.ts';
import { button } from './gating.ts';
import { expectFocusKept, operate } from './keys.ts';
import { autosaved, exportMenu } from './saved-work.ts';
import { FAITHFUL, test } from './workbench.ts';

const views = (page: Page) => page.getByRole('tablist', { name: 'View', exact: true });
const openTab = (page: Page) => views(page).getByRole('tab', { selected: true });

async function choose(page: Page, files: { name: string; buffer: Buffer }[]) {
  const choosing = page.waitForEvent('filechooser');
  await operate(button(page, 'Choose a file'));
  await (await choosing).setFiles(files.map((file) => ({ ...file, mimeType: '' })));
}

/** Each tab on the way would be drawn, so the keys follow one another at once. */
async function show(page: Page, name: string) {
  const names = await views(page).getByRole('tab').allInnerTexts();
  await operate(openTab(page), 'End', ...names.slice(names.indexOf(name) + 1).fill('ArrowLeft'));
  await expect(openTab(page)).toHaveText(name);
}

async function save(page: Page, entry: string): Promise<string> {
  await operate(page.getByRole('banner').getByRole('button', { name: /Export$/ }));
  const download = page.waitForEvent('download');
  await operate(exportMenu(page).getByRole('button', { name: new RegExp(`^${entry} `) }));
  return (await download).suggestedFilename();
}

test('by keyboard, an analyst opens a table, checks its groups and leaves with a report', async ({
  page,
  workbench,
}) => {
  await choose(page, [{ name: 'geyser.csv', buffer: await readFile(FAITHFUL) }]);
  await workbench.fitted(2);
  await expect(openTab(page)).toBeFocused();

  await operate(button(page, 'Check stability'));
  await expect(page.getByRole('table', { name: 'Stability under resampling' })).toBeVisible();
  await show(page, 'Groups');
  await operate(page.getByLabel('Name of cluster 1'), ...'Brief', 'Enter');
  await expect(workbench.result).toContainText('Brief');
  await operate(button(page, 'Undo'));
  await expect(workbench.result).not.toContainText('Brief');
  await operate(button(page, 'How the file was read'));
  await page.keyboard.press('Escape');
  await expect(button(page, 'How the file was read')).toBeFocused();
  expect(await save(page, 'Report')).toMatch(/\.html$/);
  await operate(button(page, 'Close this table'));
});

test('by keyboard, a cytometrist gates, names and compares, and returns to the same tab', async ({
  page,
  workbench,
}) => {
  const names = ['control_1', 'control_2', 'treated_1', 'treated_2'].map((name) => `${name}.fcs`);
  const events = (donor: number) => latticeEvents().filter((_, i) => i % 7 === donor);
  await choose(page, [
    ...names.map((name, donor) => fcsOfEvents(name, events(donor), 0.2)),
    workspace(names.map((name) => ({ name, from: 50_000, spill: 0.2 }))),
  ]);
  await workbench.fitted();
  await expectFocusKept(page, 'opening');

  await operate(button(page, 'Left side of Cells'), 'ArrowLeft');
  await operate(button(page, 'Cluster with the gates’ matrix'));
  await operate(button(page, 'Cluster inside this gate'));
  await expect(page.getByRole('status', { name: 'Preparation' })).toContainText('In Cells');
  await show(page, 'Populations');
  await operate(page.getByLabel('Name of population 1', { exact: true }), ...'Helpers', 'Tab');
  await show(page, 'Compare');
  await operate(button(page, 'Compare these groups'));
  await expect(page.getByRole('tabpanel')).toContainText('Helpers');

  await autosaved(page);
  // A new tab knows nothing of this one.
  await page.evaluate(() => sessionStorage.clear());
  await page.reload();
  await operate(button(page, 'Continue your last work'));
  await expect(openTab(page)).toHaveText('Compare');
  await expect(openTab(page)).toBeFocused();
  expect(await save(page, 'FCS file')).toMatch(/\.zip$/);
});

test.describe(() => {
  test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

  test('by keyboard, a teacher presents a lesson, steps through EM and shares it', async ({
    workbench: { page },
  }) => {
    await operate(page.getByRole('button', { name: 'six short lessons' }));
    await operate(button(page, 'Present'));
    await operate(button(page, 'The best fit is not the best grouping'));
    await operate(button(page, 'Two on the large group'));
    await operate(button(page, 'Back to the start'));
    await operate(button(page, /^Centre 1/), 'ArrowUp');
    await operate(button(page, 'E step'));
    await operate(button(page, 'M step'));
    await expect(page.getByRole('status')).toContainText('M step 1');
    await operate(button(page, 'Copy link'));
    expect(await page.evaluate(() => navigator.clipboard.readText())).toContain('step=2');
  });
});
