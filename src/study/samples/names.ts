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

/**
 * Each sample's group, if one word of the names parts them into groups of two or more, as "control"
 * and "treated" do. A number at a word's end is a replicate's, unless it is all that differs.
 */
export function groupsInNames(names: string[]): string[] | undefined {
  const words = names.map((name) => name.match(/[\p{L}\p{N}]+/gu) ?? []);
  const places = [...(words[0] ?? []).keys()].flatMap((i) => [i, -1 - i]);
  const columns = places.map((place) => words.map((own) => own.at(place) ?? ''));
  const parts = (groups: string[]) =>
    new Set(groups).size > 1 &&
    groups.every((one) => /\p{L}/u.test(one) && groups.indexOf(one) < groups.lastIndexOf(one));
  return [...columns, ...columns.map((all) => all.map((word) => word.replace(/\d+$/, '')))]
    .filter(parts)
    .sort((a, b) => new Set(a).size - new Set(b).size)
    .at(0);
}
