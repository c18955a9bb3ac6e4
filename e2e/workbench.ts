import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { type AddressInfo, createServer } from 'node:net';
import AxeBuilder from '@axe-core/playwright';
import { expect, type Locator, type Page } from '@playwright/test';
import { base } from './browser.ts';
import { KeptTab } from './kept-tab.ts';
import { atRest, FITTING_MS } from './rest.ts';

/** The built workbench, as a user meets it. */
export class Workbench {
  readonly page: Page;
  readonly result: Locator;

  constructor(page: Page) {
    this.page = page;
    this.result = page.getByRole('complementary', { name: 'Result' });
  }

  async drop(name: string, text: string) {
    const dataTransfer = await this.page.evaluateHandle(
      ([name, text]) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([text], name));
        return transfer;
      },
      [name, text],
    );
    await this.page.dispatchEvent('body', 'drop', { dataTransfer });
  }

  async paste(text: string) {
    await this.page.evaluate((text) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData('text/plain', text);
      document.body.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
    }, text);
  }

  openExample(title: string) {
    return this.page.getByRole('button', { name: title }).click();
  }

  async show(view: string) {
    if (['Parameters', 'Skewed?'].includes(view)) await this.show('Models');
    await this.page.getByRole('tab', { name: view, exact: true }).click();
  }

  /** Waits for a result, of this many clusters if that is given, and returns their number. */
  async fitted(clusters?: number): Promise<number> {
    const name = new RegExp(`^${clusters ?? '\\d+'} (cluster|population)s?$`);
    const headline = this.result.getByRole('heading', { name });
    // An expectation looks ever more seldom, so it would notice the end of a fit late.
    await atRest(this.page);
    await expect(headline).toBeVisible({ timeout: FITTING_MS });
    // That may have been the result of earlier settings.
    await atRest(this.page);
    return Number.parseInt(await headline.innerText(), 10);
  }

  /** Leaves the automatic method, for a search of models. */
  byHand() {
    return this.page.getByRole('radio', { name: 'By hand' }).check();
  }

  /** The athletes in three columns, which any family can fit in moments. */
  async openAthletesByHand() {
    await this.page.evaluate(() =>
      location.assign('#v=1&example=ais.csv&columns=["BMI","LBM","Bfat"]&count=search'),
    );
    await expect(this.page.getByRole('radio', { name: 'By BIC' })).toBeChecked();
  }

  /** Old Faithful in two clusters, by a link, which spares the searches on the way there. */
  async openTwoEruptions(family = 'skew-t') {
    const link = `#v=1&example=faithful.csv&count=exact&components=2&families=["${family}"]`;
    await this.page.evaluate((link) => location.assign(link), link);
    await this.fitted(2);
  }

  /** Fits one known model, in a test that is about something else. */
  async fitTwoClusters() {
    await this.byHand();
    await this.page.getByRole('radio', { name: 'Fixed' }).check();
    await expect(this.result.getByText(/mixture$/)).toBeVisible({ timeout: FITTING_MS });
    await atRest(this.page);
  }

  /** Fixes the number of clusters. A search that was under way may end on as many, and does not count. */
  async fitExactly(clusters: number) {
    await this.byHand();
    await this.page.getByRole('radio', { name: 'Fixed' }).check();
    await this.page.getByLabel('Components', { exact: true }).fill(String(clusters));
    await expect(this.result.locator('.headline')).toHaveText(
      new RegExp(`^${clusters} cluster.*mixture$`),
      { timeout: FITTING_MS },
    );
    await atRest(this.page);
  }

  /** A field's button. The ranked models come with a heading of the same name. */
  picker(field: 'Family' | 'Structure'): Locator {
    const settings = this.page.getByRole('complementary', { name: 'Settings' });
    return settings.getByRole('button', { name: field, exact: true });
  }

  /** Sets the families or the structures, by the names that the page shows. */
  async choose(field: 'Family' | 'Structure', first: string, ...more: string[]) {
    await this.byHand();
    const opener = this.picker(field);
    await opener.click();
    await this.page.getByRole('button', { name: `Only ${first}`, exact: true }).click();
    if (more.length === 0) return;
    await opener.click();
    for (const name of more)
      await this.page.getByRole('checkbox', { name: new RegExp(`^${name} `) }).check();
    await this.page.keyboard.press('Escape');
  }

  /** The colour of each cluster in the list of sizes. */
  async colours(): Promise<string[]> {
    await atRest(this.page);
    const swatches = this.page.getByRole('table', { name: 'Cluster sizes' }).locator('.swatch');
    return swatches.evaluateAll((all) => all.map((one) => getComputedStyle(one).backgroundColor));
  }

  plot(name: string | RegExp): Locator {
    return this.page.getByRole('img', { name });
  }

  /** The downloaded assignments: a record for each line, by the names in the header. */
  async downloadAssignments(): Promise<Record<string, string>[]> {
    await this.show('Assignments');
    await atRest(this.page);
    const download = this.page.waitForEvent('download');
    await this.page.getByRole('button', { name: 'Download CSV' }).click();
    const text = await readFile(await (await download).path(), 'utf8');
    const [header, ...lines] = text
      .trimEnd()
      .split(/\r?\n/)
      .map((line) => line.split(','));
    return lines.map((cells) => Object.fromEntries(header.map((name, i) => [name, cells[i]])));
  }
}

