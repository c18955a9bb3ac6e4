/** The names of samples, which come from those of their files. */
import { EXTENSIONS } from '../../data/read/formats.ts';

const EXTENSION = new RegExp(`(?<=.)\\.(${EXTENSIONS.join('|')})(\\.gz)?$`, 'i');
const SHEET = /^(sample[ ._-]?sheet|samples|meta[ ._-]?data|annotations?)$/i;

const folded = (name: string) => name.normalize().toLowerCase();
const baseOf = (path: string) => path.split(/[/\\]/).at(-1) ?? path;

export const stemOf = (path: string): string => baseOf(path).replace(EXTENSION, '');

/** Whether a file that is found in a folder is taken for data. */
export const isDataFile = (path: string): boolean =>
  EXTENSION.test(path) && !/^(\.|~\$)/.test(baseOf(path));

export const isSheetName = (path: string): boolean => SHEET.test(stemOf(path));

/** All different, even on a disk that ignores case: later ones get -2, -3 and so on. */
export function distinctNames(names: string[]): string[] {
  const taken = new Set<string>();
  return names.map((wanted) => {
    let name = wanted;
    for (let copy = 2; taken.has(folded(name)); copy++) name = `${wanted}-${copy}`;
    taken.add(folded(name));
    return name;
  });
}

/** Each file's stem. Where files share one, as plates of wells do, their folders' names go first. */
export function sampleNames(paths: string[]): string[] {
  const counts = new Map<string, number>();
  for (const stem of paths.map(stemOf).map(folded)) counts.set(stem, (counts.get(stem) ?? 0) + 1);
  return distinctNames(
    paths.map((path) => {
      const folder = path.split(/[/\\]/).at(-2)?.replace(/^\.+$/, '');
      const shared = (counts.get(folded(stemOf(path))) ?? 0) > 1;
      return shared && folder ? `${folder}_${stemOf(path)}` : stemOf(path);
    }),
  );
}

/** A name from a user's table, made fit to be part of a file's name on any system. */
export function safeFileName(name: string): string {
  return name.replace(/[\p{Cc}<>:"/\\|?*]+|^[. ]+/gu, '_').slice(0, 120) || '_';
}
