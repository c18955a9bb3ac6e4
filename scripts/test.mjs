// Installs, builds and tests. `unit` or `browser` runs that half alone, and passes on what follows.
import { findBrowser } from './browser.mjs';
import { buildWorkbench, installIfNeeded, node, npm } from './commands.mjs';

const [half, ...filters] = process.argv.slice(2);
if (![undefined, 'unit', 'browser'].includes(half)) {
  console.error(
    'To run some of the tests: npm run test:unit -- NAME, or npm run test:browser -- NAME',
  );
  process.exit(2);
}

installIfNeeded();
if (half === 'unit') npm('run', '--silent', 'build:kernel');
else buildWorkbench();

if (half !== 'browser') node('node_modules/vitest/vitest.mjs', 'run', ...filters);
if (half !== 'unit') {
  process.env.CHROME_PATH = await findBrowser();
  node('node_modules/@playwright/test/cli.js', 'test', ...filters);
}
