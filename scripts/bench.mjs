// Builds the benchmarks and runs them: `npm run bench`, or `npm run bench -- passes fits` for some.
import { buildWorkbench, installIfNeeded, node } from './commands.mjs';

const FOLDER = 'dist/bench';

installIfNeeded();
buildWorkbench();
const { build } = await import('vite');
const shared = { configFile: false, publicDir: false, logLevel: 'warn' };

await build({
  ...shared,
  ssr: { noExternal: true, external: ['@playwright/test', 'assemblyscript'] },
  build: {
    ssr: true,
    outDir: FOLDER,
    rolldownOptions: {
      input: {
        main: 'bench/main.ts',
        memory: 'bench/memory-child.ts',
        series: 'bench/series-child.ts',
        'node.worker': 'src/workers/node.worker.ts',
      },
      output: { chunkFileNames: '[name]-[hash].js' },
    },
  },
});
await build({
  ...shared,
  build: {
    outDir: FOLDER,
    emptyOutDir: false,
    lib: {
      entry: 'bench/iteration.ts',
      name: 'bench',
      formats: ['iife'],
      fileName: () => 'in-page.js',
    },
  },
});

process.env.CHROME_PATH = await (await import('./browser.mjs')).findBrowser();
node(`${FOLDER}/main.js`, ...process.argv.slice(2));
