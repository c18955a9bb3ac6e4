// Installs, builds and tests. `unit` or `browser` runs that half alone, and passes on what follows.
// Tests with @slow in their name are left out of the whole, and `slow` runs those alone.
// `install` tests an installation from git, which builds for itself and needs the npm registry.
import { findBrowser } from './browser.mjs';
import { buildWorkbench, installIfNeeded, node } from './commands.mjs';

const [part, ...filters] = process.argv.slice(2);
if (![undefined, 'unit', 'slow', 'browser', 'install'].includes(part)) {
  console.error(
    'To run some of the tests: npm run test:unit -- NAME, or npm run test:browser -- NAME',
  );
  process.exit(2);
}

installIfNeeded();
if (part === undefined) process.env.SKEWMIX_TESTS = '^(?!.*@slow)';
if (part === 'slow') process.env.SKEWMIX_TESTS = '@slow';
if (part === 'install') process.env.SKEWMIX_TEST_INSTALL = '1';
else buildWorkbench();

if (part !== 'browser' && part !== 'install')
  node('node_modules/vitest/vitest.mjs', 'run', ...filters);
if (part !== 'unit') {
  process.env.CHROME_PATH = await findBrowser();
  node('node_modules/@playwright/test/cli.js', 'test', ...filters);
}
