/**
 * browser-v1.txt is all that the first release stored in Chromium for one table in each workspace, and
 * browser-v2.txt the same for a version-2 clustering. The projects were exported there and then, and
 * the log-likelihoods are those that the page showed.
 */
import { readFile } from 'node:fs/promises';
import { expect, type Page } from '@playwright/test';
import { Modelling } from './modelling.ts';
import { timesAsked } from './rest.ts';
import { autosaved, nameFirst, openBytes, storedCounts } from './saved-work.ts';
import { test } from './workbench.ts';

const FIXTURES = 'src/testing/fixtures';

const SAVED = [
  { workspace: 'Time series', project: 'model-project-v1-series', shows: /AR\(1\).*−90\.79/ },
  { workspace: 'Regression', project: 'model-project-v1-regression', shows: /log\(x\).*−36\.23/ },
  { workspace: 'Cluster', project: 'project-v1-geyser', shows: /Brief.*13.*−154\.84/ },
];
const VERSION_2 = { project: 'project-v2', shows: /Brief.*15.*−163\.13/ };

const result = (page: Page) => new Modelling(page).result;
const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
const recent = (page: Page) => page.locator('.recent-entry');

/** Resolves to the tab's bookmarks. They take effect with the next reload. */
async function plant(page: Page, fixture: string): Promise<Record<string, string>> {
  return page.evaluate(
    async (text) => {
      const dump = JSON.parse(text, (_, value) => {
        if (value?.$blob) return new Blob([value.$blob]);
        if (value?.$number) return Number(value.$number);
        return value?.$undefined ? undefined : value;
      });
      for (const [name, stores] of Object.entries<object>(dump.databases)) {
        const opening = indexedDB.open(name, 1);
        opening.onupgradeneeded = () => {
          for (const [store, records] of Object.entries(stores)) {
            const created = opening.result.createObjectStore(store);
            for (const [key, record] of Object.entries(records)) created.put(record, key);
          }
        };
        await new Promise((done) => opening.addEventListener('success', done));
        opening.result.close();
      }
      Object.assign(sessionStorage, dump.sessionStorage);
      return dump.sessionStorage;
    },
    await readFile(`${FIXTURES}/${fixture}`, 'utf8'),
  );
}

async function resumeRegression(page: Page): Promise<Modelling> {
  await page.reload();
  const model = new Modelling(page);
  await model.switchTo('Regression');
  await model.fitted('Normal regression');
  return model;
}

test('the first release’s autosaves resume, move with a change, and can be forgotten', async ({
  page,
  workbench,
}) => {
  await plant(page, 'browser-v1.txt');
  await page.reload();
  const model = new Modelling(page);
  for (const { workspace, shows } of SAVED) {
    await model.switchTo(workspace);
    await expect(result(page)).toContainText(shows);
  }
  expect(await timesAsked(page, 'search')).toBe(0);
  await nameFirst(workbench, 'Short');
  await autosaved(page);
  await model.switchTo('Regression');
  await model.enter('Formula', 'x ~ y');
  await model.autosaved();
  expect(await storedCounts(page, 'skewmix-work')).toEqual([2, 2]);
  expect(await storedCounts(page)).toEqual([3, 3]);

  await page.reload();
  await expect(model.field('Formula')).toHaveValue('x ~ y');
  await button(page, 'Close this table').click();
  await button(page, 'Recent').click();
  await expect(recent(page)).toHaveText([
    /^line.csvRegression/,
    /^geyser.csvCluster/,
    /^waits.csvTime series/,
  ]);
  await button(page, 'waits.csv').click();
  await expect(result(page)).toContainText(SAVED[0].shows);
  await button(page, 'Close this table').click();
  await button(page, 'Recent').click();
  await button(page, 'geyser.csv').click();
  await expect(result(page)).toContainText('Short');

  await button(page, 'Close this table').click();
  await button(page, 'Recent').click();
  for (const name of ['waits', 'geyser', 'line']) {
    await button(page, `Forget ${name}.csv`).click();
    await expect(button(page, `${name}.csv`)).toHaveCount(0);
  }
  expect(await storedCounts(page)).toEqual([0, 0]);
});

test('a version-2 autosave resumes, and every earlier project file opens', async ({
  workbench: { page },
}) => {
  await plant(page, 'browser-v2.txt');
  await page.reload();
  await expect(result(page)).toContainText(VERSION_2.shows);
  for (const { project, shows } of [...SAVED, VERSION_2]) {
    const name = `${project}.skewmix`;
    await openBytes(page, { name, buffer: await readFile(`${FIXTURES}/${name}`) });
    await expect(result(page)).toContainText(shows);
  }
  expect(await timesAsked(page, 'search')).toBe(0);
});

test('a move that finds no room, or stops halfway, loses nothing', async ({
  workbench: { page },
}) => {
  const breakStores = (method: 'put' | 'delete') =>
    page.evaluate((method) => {
      IDBObjectStore.prototype[method] = () => {
        throw new DOMException('', 'QuotaExceededError');
      };
    }, method);
  page.on('dialog', (dialog) => dialog.accept());
  await plant(page, 'browser-v1.txt');
  const model = await resumeRegression(page);
  await breakStores('put');
  await model.enter('Formula', 'x ~ y');
  await expect(page.getByRole('alert')).toContainText('storage is full');

  await resumeRegression(page);
  await expect(model.field('Formula')).toHaveValue('y ~ log(x)');
  await breakStores('delete');
  await model.enter('Formula', 'x ~ y');
  await model.fitted('Normal regression');
  await model.autosaved();
  await resumeRegression(page);
  await expect(model.field('Formula')).toHaveValue('x ~ y');
  expect(await storedCounts(page, 'skewmix-models')).toEqual([2, 2]);
});

test('an autosave that a tab of the first release has open stays for it', async ({
  workbench: { page },
  context,
  origin,
}) => {
  const bookmarks = await plant(page, 'browser-v1.txt');
  const older = await context.newPage();
  await older.goto(`${origin}/icon.svg`);
  // That release holds this lock for as long as the table is open.
  await older.evaluate(
    (name) =>
      new Promise((held) => navigator.locks.request(name, () => new Promise(() => held(true)))),
    `skewmix-autosave-${bookmarks['skewmix-autosave-regression']}`,
  );
  const model = await resumeRegression(page);
  await model.enter('Formula', 'x ~ y');
  await model.autosaved();
  expect(await storedCounts(page, 'skewmix-models')).toEqual([2, 2]);
  await button(page, 'Close this table').click();
  await button(page, 'Recent').click();
  await expect(button(page, 'line.csv')).toHaveCount(2);
});
