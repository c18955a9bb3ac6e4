// Shared by `npm start` and `npm test`, which must work before anything is installed.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

/** Runs a script under this Node in the project's root. If it fails, so does this process. */
export function node(...args) {
  const { status, error } = spawnSync(process.execPath, args, { cwd: ROOT, stdio: 'inherit' });
  if (error) throw error;
  if (status !== 0) process.exit(status ?? 1);
}

/** Runs the npm that started this script, which needs no shell on any system. */
export function npm(...args) {
  if (!process.env.npm_execpath) throw new Error('Start this script with npm: see package.json.');
  node(process.env.npm_execpath, ...args);
}

const readJson = (...path) => JSON.parse(readFileSync(join(ROOT, ...path), 'utf8'));

/** Installs the locked dependencies, unless each is there already in its locked version. */
export function installIfNeeded() {
  const { packages } = readJson('package-lock.json');
  const { dependencies, devDependencies } = packages[''];
  const installed = Object.keys({ ...dependencies, ...devDependencies }).every((name) => {
    const folder = `node_modules/${name}`;
    return (
      existsSync(join(ROOT, folder, 'package.json')) &&
      readJson(folder, 'package.json').version === packages[folder].version
    );
  });
  if (installed) return;
  console.log('Installing dependencies…');
  // Without scripts, because `prepare` would build what the caller is about to build.
  npm('ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund');
}

/** When a file last changed, or a folder or anything in it but the tests. */
function changedAt(path) {
  const stats = statSync(join(ROOT, path), { throwIfNoEntry: false });
  if (!stats || /\.test\.tsx?$/.test(path)) return 0;
  const within = stats.isDirectory() ? readdirSync(join(ROOT, path)) : [];
  return Math.max(stats.mtimeMs, ...within.map((name) => changedAt(`${path}/${name}`)));
}

/** All that the workbench needs to be served, which leaves out the library's types. */
export function buildWorkbench() {
  const tools = ['scripts', 'package.json', 'package-lock.json', 'tsconfig.json', 'vite.config.ts'];
  const build = (part, outputs, sources) => {
    const builtAt = Math.min(...outputs.map(changedAt));
    if (builtAt > Math.max(...[...tools, ...sources].map(changedAt))) return;
    npm('run', '--silent', `build:${part}`, '--', '--logLevel', 'warn');
  };
  build('kernel', ['src/kernels/generated/binary.ts'], ['src/kernels/assembly']);
  build('node', ['dist/node/skewmix.js'], ['src']);
  // A build that fails may still write one of the two.
  build('site', ['dist/site/index.html', 'dist/site/sw.js'], ['src', 'public', 'index.html']);
}
