import { cp, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, type Page } from '@playwright/test';
import { base } from './browser.ts';
import { exported } from './saved-work.ts';
import { staticHost } from './static-host.ts';
import { colouredPixels, Workbench } from './workbench.ts';

const SUB_PATH = '/courses/statistics/skewmix/';

type Host = Awaited<ReturnType<typeof staticHost>> & { folder: string };

const test = base.extend<{ host: Host }>({
  host: async ({ page }, use, { outputDir }) => {
    const folder = join(outputDir, 'site');
    await cp('dist/site', folder, { recursive: true });
    const host = await staticHost(folder, SUB_PATH);
    await page.goto(host.url);
    await use({ ...host, folder });
    host.stop();
  },
});

/** Uses the workers, the lazy chunks, the font and an example, and expects no error on the way. */
async function walk(page: Page) {
  const faults: string[] = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  const workbench = new Workbench(page);
  await workbench.openExample('Old Faithful');
  await workbench.fitTwoClusters();
  await expect.poll(() => colouredPixels(workbench.plot(/^Scatter plot/))).toBeGreaterThan(272);
  const download = page.waitForEvent('download');
  await page.getByRole('button', { name: 'PNG', exact: true }).click();
  expect((await readFile(await (await download).path())).toString('latin1', 1, 4)).toBe('PNG');
  await workbench.show('Profiles');
  expect(String((await exported(page, 'Report')).buffer)).toContain('<img');
  expect(await workbench.downloadAssignments()).toHaveLength(272);
  await page.getByRole('button', { name: 'Learn', exact: true }).click();
  await expect(page.getByRole('button', { name: 'E step', exact: true })).toBeVisible();
  expect(await page.evaluate(() => [...document.fonts].map(({ status }) => status))).toContain(
    'loaded',
  );
  expect(faults).toEqual([]);
}

test('the site works under a sub-path of a plain host', async ({ page, host }) => {
  await walk(page);
  expect(host.requests.filter((path) => !path.startsWith(SUB_PATH))).toEqual([]);
});

test('the page’s policy lets nothing reach another host', async ({ page, host }) => {
  const other = await staticHost(host.folder);
  const refused = await page.evaluateHandle(async (url) => {
    const directives = new Set<string>();
    document.addEventListener('securitypolicyviolation', (event) => {
      if (event.blockedURI.startsWith(url)) directives.add(event.effectiveDirective);
    });
    const load = (tag: string, properties: object) =>
      new Promise((settle) => {
        const element = document.createElement(tag);
        document.head.append(
          Object.assign(element, { onload: settle, onerror: settle }, properties),
        );
      });
    await Promise.allSettled([
      fetch(url, { method: 'POST', mode: 'no-cors' }),
      load('img', { src: `${url}icon.svg` }),
      load('script', { src: `${url}absent.js` }),
      load('link', { rel: 'stylesheet', href: `${url}absent.css` }),
      new FontFace('other', `url(${url}absent.woff2)`).load(),
    ]);
    return directives;
  }, other.url);
  // A violation is announced some time after its request has failed.
  await expect
    .poll(() => refused.evaluate((directives) => [...directives].sort()))
    .toEqual(['connect-src', 'font-src', 'img-src', 'script-src-elem', 'style-src-elem']);
  expect(other.requests).toEqual([]);

  // The other host was within reach all along.
  await page.goto(`${other.url}icon.svg`);
  expect(other.requests).toContain('/icon.svg');
  other.stop();
});

test.describe('with its service worker', () => {
  test.use({ serviceWorkers: 'allow' });

  const stored = (page: Page) =>
    expect
      .poll(() => page.evaluate(() => navigator.serviceWorker.controller?.state))
      .toBe('activated');

  test('one visit is enough to work offline', async ({ page, context, host }) => {
    await stored(page);
    host.stop();
    await page.close();
    const later = await context.newPage();
    await later.goto(`${host.url}?from=bookmark`);
    await walk(later);
  });

  /** Replaces the site with a release in which every script and style sheet has another name. */
  async function release(folder: string) {
    const assets = (await readdir(join(folder, 'assets'))).filter((name) =>
      /\.(js|css)$/.test(name),
    );
    const renamed = (text: string) =>
      assets.reduce((result, name) => result.replaceAll(name, `next-${name}`), text);
    for (const file of ['index.html', 'sw.js', ...assets.map((name) => `assets/${name}`)]) {
      const text = await readFile(join(folder, file), 'utf8');
      await rm(join(folder, file));
      await writeFile(
        join(folder, renamed(file)),
        renamed(text).replaceAll('revision:"', 'revision:"next'),
      );
    }
  }

  test('a new release reaches new tabs at once, and breaks no open one @slow', async ({
    page,
    context,
    host,
  }) => {
    const script = (tab: Page) => tab.locator('script[type=module]').getAttribute('src');
    await stored(page);
    await release(host.folder);

    const newer = await context.newPage();
    await newer.goto(host.url);
    expect(await script(newer)).toContain('next-');
    await expect
      .poll(() => newer.evaluate(async () => (await navigator.serviceWorker.ready).waiting?.state))
      .toBe('installed');

    host.stop();
    for (const tab of [newer, page]) {
      await tab.bringToFront();
      await walk(tab);
      await tab.close();
    }

    // With no tab left, the stored release is replaced too.
    await expect(async () => {
      const later = await context.newPage();
      await later.goto(host.url);
      const source = await script(later);
      await later.close();
      expect(source).toContain('next-');
    }).toPass({ timeout: 30_000 });
  });
});
