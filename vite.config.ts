import react from '@vitejs/plugin-react';
import type { Plugin, UserConfig } from 'vite';
import { defineConfig } from 'vitest/config';
import { licences } from './scripts/licences.mjs';
import { offline } from './scripts/offline.mjs';
import { CONTENT_POLICY } from './src/cli/content-policy.ts';

/** In the page itself, so that no host needs to send it. The development server runs inline scripts. */
const contentPolicy: Plugin = {
  name: 'content-policy',
  apply: 'build',
  transformIndexHtml: (html) =>
    html.replace(
      /<meta charset.*/,
      `$&\n    <meta http-equiv="Content-Security-Policy" content="${CONTENT_POLICY}" />`,
    ),
};

/** @stdlib tests for generators with eval. Under the policy it would log an error and run other code. */
const withoutEval: Plugin = {
  name: 'without-eval',
  load: {
    filter: { id: /@stdlib\/assert-has-generator-support\/lib\/index\.js$/ },
    handler: () => 'module.exports = () => true;',
  },
};

const siteLicences = licences(['@fontsource-variable/inter', 'workbox-core']);

const site: UserConfig = {
  base: './',
  plugins: [react(), contentPolicy, withoutEval, siteLicences.write, offline()],
  // plotly.js reads Node's `global` when it is imported.
  define: { global: 'globalThis' },
  worker: { format: 'es', plugins: () => [withoutEval, siteLicences.collect] },
  build: { outDir: 'dist/site', chunkSizeWarningLimit: 2000 },
};

/** The command line, its worker and the library, with every dependency bundled in. */
const node: UserConfig = {
  publicDir: false,
  plugins: [licences().write],
  ssr: { noExternal: true },
  build: {
    outDir: 'dist/node',
    target: 'node20',
    rolldownOptions: {
      input: {
        skewmix: 'src/cli/main.ts',
        index: 'src/index.ts',
        'node.worker': 'src/workers/node.worker.ts',
      },
      // The polyfill would import node:module into the library, which must also run in a browser.
      output: { chunkFileNames: '[name]-[hash].js', polyfillRequire: false },
    },
  },
};

export default defineConfig(({ isSsrBuild }) => ({
  ...(isSsrBuild ? node : site),
  test: {
    include: ['src/**/*.test.{ts,tsx}'],
    testTimeout: 120_000,
    maxWorkers: '100%',
    isolate: false,
    experimental: { viteModuleRunner: false, nodeLoader: false },
    // Each core has a process, so collecting garbage in parallel only adds work.
    execArgv: [
      '--import',
      './scripts/typescript-hooks.mjs',
      '--single-threaded-gc',
      '--min-semi-space-size=32',
      '--max-semi-space-size=32',
    ],
    testNamePattern: process.env.SKEWMIX_TESTS,
  },
}));
