import { listOf, quote } from '../format.ts';

/** Makes names unique and not blank. A name that is already so is never changed. */
export function uniqueNames(written: readonly string[]): { names: string[]; notes: string[] } {
  const reserved = new Set(written);
  const given = new Set<string>();
  const lastCopy = new Map<string, number>();
  const changes: string[] = [];

  const names = written.map((original, position) => {
    const stem = original || `column ${position + 1}`;
    let name = stem;
    while (given.has(name) || (name !== original && reserved.has(name))) {
      const copy = (lastCopy.get(stem) ?? 1) + 1;
      lastCopy.set(stem, copy);
      name = `${stem} (${copy})`;
    }
    given.add(name);
    if (name !== original) changes.push(quote(name));
    return name;
  });
  const notes = changes.length ? [`Blank or repeated names became ${listOf(changes)}.`] : [];
  return { names, notes };
}
