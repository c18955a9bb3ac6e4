import { readFile } from 'node:fs/promises';
import { expect, type Locator, type Page } from '@playwright/test';
import { atRest, boxOf, FITTING_MS } from './rest.ts';

/** Any workspace that is made by src/app/modelling, as a user meets it. */
export class Modelling {
  readonly page: Page;
  readonly settings: Locator;
  readonly result: Locator;

  constructor(page: Page) {
    this.page = page;
    this.settings = page.getByRole('complementary', { name: 'Settings' });
    this.result = page.getByRole('complementary', { name: 'Result' });
  }

  static async open(page: Page, workspace: string, example?: string): Promise<Modelling> {
    const modelling = new Modelling(page);
    await modelling.switchTo(workspace);
    await expect(page.getByRole('heading', { name: 'Drop a CSV or Excel file' })).toBeVisible();
    if (example) await page.getByRole('button', { name: example }).click();
    return modelling;
  }

  /** Opens an example that is put away under a heading. */
  async openExample(group: string, title: string) {
    await this.page.getByText(group, { exact: true }).click();
    await this.page.getByRole('button', { name: title }).click();
  }

  switchTo(workspace: string) {
    return this.page.getByRole('navigation').getByRole('button', { name: workspace }).click();
  }

  async chooseFile(path: string) {
    const chooser = this.page.waitForEvent('filechooser');
    await this.page.getByRole('button', { name: /^(Choose a file|Open)$/ }).click();
    await (await chooser).setFiles(path);
  }

  field(label: string): Locator {
    return this.settings.getByLabel(label, { exact: true });
  }

  async enter(label: string, text: string) {
    await this.field(label).fill(text);
    await this.field(label).press('Enter');
  }

  /** Waits for a result with this title, to the settings as they stand. */
  async fitted(title: string | RegExp) {
    await expect(this.result.getByRole('heading', { name: title })).toBeVisible({
      timeout: FITTING_MS,
    });
    await atRest(this.page);
    await expect(this.page.locator('.modelling .stage')).toHaveAttribute('data-outdated', 'false');
  }

  /** The value beside this name in the summary. */
  fact(name: string): Locator {
    const term = this.page.getByRole('term').getByText(name, { exact: true });
    return this.result.locator('.facts > div', { has: term }).getByRole('definition');
  }

  show(tab: string) {
    return this.page.getByRole('tab', { name: tab, exact: true }).click();
  }

  chart(title: string): Locator {
    return this.page.getByRole('img', { name: title, exact: true });
  }

  /** Plotly takes a click only on a point that is already under the pointer. */
  async clickPoint(title: string, index: number) {
    const box = await boxOf(this.chart(title).locator('.point').nth(index));
    await this.page.mouse.move(box.x + box.width / 2, box.y + box.height / 2, { steps: 2 });
    await expect(this.chart(title).locator('.hovertext')).toBeVisible();
    await this.page.mouse.down();
    await this.page.mouse.up();
  }

  async autosaved() {
    await atRest(this.page);
    await expect(this.page.getByText('Autosaved in this browser, with')).toBeAttached();
  }

  /** Downloads an entry of the Export menu, and saves it at `path` if that is given. */
  async exported(entry: string, path?: string): Promise<string> {
    await atRest(this.page);
    await this.page.getByRole('button', { name: 'Export', exact: true }).click();
    const downloading = this.page.waitForEvent('download');
    await this.page.getByRole('button', { name: new RegExp(`^${entry} `) }).click();
    const download = await downloading;
    if (path) await download.saveAs(path);
    return readFile(await download.path(), 'utf8');
  }
}
