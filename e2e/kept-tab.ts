/** One tab serves test after test, since a new one starts a process and compiles the page afresh. */
import type { Browser, BrowserContextOptions, Page } from '@playwright/test';
import { watchPages } from './rest.ts';

export class KeptTab {
  private readonly browser: Browser;
  private page: Page | undefined;
  private options: BrowserContextOptions = {};
  private isSpoilt = false;

  constructor(browser: Browser) {
    this.browser = browser;
  }

  /** A tab with nothing stored, as a new browser's would be. */
  async lend(options: BrowserContextOptions): Promise<Page> {
    if (JSON.stringify(options) !== JSON.stringify(this.options)) await this.discard();
    if (this.page) return this.page;

    const context = await this.browser.newContext(options);
    await watchPages(context);
    const page = await context.newPage();
    this.spoiltBy(context, 'addInitScript', 'newCDPSession', 'route', 'setOffline');
    this.spoiltBy(page, 'addInitScript', 'route', 'exposeFunction');
    this.spoiltBy(page.clock, 'install', 'setFixedTime', 'setSystemTime');
    this.options = options;
    this.isSpoilt = false;
    this.page = page;
    return page;
  }

  async takeBack(origin: string): Promise<void> {
    const { page, options } = this;
    if (!page || page.isClosed() || this.isSpoilt) return this.discard();
    const context = page.context();
    // Another site's storage would stay.
    if (context.pages().some((one) => !one.url().startsWith(origin))) return this.discard();

    for (const other of context.pages()) if (other !== page) await other.close();
    await page.removeAllListeners(undefined, { behavior: 'ignoreErrors' });
    await context.removeAllListeners('request', { behavior: 'ignoreErrors' });
    // An address of the same site, which keeps the process.
    await page.goto(`${origin}/icon.svg`);
    await page.evaluate(() => sessionStorage.clear());
    const devtools = await context.newCDPSession(page);
    await devtools.send('Storage.clearDataForOrigin', {
      origin,
      storageTypes: 'indexeddb,local_storage',
    });
    await devtools.detach();
    await page.emulateMedia({ colorScheme: 'light' });
    if (options.viewport) await page.setViewportSize(options.viewport);
    await page.mouse.move(0, 0);
    this.isSpoilt = false;
  }

  async discard(): Promise<void> {
    await this.page?.context().close();
    this.page = undefined;
  }

  /** What these methods do would outlast a test, so the next one gets another tab. */
  private spoiltBy<Owner>(owner: Owner, ...methods: (keyof Owner)[]): void {
    for (const method of methods) {
      owner[method] = new Proxy(owner[method] as Owner[keyof Owner] & (() => unknown), {
        apply: (...call) => {
          this.isSpoilt = true;
          return Reflect.apply(...call);
        },
      });
    }
  }
}
