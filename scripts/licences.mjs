// Vite's own `build.license` misses what only workers bundle, and would print the same long text
// for each of several hundred @stdlib packages.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './commands.mjs';

const PACKAGE_FOLDER = /^[^\0]*\/node_modules\/(@[^/]+\/)?[^/]+/;
const LICENCE_FILE = /^(licen[cs]e|copying|notice)/i;
const RULE = '='.repeat(80);

function licenceOf(folder) {
  const read = (file) => readFileSync(join(folder, file), 'utf8').trim();
  const { name, version, license = 'no licence stated' } = JSON.parse(read('package.json'));
  const files = readdirSync(folder).filter((file) => LICENCE_FILE.test(file));
  return { title: `${name} ${version} (${license})`, text: files.map(read).join('\n\n') };
}

function notices(folders) {
  const titlesByText = new Map();
  for (const { title, text } of [...folders].sort().map(licenceOf)) {
    titlesByText.set(text, [...(titlesByText.get(text) ?? []), title]);
  }
  return [...titlesByText]
    .map(([text, titles]) => [RULE, ...titles, RULE, '', text, ''].join('\n'))
    .join('\n');
}

/**
 * The plugin `write` adds LICENCES.txt to a build. `collect` notes what a worker's build bundles,
 * and `others` names packages that are shipped without being imported.
 */
export function licences(others = []) {
  const folders = new Set([ROOT, ...others.map((name) => join(ROOT, 'node_modules', name))]);
  function note(_options, bundle) {
    for (const id of Object.values(bundle).flatMap(({ moduleIds = [] }) => moduleIds)) {
      const [folder] = PACKAGE_FOLDER.exec(id.replaceAll('\\', '/')) ?? [];
      if (folder) folders.add(folder);
    }
  }
  return {
    collect: { name: 'collect-licences', generateBundle: note },
    write: {
      name: 'write-licences',
      generateBundle(options, bundle) {
        note(options, bundle);
        this.emitFile({ type: 'asset', fileName: 'LICENCES.txt', source: notices(folders) });
      },
    },
  };
}
