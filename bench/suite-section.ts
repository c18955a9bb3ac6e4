import { execFileSync } from 'node:child_process';
import { target } from './report.ts';

/** The whole of `npm test`, with its builds. */
export async function suite(): Promise<void> {
  const began = performance.now();
  execFileSync(process.execPath, ['scripts/test.mjs'], {
    stdio: ['ignore', process.stderr, 'inherit'],
  });
  target('`npm test`', (performance.now() - began) / 60_000, { most: 5 }, 'min');
}
