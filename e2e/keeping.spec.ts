import { writeFile } from 'node:fs/promises';
import { expect, type Page } from '@playwright/test';
import { Modelling } from './modelling.ts';
import { autosaved, exported, nameFirst, openBytes, storedCounts } from './saved-work.ts';
import { staticHost } from './static-host.ts';
import { eruptions, test, visit, Workbench } from './workbench.ts';

/** A kind of autosave, by what a user does with it. A mark is a change that shows on reopening. */
interface Kind {
  workspace: string;
  marks: string[];
  fitted(page: Page): Promise<unknown>;
  mark(page: Page, mark: string): Promise<void>;
  expectMark(page: Page, mark: string): Promise<void>;
}

const KINDS: Kind[] = [
  {
    workspace: 'Cluster',
    marks: ['Short', 'Brief', 'Quick'],
    fitted: (page) => new Workbench(page).fitted(),
    mark: (page, mark) => nameFirst(new Workbench(page), mark),
    expectMark: (page, mark) => expect(new Workbench(page).result).toContainText(mark),
  },
  {
    workspace: 'Regression',
    marks: ['y ~ x + I(x^2)', 'x ~ y', 'y ~ log(x)'],
    fitted: (page) => new Modelling(page).fitted(/regression/),
    mark: (page, mark) => new Modelling(page).field('Formula').fill(mark),
    expectMark: (page, mark) => expect(new Modelling(page).field('Formula')).toHaveValue(mark),
  },
];

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
const recent = (page: Page) => page.locator('.recent-entry').filter({ visible: true });
const showRecent = (page: Page) => button(page, 'Recent').click();
const closeTable = (page: Page) => button(page, 'Close this table').click();

/** Sixty rows, which are fitted in a moment. Comments make the file as large as is wanted. */
async function choose(page: Page, name: string, { from = 0, padding = 0 } = {}) {
  const rows = (await eruptions()).slice(from, from + 60);
  const comments = `#${'-'.repeat(9998)}\n`.repeat(Math.round(padding / 1e4));
  const buffer = Buffer.from(`x,y\n${rows.join('\n')}\n${comments}`);
  await openBytes(page, { name, buffer });
  await expect(page.getByRole('banner').getByRole('heading', { name })).toBeVisible();
}

async function open(page: Page, kind: Kind, name: string, rows = {}) {
  await choose(page, name, rows);
  await kind.fitted(page);
}

/** Closes the tab as a user would. Resolves to whether the browser asked first. */
async function askedOnClosing(page: Page, answer: 'accept' | 'dismiss' = 'dismiss') {
  const outcome = new Promise<boolean>((resolve) => {
    page.once('dialog', (dialog) => dialog[answer]().then(() => resolve(true)));
    page.once('close', () => resolve(false));
  });
  await page.close({ runBeforeUnload: true });
  return outcome;
}

/** Keeps every save waiting, by a transaction in `page`, until the function it returns is called. */
async function holdSaves(page: Page) {
  const hold = await page.evaluateHandle(async () => {
    const hold = { isOn: true };
    for (const { name = '' } of await indexedDB.databases()) {
      const opening = indexedDB.open(name);
      await new Promise((resolve) => opening.addEventListener('success', resolve));
      const store = opening.result.transaction('data', 'readwrite').objectStore('data');
      await new Promise<void>(function keepBusy(begun) {
        store.count().onsuccess = () => {
          begun();
          if (hold.isOn) keepBusy(begun);
        };
      });
    }
    return hold;
  });
  return () => hold.evaluate((hold) => Object.assign(hold, { isOn: false }));
}

