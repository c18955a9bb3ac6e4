/** Labels that look alike, but are spelled differently. */
import { listOf, quote } from '../format.ts';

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

/** What is left of a name without case and punctuation, which R and people tend to change. */
const skeleton = (name: string) => name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');

/** Whether one letter is missing, added or wrong, or two are swapped. A digit is no slip: CD4 is not CD8. */
function differBySlip(a: string, b: string): boolean {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  if (Math.max(a.length, b.length) < 4 || /\d/.test(a.charAt(at) + b.charAt(at))) return false;
  const [x, y] = [a.slice(at), b.slice(at)];
  const swapped = x.charAt(1) + x.charAt(0) + x.slice(2);
  return x.slice(1) === y || x === y.slice(1) || x.slice(1) === y.slice(1) || swapped === y;
}

/** The sentence that follows the refusal of a name that is not among `names`. */
export function cureForName(name: string, names: string[]): string {
  const near =
    names.find((candidate) => skeleton(candidate) === skeleton(name)) ??
    names.find((candidate) => differBySlip(skeleton(candidate), skeleton(name)));
  return near ? `Did you mean ${quote(near)}?` : `Choose from ${listOf(names.map(quote))}.`;
}
