import react from '@vitejs/plugin-react';
import type { UserConfig } from 'vite';
import { defineConfig } from 'vitest/config';

const site: UserConfig = {
  base: './',
  plugins: [react()],
  // plotly.js reads Node's `global` when it is imported.
  define: { global: 'globalThis' },
  worker: { format: 'es' },
  build: { outDir: 'dist/site', chunkSizeWarningLimit: 2000 },
};

/** The command line, its worker and the library, with every dependency bundled in. */
const node: UserConfig = {
  publicDir: false,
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
      output: { chunkFileNames: '[name]-[hash].js' },
    },
  },
};

export default defineConfig(({ isSsrBuild }) => ({
  ...(isSsrBuild ? node : site),
  test: { include: ['src/**/*.test.{ts,tsx}'], testTimeout: 120_000 },
}));