for (const kind of KINDS) {
  const { workspace } = kind;
  const [first, second, third] = kind.marks;

  test.describe(workspace, () => {
    test.use({ workspace });

    test('eight projects are all kept, once each', async ({ workbench: { page }, origin }) => {
      await page.addInitScript(() => {
        navigator.storage.persist = async () => Boolean(performance.mark('persist'));
      });
      await visit(page, origin, workspace);
      await open(page, kind, 'table-1.csv');
      await kind.mark(page, first);
      const project = await exported(page, 'Project');
      await open(page, kind, 'table-2.csv');
      // These are kept although each gives way before it is fitted.
      for (let n = 3; n <= 8; n++) await choose(page, `table-${n}.csv`);
      expect(await page.evaluate(() => performance.getEntriesByName('persist').length)).toBe(1);

      await test.step('the same file or project again adds nothing', async () => {
        await open(page, kind, 'table-2.csv');
        await openBytes(page, project);
        await kind.expectMark(page, first);
        await autosaved(page);
        await page.reload();
        await kind.expectMark(page, first);
        await autosaved(page);
        await closeTable(page);
        await showRecent(page);
        await expect(recent(page)).toHaveCount(8);
        await page.keyboard.press('Escape');
      });

      await test.step('other work or other data under one name replaces nothing', async () => {
        await open(page, kind, 'table-1.csv');
        await kind.mark(page, second);
        await open(page, kind, 'table-2.csv', { from: 1 });
        await autosaved(page);
        await closeTable(page);
        await showRecent(page);
        await expect(recent(page)).toHaveCount(10);
      });

      await page.getByRole('searchbox', { name: 'Find an autosave' }).fill('LE-1');
      await expect(recent(page)).toHaveCount(2);
      await button(page, 'Forget table-1.csv').first().click();
      await expect(recent(page)).toHaveCount(1);
      await recent(page).click();
      await kind.expectMark(page, first);
    });

    test('two tabs on plain HTTP each keep their own work', async ({ context }) => {
      const host = await staticHost('dist/site');
      try {
        // Loopback counts as secure by its number, but not under another name.
        const newTab = async () =>
          visit(await context.newPage(), host.url.replace('127.0.0.1', 'skewmix.test'), workspace);
        const one = await newTab();
        expect(await one.evaluate(() => [isSecureContext, 'locks' in navigator])).toEqual([
          false,
          false,
        ]);
        await open(one, kind, 'shared.csv');
        await kind.mark(one, first);
        await autosaved(one);
        await one.reload();
        await kind.expectMark(one, first);
        await kind.mark(one, second);
        await autosaved(one);

        const two = await newTab();
        await showRecent(two);
        await expect(recent(two)).toHaveCount(1);
        await recent(two).click();
        await kind.expectMark(two, second);
        await kind.mark(two, third);
        await autosaved(two);
        for (const [tab, mark] of [
          [one, second],
          [two, third],
        ] as const) {
          await tab.reload();
          await kind.expectMark(tab, mark);
          await autosaved(tab);
        }

        await closeTable(two);
        await showRecent(two);
        await expect(recent(two)).toHaveCount(2);
        await button(two, 'Forget shared.csv').last().click();
        await expect(one.getByRole('alert')).toContainText('forgotten in another tab');
        await button(one, 'Save again').click();
        await autosaved(one);
        await expect(recent(two)).toHaveCount(2);
      } finally {
        host.stop();
      }
    });

    test('a full quota is foretold and reported, and room can be made', async ({
      workbench: { page },
      context,
      origin,
    }) => {
      const devtools = await context.newCDPSession(page);
      const quota = 4e6;
      await devtools.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: quota });
      // Chromium enforces that quota, but hides it from the page, which is told of a lower one.
      await page.addInitScript((quota) => {
        const estimate = navigator.storage.estimate.bind(navigator.storage);
        navigator.storage.estimate = async () => ({ ...(await estimate()), quota });
      }, 0.6 * quota);
      await visit(page, origin, workspace);
      // While a file is written, it may count twice. These differ, since equal ones are stored once.
      for (const [from, name] of ['a.csv', 'b.csv'].entries()) {
        await expect(page.getByText('storage is nearly full')).toHaveCount(0);
        await open(page, kind, name, { from, padding: 0.29 * quota });
        await autosaved(page);
      }
      await expect(page.getByText('storage is nearly full')).toBeVisible();

      await open(page, kind, 'later.csv', { padding: 0.43 * quota });
      await kind.mark(page, first);
      await expect(page.getByRole('alert')).toContainText(
        /later.csv is not saved.*storage is full/,
      );
      expect(await askedOnClosing(page)).toBe(true);
      const asking = page.waitForEvent('dialog').then((dialog) => dialog.dismiss());
      await Promise.all([asking, closeTable(page)]);
      await kind.expectMark(page, first);

      await button(page, 'Make room').click();
      await expect(recent(page)).toHaveText([/^b.csv.*1.2 MB$/, /^a.csv/]);
      await button(page, 'Forget a.csv').click();
      await expect(recent(page)).toHaveCount(1);
      await button(page, 'Forget b.csv').click();
      await autosaved(page);
      await button(page, 'Done').click();
      await expect(page.getByRole('alert')).toHaveCount(0);
      await page.reload();
      await kind.expectMark(page, first);
    });

    test('closing during a save asks first, and at no other time', async ({
      workbench: { page: other },
      context,
      origin,
    }) => {
      async function reopened(mark: string) {
        const page = await visit(await context.newPage(), origin, workspace);
        await showRecent(page);
        await expect(recent(page)).toHaveCount(1);
        await recent(page).click();
        await kind.expectMark(page, mark);
        await autosaved(page);
        return page;
      }
      let page = await visit(await context.newPage(), origin, workspace);
      await open(page, kind, 'table.csv');
      await autosaved(page);
      let release = await holdSaves(other);
      await kind.mark(page, first);
      expect(await askedOnClosing(page)).toBe(true);
      await release();
      await autosaved(page);
      expect(await askedOnClosing(page)).toBe(false);

      await test.step('leaving anyway keeps the last save whole', async () => {
        page = await reopened(first);
        release = await holdSaves(other);
        await kind.mark(page, second);
        const closed = page.waitForEvent('close');
        expect(await askedOnClosing(page, 'accept')).toBe(true);
        await closed;
        await release();
        await reopened(first);
      });
    });
  });
}

test('a study keeps each file once, and outlasts a change to them on disk', async ({
  page,
  workbench,
}, info) => {
  const rows = await eruptions();
  const texts = [0, 60, 120].map((from) => `x,y\n${rows.slice(from, from + 60).join('\n')}\n`);
  const paths = ['a', 'b', 'c'].map((name) => info.outputPath(`${name}.csv`));
  for (const [at, path] of paths.entries()) await writeFile(path, texts[at]);
  const choosing = page.waitForEvent('filechooser');
  await button(page, 'Choose a file').click();
  await (await choosing).setFiles(paths);
  await workbench.fitted();
  await autosaved(page);
  for (const path of paths) await writeFile(path, 'changed');
  await nameFirst(workbench, 'Short');
  await autosaved(page);
  expect(await storedCounts(page)).toEqual([1, 3]);
  const project = await exported(page, 'Project');
  expect(project.buffer.toString()).toContain(texts.join(''));

  await page.reload();
  await expect(workbench.result).toContainText('Short');
  await closeTable(page);
  await showRecent(page);
  await expect(recent(page)).toHaveText([/Cluster · 3 samples/]);
  await page.getByRole('button', { name: /^Forget / }).click();
  await expect(recent(page)).toHaveCount(0);
  expect(await storedCounts(page)).toEqual([0, 0]);

  await openBytes(page, project);
  await expect(workbench.result).toContainText('Short');
  await autosaved(page);
  expect(await storedCounts(page)).toEqual([1, 3]);
});
