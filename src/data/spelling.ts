/** Labels that look alike, but are spelled differently. */
import { listOf, quote } from './format.ts';

/** Without invisible characters, and with one ordinary blank for each run of blanks. */
export const withPlainBlanks = (text: string) =>
  text
    .replace(/[\u00ad\u200b\u200e\u200f\u2060\ufeff]/g, '')
    .replace(/[^\S\n]+/g, ' ')
    .trim();

/** What is left without case, blanks, a closing full stop and the kind of dash. */
export function looseSpelling(label: string): string {
  // In genotypes such as AA, Aa and AaBb, case is the meaning.
  if (/^(([a-z])\2){1,4}$/i.test(label)) return label;
  return withPlainBlanks(label)
    .toLowerCase()
    .replace(/(?<=\p{L})[ _‐-―-]|[ _](?=\p{L})|(?<=\p{L})\.$/gu, (gap, at, all) =>
      at === all.length - 1 && gap !== '.' ? gap : '',
    );
}

/** A doubt about labels that may be one, such as "Treated" and "treated". */
export function lookalikeNotes(column: string, labels: string[], keyOf = looseSpelling): string[] {
  const firsts = new Map<string, string>();
  const pairs = [...new Set(labels)].flatMap((label) => {
    const key = keyOf(label);
    const first = firsts.get(key);
    if (first !== undefined) return `${quote(first)} beside ${quote(label)}`;
    firsts.set(key, label);
    return [];
  });
  if (pairs.length === 0) return [];
  return [
    `Column ${quote(column)} has ${listOf(pairs.slice(0, 3), pairs.length)}. They count as different; if they are the same, spell them alike.`,
  ];
}
