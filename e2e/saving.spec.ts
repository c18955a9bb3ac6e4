import { readFile } from 'node:fs/promises';
import { expect, type Page } from '@playwright/test';
import { timesAsked } from './rest.ts';
import {
  autosaved,
  exported,
  exportedText,
  exportMenu,
  nameFirst,
  openBytes,
  storedCounts,
  toggleExportMenu,
} from './saved-work.ts';
import { test, Workbench } from './workbench.ts';

const FIXTURES = 'src/testing/fixtures';

async function namedEruptions(workbench: Workbench, name = 'Short') {
  await workbench.openTwoEruptions();
  await nameFirst(workbench, name);
}

/** Puts records into the first release's store. */
function plant(page: Page, records: Record<string, object>, data: number[], version = 1) {
  return page.evaluate(
    async ([records, data, version]) => {
      const request = indexedDB.open('skewmix', version);
      request.onupgradeneeded = () => {
        for (const name of ['analyses', 'data']) request.result.createObjectStore(name);
      };
      await new Promise((resolve) => request.addEventListener('success', resolve));
      const transaction = request.result.transaction(['analyses', 'data'], 'readwrite');
      for (const [id, record] of Object.entries(records))
        transaction.objectStore('analyses').put(record, id);
      transaction.objectStore('data').put(new Blob([Uint8Array.from(data)]), 'data');
      await new Promise((resolve) => transaction.addEventListener('complete', resolve));
      request.result.close();
      sessionStorage.setItem('skewmix-autosave', Object.keys(records)[0]);
    },
    [records, data, version] as const,
  );
}

test('undo, redo, a reload and a project file bring back the fit and its names without a search', async ({
  page,
  workbench,
}) => {
  await namedEruptions(workbench);
  const labels = await exportedText(page, 'Labelled table');
  const colours = await workbench.colours();
  await page.getByLabel('Components', { exact: true }).fill('3');
  await workbench.fitted(3);
  const searched = await timesAsked(page, 'search');
  expect(searched).toBeGreaterThan(1);

  const undo = page.getByRole('button', { name: 'Undo' });
  await undo.click();
  await expect(workbench.result).toContainText('Short');
  await page.keyboard.press('Control+Shift+Z');
  await workbench.fitted(3);
  await page.keyboard.press('Control+Z');
  await expect(workbench.result).toContainText('Short');
  await undo.click();
  await expect(workbench.result).not.toContainText('Short');
  await page.getByRole('button', { name: 'Redo' }).click();
  await expect(workbench.result).toContainText('Short');
  expect(await timesAsked(page, 'search')).toBe(searched);

  await autosaved(page);
  expect(await storedCounts(page)).toEqual([1, 1]);
  await page.reload();
  await workbench.fitted(2);
  expect(await exportedText(page, 'Labelled table')).toBe(labels);
  const project = await exported(page, 'Project');

  await toggleExportMenu(page);
  await exportMenu(page).getByRole('button', { name: 'Forget' }).click();
  await expect(exportMenu(page)).toContainText('Forgotten');
  expect(await storedCounts(page)).toEqual([0, 0]);
  await page.reload();
  await openBytes(page, project);
  await workbench.fitted(2);
  expect(await exportedText(page, 'Labelled table')).toBe(labels);
  expect(await workbench.colours()).toEqual(colours);
  expect(await timesAsked(page, 'search')).toBe(0);

  await test.step('a damaged or newer project leaves the open one alone', async () => {
    await openBytes(page, { ...project, buffer: project.buffer.subarray(0, -10) });
    await expect(page.getByRole('alert')).toContainText('cut short');
    await openBytes(page, { ...project, buffer: Buffer.from('skewmix-project 5 whatever') });
    await expect(page.getByRole('alert')).toContainText('newer Skewmix');
    await expect(workbench.result).toContainText('Short');
  });
});

test('two tabs on one autosave each keep their own work @slow', async ({
  page,
  workbench,
  context,
}) => {
  await namedEruptions(workbench);
  await autosaved(page);
  const other = new Workbench(await context.newPage());
  await other.page.goto(page.url());
  await other.page.getByRole('button', { name: 'Recent' }).click();
  await other.page.getByRole('button', { name: /^faithful/ }).click();
  await expect(other.result).toContainText('Short');
  await nameFirst(other, 'Brief');
  await autosaved(other.page);
  expect(await storedCounts(page)).toEqual([2, 1]);

  await page.reload();
  await expect(workbench.result).toContainText('Short');
  await toggleExportMenu(page);
  await exportMenu(page).getByRole('button', { name: 'Forget' }).click();
  await expect(exportMenu(page)).toContainText('Forgotten');
  await other.page.reload();
  await expect(other.result).toContainText('Brief');
});

