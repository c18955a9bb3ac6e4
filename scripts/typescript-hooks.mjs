// Lets Node import the sources as its own modules, which the unit tests do. Vite's module runner
// turns each use of an import into a call of a getter, and numerical code then runs far slower.
import { readFile } from 'node:fs/promises';
import { register } from 'node:module';
import { fileURLToPath } from 'node:url';
import { isMainThread } from 'node:worker_threads';

// Node loads this file a second time, in a thread of its own, for `load`.
if (isMainThread) {
  register(import.meta.url);
  process.setSourceMapsEnabled(true);
}

const asModule = (source) => ({ format: 'module', source, shortCircuit: true });

/** As a bundler does, it also exports each field by name. */
function jsonModule(text) {
  const fields = Object.keys(JSON.parse(text))
    .map((key) => JSON.stringify(key))
    .map((key, i) => `const field${i} = whole[${key}]; export { field${i} as ${key} };`);
  return `const whole = JSON.parse(${JSON.stringify(text)}); export default whole; ${fields.join('')}`;
}

export async function load(url, context, next) {
  const [, kind] = url.match(/\.(tsx?|css|json)(\?.*)?$/) ?? [];
  if (!kind) return next(url, context);
  if (kind === 'css') return asModule('');

  const path = fileURLToPath(url);
  const text = await readFile(path, 'utf8');
  if (kind === 'json') return asModule(jsonModule(text));

  const { transformWithOxc } = await import('vite');
  const { code, map } = await transformWithOxc(text, path, {
    define: { 'import.meta.env.BASE_URL': '"/"' },
  });
  const encoded = Buffer.from(JSON.stringify(map)).toString('base64');
  return asModule(`${code}\n//# sourceMappingURL=data:application/json;base64,${encoded}`);
}
