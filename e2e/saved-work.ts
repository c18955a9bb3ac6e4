import { readFile } from 'node:fs/promises';
import { expect, type Page } from '@playwright/test';
import { atRest } from './rest.ts';
import type { Workbench } from './workbench.ts';

export const exportMenu = (page: Page) => page.getByRole('region', { name: 'Export' });

export function toggleExportMenu(page: Page) {
  return page
    .getByRole('banner')
    .getByRole('button', { name: /Export$/ })
    .click();
}

/** Chooses an entry of the Export menu once the page is at rest, and returns the file. */
export async function exported(page: Page, entry: string) {
  await atRest(page);
  return exportedAtOnce(page, entry);
}

export async function exportedAtOnce(page: Page, entry: string) {
  await toggleExportMenu(page);
  const pending = page.waitForEvent('download');
  await exportMenu(page)
    .getByRole('button', { name: new RegExp(`^${entry} `) })
    .click();
  await expect(exportMenu(page)).toBeHidden();
  const download = await pending;
  return { name: download.suggestedFilename(), buffer: await readFile(await download.path()) };
}

export async function exportedText(page: Page, entry: string): Promise<string> {
  return (await exported(page, entry)).buffer.toString();
}

export async function openBytes(page: Page, file: { name: string; buffer: Buffer }) {
  const choosing = page.waitForEvent('filechooser');
  await page
    .getByRole('button', { name: /^(Choose a file|Open)$/ })
    .first()
    .click();
  await (await choosing).setFiles({ ...file, mimeType: 'application/octet-stream' });
}

export async function autosaved(page: Page) {
  await atRest(page);
  await expect(page.getByText('Autosaved in this browser')).toBeAttached();
}

export async function nameFirst(workbench: Workbench, name: string) {
  await workbench.page.getByRole('tab', { name: /^(Groups|Populations)$/ }).click();
  await workbench.page.getByLabel(/^Name of (cluster|population) 1$/).fill(name);
  await workbench.page.keyboard.press('Enter');
  await expect(workbench.result).toContainText(name);
}

/** How many autosaves and how many data files the browser holds, in all its databases or in one. */
export function storedCounts(page: Page, only?: string): Promise<number[]> {
  return page.evaluate(async (only) => {
    const settled = <T>(request: IDBRequest<T>) =>
      new Promise<T>((resolve) =>
        request.addEventListener('success', () => resolve(request.result)),
      );
    const counts = [0, 0];
    for (const { name = '' } of await indexedDB.databases()) {
      if (only && name !== only) continue;
      const database = await settled(indexedDB.open(name));
      for (const [at, store] of [name === 'skewmix' ? 'analyses' : 'entries', 'data'].entries())
        counts[at] += await settled(database.transaction(store).objectStore(store).count());
      database.close();
    }
    return counts;
  }, only);
}