test('version 1 opens whole, and a damaged or newer autosave is left as it is', async ({
  page,
  workbench,
}) => {
  const { record, data } = JSON.parse(await readFile(`${FIXTURES}/autosave-v1.json`, 'utf8'));
  const labels = await readFile(`${FIXTURES}/project-v1-labels.txt`, 'utf8');
  const expectWhole = async () => {
    await expect(workbench.result).toContainText('T cells');
    const lines = (await exportedText(page, 'Labelled table')).trim().split('\n').slice(1);
    expect(lines.map((line) => line.split(',').at(-2)).join('')).toBe(labels.trim());
  };
  const bytes = [...Buffer.from(data, 'base64')];

  for (const [id, change, message] of [
    ['newer', { version: 3 }, 'newer Skewmix'],
    ['damaged', { project: record.project.slice(0, 200) }, 'is damaged'],
  ] as const) {
    await plant(page, { [id]: { ...record, ...change } }, bytes);
    await page.reload();
    await expect(page.getByRole('alert')).toContainText(message);
  }
  await plant(page, { sound: record }, bytes);
  await page.reload();
  await expectWhole();
  await autosaved(page);
  expect(await storedCounts(page)).toEqual([3, 1]);

  await page.getByRole('button', { name: 'Close this table' }).click();
  await openBytes(page, {
    name: 'old.skewmix',
    buffer: await readFile(`${FIXTURES}/project-v1.skewmix`),
  });
  await expectWhole();
  expect(await timesAsked(page, 'search')).toBe(0);
});

test('a full store is reported, keeps the last autosave, and leaves the work exportable @slow', async ({
  page,
  workbench,
}) => {
  await namedEruptions(workbench);
  await autosaved(page);
  await page.evaluate(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('', 'QuotaExceededError');
    };
  });
  await nameFirst(workbench, 'Brief');
  await expect(page.getByRole('alert')).toContainText('storage is full');
  const project = await exported(page, 'Project');
  await expect(page.getByRole('alert')).toHaveCount(0);
  await page.reload();
  await expect(workbench.result).toContainText('Short');
  await openBytes(page, project);
  await expect(workbench.result).toContainText('Brief');
});

test('the page works with a newer store, and with none', async ({ page, workbench }) => {
  await plant(page, { later: {} }, [], 2);
  await page.reload();
  await expect(page.getByRole('alert')).toContainText('newer Skewmix');
  expect(await storedCounts(page)).toEqual([1, 1]);

  await page.addInitScript(() => Object.defineProperty(window, 'indexedDB', { value: undefined }));
  await page.reload();
  await namedEruptions(workbench);
  await expect(page.getByRole('alert')).toContainText('storage is not available');
  expect(await exportedText(page, 'Project')).toContain('Short');
});

test('a dead worker is reported, and the names are there after trying again @slow', async ({
  page,
  workbench,
}) => {
  await namedEruptions(workbench);
  // The engine dies as it is next asked for anything.
  await page.evaluate(() => {
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (this: Worker, ...given: Parameters<typeof post>) {
      if (given[0]?.argumentList?.[1]?.value !== 'assign') return post.apply(this, given);
      Worker.prototype.postMessage = post;
      this.terminate();
      this.dispatchEvent(new ErrorEvent('error'));
    } as typeof post;
  });
  await page.getByRole('slider', { name: 'Cut of the merge tree' }).fill('1');
  await expect(page.getByText('A background worker stopped').first()).toBeVisible();
  expect(await exportedText(page, 'Project')).toContain('Short');
  await workbench.result.getByRole('button', { name: 'Fit again' }).click();
  await workbench.fitted(1);
  await expect(workbench.result).toContainText('Short');
});

test('results are exported with names as text, and a saved model labels the table alike @slow', async ({
  page,
  workbench,
  context,
}) => {
  const name = '=<img src=//x.test/a>';
  await namedEruptions(workbench, name);
  await expect(exportMenu(page).getByText('FCS file')).toHaveCount(0);
  const labels = await exportedText(page, 'Labelled table');
  expect(labels).toMatch(/^eruptions,waiting,cluster,cluster_name\n3.6,79,2,\n1.8,54,1,'=<img/);
  expect((await exportedText(page, 'Assignments')).trim().split('\n')).toHaveLength(273);
  expect(await exportedText(page, 'Cluster statistics')).toContain(`\n1,'${name},`);
  expect(await exportedText(page, 'Command line')).toMatch(
    /^skewmix fit faithful.csv .*--components 2/m,
  );

  const report = await context.newPage();
  await report.setContent(await exportedText(page, 'Report'));
  await expect(report.getByRole('rowheader', { name }).first()).toBeVisible();
  await expect(
    report.getByText(/mixture \(Wang, Ng and McLachlan 2009\) of 2 components/),
  ).toBeVisible();
  await expect(report.locator('script')).toHaveCount(0);
  const widths = await report
    .locator('img')
    .evaluateAll((all: HTMLImageElement[]) => all.map((image) => image.naturalWidth));
  expect(widths.length).toBeGreaterThan(1);
  expect(widths).not.toContain(0);
  await report.close();

  const model = await exported(page, 'Model');
  await page.getByLabel('Components', { exact: true }).fill('1');
  await workbench.fitted(1);
  const apply = async (buffer: Buffer) => {
    await toggleExportMenu(page);
    const choosing = page.waitForEvent('filechooser');
    await page.getByRole('button', { name: 'Apply a saved model' }).click();
    await (await choosing).setFiles({ name: model.name, mimeType: 'application/json', buffer });
  };
  await apply(model.buffer.subarray(0, 100));
  await expect(page.getByRole('alert')).toContainText('cut short');
  await apply(model.buffer);
  await workbench.fitted(2);
  await autosaved(page);
  await page.reload();
  await workbench.fitted(2);
  expect(await exportedText(page, 'Labelled table')).toBe(labels);
  expect(await exportedText(page, 'Report')).toContain('was applied without refitting');
});
