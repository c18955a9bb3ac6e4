import { test } from '@playwright/test';

/** The packaged Chromium now and then crashes as it starts, so that is tried twice. */
export const base = test.extend({
  browser: [
    async ({ playwright: { chromium } }, use) => {
      const browser = await chromium.launch().catch(() => chromium.launch());
      await use(browser);
      await browser.close();
    },
    { scope: 'worker' },
  ],
});
