import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, type Page } from '@playwright/test';
import { build } from 'vite';
import { base } from './browser.ts';
import { staticHost } from './static-host.ts';
import { FAITHFUL, Workbench } from './workbench.ts';

const FIT = `import { fit } from 'skewmix';
const length = [1.0, 1.2, 0.9, 1.1, 1.3, 0.8, 5.1, 4.8, 5.3, 5.0, 4.7];
const fitting = fit({ length }, { family: 'normal', components: 2 });
`;

/** A user's project, outside the checkout. */
const PROJECT = {
  'package.json': '{ "private": true, "type": "module" }',
  'in-node.js': `${FIT}console.log((await fitting).sizes.join());`,
  'worker.js': `${FIT}fitting.then(({ sizes }) => postMessage(sizes.join()));`,
  'page.js': `new Worker(new URL('./worker.js', import.meta.url), { type: 'module' })
    .onmessage = ({ data }) => document.body.append(data);`,
  'index.html': '<!doctype html><body><script type="module" src="./page.js"></script></body>',
  'typed.ts': `${FIT}export const weight: number = (await fitting).model.components[0].weight;
    // @ts-expect-error: there is no such family.
    fit({ length }, { family: 'banana' });
    // @ts-expect-error: a weight is a number.
    export const text: string = (await fitting).model.components[0].weight;`,
};

const test = base.extend<{ project: string }>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
  project: async ({}, use) => {
    const folder = mkdtempSync(join(tmpdir(), 'skewmix-install-'));
    for (const [name, text] of Object.entries(PROJECT)) writeFileSync(join(folder, name), text);
    await use(folder);
    rmSync(folder, { recursive: true, force: true });
  },
});

function run(cwd: string, command: string, ...args: string[]): string {
  const { status, stdout, stderr } = spawnSync(command, args, { cwd, encoding: 'utf8' });
  expect(status, `${command} ${args.join(' ')}\n${stdout}${stderr}`).toBe(0);
  return stdout.trim();
}

function npm(cwd: string, ...args: string[]): string {
  const script = process.env.npm_execpath;
  return script ? run(cwd, process.execPath, script, ...args) : run(cwd, 'npm', ...args);
}

async function expectWorkingInstall(project: string, page: Page) {
  const installed = join(project, 'node_modules', 'skewmix');

  await test.step('it comes alone, with the licences of what it bundles', () => {
    const packages = readdirSync(join(project, 'node_modules')).filter((name) => name[0] !== '.');
    expect(packages).toEqual(['skewmix']);
    const licences = (part: string) =>
      readFileSync(join(installed, 'dist', part, 'LICENCES.txt'), 'utf8');
    for (const name of ['plotly.js', 'papaparse', '@fontsource-variable/inter'])
      expect(licences('site')).toContain(`\n${name} `);
    expect(licences('node')).toContain('\nml-matrix ');
  });

  await test.step('skewmix cluster and fit', () => {
    const skewmix = (...words: string[]) =>
      JSON.parse(npm(project, 'exec', '--offline', '--', 'skewmix', ...words, '--json'));
    const file = resolve(FAITHFUL);
    expect(skewmix('cluster', file).sizes).toHaveLength(2);
    const fitted = skewmix('fit', file, '--components', '2', '--threads', '2');
    expect(fitted).toMatchObject({ rows: 272, components: 2, converged: true });
  });

  await test.step('skewmix', async () => {
    const command = [join(installed, 'dist/node/skewmix.js'), '--port', '0', '--no-open'];
    const server = spawn(process.execPath, command, { cwd: project });
    try {
      const [output] = await Promise.race([
        once(server.stdout, 'data'),
        once(server.stderr, 'data'),
      ]);
      await page.goto(/http:\S+/.exec(String(output))?.[0] ?? String(output));
      const workbench = new Workbench(page);
      await workbench.openExample('Old Faithful');
      await workbench.fitTwoClusters();
    } finally {
      server.kill();
    }
  });

  await test.step('the library in Node', () => {
    expect(run(project, process.execPath, 'in-node.js')).toBe('6,5');
  });

  await test.step('its types, under both ways of resolving modules', () => {
    for (const [module, moduleResolution] of [
      ['NodeNext', 'NodeNext'],
      ['ESNext', 'Bundler'],
    ]) {
      const compilerOptions = {
        module,
        moduleResolution,
        target: 'ES2022',
        types: [],
        strict: true,
      };
      writeFileSync(
        join(project, 'tsconfig.json'),
        JSON.stringify({ compilerOptions, files: ['typed.ts'] }),
      );
      run(project, process.execPath, resolve('node_modules/typescript/bin/tsc'), '--noEmit');
    }
  });

  await test.step('the library in a Vite app', async () => {
    await build({ root: project, configFile: false, logLevel: 'warn' });
    const host = await staticHost(join(project, 'dist'));
    await page.goto(host.url);
    await expect(page.locator('body')).toHaveText('6,5').finally(host.stop);
  });
}

test('the packed package installs and works @slow', async ({ project, page }) => {
  // The rest is built already.
  npm('.', 'run', 'build:types');
  npm('.', 'pack', '--ignore-scripts', '--pack-destination', project);
  const tarball = readdirSync(project).find((name) => name.endsWith('.tgz'));
  npm(project, 'install', '--offline', '--no-audit', '--no-fund', `./${tarball}`);
  await expectWorkingInstall(project, page);
});

test('the last commit installs from git and works', { tag: '@registry' }, async ({
  project,
  page,
}) => {
  test.slow();
  npm(project, 'install', '--no-audit', '--no-fund', `git+${pathToFileURL(resolve('.'))}`);
  await expectWorkingInstall(project, page);
});
