import { test } from '@playwright/test';
import { watchPages } from './rest.ts';

export const base = test.extend({
  // The packaged Chromium now and then crashes as it starts, so that is tried twice.
  browser: [
    async ({ playwright: { chromium } }, use) => {
      const browser = await chromium.launch().catch(() => chromium.launch());
      await use(browser);
      await browser.close();
    },
    { scope: 'worker' },
  ],

  context: async ({ context }, use) => {
    await watchPages(context);
    await use(context);
  },
});