export type Given = { name: string; text?: string; buffer?: Buffer };

export function dropFiles(page: Page, files: Given[]) {
  const contents = files.map(({ name, text, buffer }) => [
    name,
    (buffer ?? Buffer.from(text ?? '')).toString('base64'),
  ]);
  return page.evaluate((contents) => {
    const dataTransfer = new DataTransfer();
    for (const [name, encoded] of contents) {
      const bytes = Uint8Array.from(atob(encoded), (letter) => letter.charCodeAt(0));
      dataTransfer.items.add(new File([bytes], name));
    }
    document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
  }, contents);
}

export const FAITHFUL = 'public/examples/faithful.csv';

/** Old Faithful's lines, without the header. */
export async function eruptions(): Promise<string[]> {
  return (await readFile(FAITHFUL, 'utf8')).trim().split(/\r?\n/).slice(1);
}

/** How many pixels of a plot's points have a cluster's colour, as opposed to none or grey. */
export function colouredPixels(plot: Locator): Promise<number> {
  return plot.locator('canvas').evaluate((canvas: HTMLCanvasElement) => {
    const pixels = canvas.getContext('2d')?.getImageData(0, 0, canvas.width, canvas.height).data;
    let coloured = 0;
    for (let at = 0; pixels && at < pixels.length; at += 4) {
      const channels = pixels.subarray(at, at + 3);
      if (pixels[at + 3] > 60 && Math.max(...channels) - Math.min(...channels) > 60) coloured++;
    }
    return coloured;
  });
}

/** Checks the page as it stands in both themes. */
export async function expectAccessible(page: Page, place: string) {
  for (const colorScheme of ['dark', 'light'] as const) {
    await page.emulateMedia({ colorScheme });
    await expect(page.locator('html')).toHaveAttribute('data-scheme', colorScheme);
    await atRest(page);
    // Loading axe costs as much as running it, so a page that has it is given none.
    const axeSource = (await page.evaluate(() => 'axe' in window)) ? ';' : undefined;
    const axe = new AxeBuilder({ page, axeSource })
      .setLegacyMode()
      .options({ resultTypes: ['violations'] });
    // The themes differ in colour only, so the other rules are run once.
    if (colorScheme === 'dark') axe.withRules(['color-contrast', 'link-in-text-block']);
    const { violations } = await axe.analyze();
    const faults = violations
      .filter(({ impact }) => impact === 'serious' || impact === 'critical')
      .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 160)}`));
    expect.soft(faults, `${place}, ${colorScheme}`).toEqual([]);
  }
}

/** Goes to a workspace's first screen, before Cluster can spend seconds on warming up in vain. */
export async function visit(page: Page, url: string, workspace: string): Promise<Page> {
  await page.goto(url, { waitUntil: 'commit' });
  await page.evaluate(async (name) => {
    const buttons = () => [...document.querySelectorAll<HTMLElement>('header nav button')];
    while (buttons().length === 0) await new Promise((resume) => setTimeout(resume, 10));
    buttons()
      .find(({ textContent }) => textContent === name)
      ?.click();
  }, workspace);
  await expect(page.getByRole('button', { name: 'Choose a file' })).toBeVisible();
  return page;
}

async function freePort(): Promise<number> {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}

/** Every test also fails if the page reports an error or asks anything of another host. */
export const test = base.extend<
  { workspace: string; workbench: Workbench },
  { origin: string; tab: KeptTab }
>({
  workspace: ['Cluster', { option: true }],

  tab: [
    async ({ browser }, use) => {
      const tab = new KeptTab(browser);
      await use(tab);
      await tab.discard();
    },
    { scope: 'worker' },
  ],

  page: async ({ tab, origin, viewport, hasTouch, permissions }, use) => {
    await use(await tab.lend({ viewport, hasTouch, permissions }));
    await tab.takeBack(origin);
  },

  context: ({ page }, use) => use(page.context()),

  origin: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const port = await freePort();
      const origin = `http://127.0.0.1:${port}`;
      const command = ['dist/node/skewmix.js', '--port', String(port), '--no-open'];
      const server = spawn(process.execPath, command, { stdio: ['ignore', 'ignore', 'inherit'] });
      try {
        await expect(() => fetch(origin)).toPass({ timeout: 20_000 });
        await use(origin);
      } finally {
        server.kill();
      }
    },
    { scope: 'worker' },
  ],

  workbench: async ({ page, context, origin, workspace }, use) => {
    const faults: string[] = [];
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
    context.on('request', (request) => {
      const url = new URL(request.url());
      if (url.protocol !== 'data:' && url.origin !== origin) faults.push(`Requested ${url}`);
    });
    await visit(page, origin, workspace);
    await use(new Workbench(page));
    expect(faults).toEqual([]);
  },
});
