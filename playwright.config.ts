import { defineConfig } from '@playwright/test';

export default defineConfig({
  testDir: 'e2e',
  // A page spends much of its time on one thread, so two keep two cores busy.
  workers: 2,
  fullyParallel: true,
  timeout: 300_000,
  expect: { timeout: 30_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  // Tests marked @registry need the npm registry, so only `npm run test:install` runs them.
  grep: process.env.SKEWMIX_TEST_INSTALL
    ? /@registry/
    : new RegExp(process.env.SKEWMIX_TESTS ?? ''),
  grepInvert: process.env.SKEWMIX_TEST_INSTALL ? undefined : /@registry/,
  use: {
    actionTimeout: 60_000,
    viewport: { width: 1440, height: 900 },
    screenshot: 'only-on-failure',
    // A turning spinner would have every frame composed, in software.
    reducedMotion: 'reduce',
    // A service worker would answer the requests that tests intercept. hosting.spec.ts allows it.
    serviceWorkers: 'block',
    launchOptions: {
      // Set by `npm test`: see scripts/browser.mjs.
      executablePath: process.env.CHROME_PATH,
      args: [
        '--disable-background-networking',
        '--disable-component-update',
        '--disable-sync',
        '--disable-quic',
        '--no-first-run',
        '--disable-gpu',
        // keeping.spec.ts needs a name for loopback.
        '--host-resolver-rules=MAP skewmix.test 127.0.0.1',
        '--no-proxy-server',
        // Without this, each test's window loads the browser's own pages, at a second of CPU time.
        '--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup,PreloadTopChromeWebUI,PaintHolding',
      ],
    },
  },
});
