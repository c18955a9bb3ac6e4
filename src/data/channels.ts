/** What the names of cytometry channels tell, as instruments, FlowJo, Cytobank and R write them. */

import type { Table } from './table.ts';

const SCATTER = /(^|[^a-z])([fs]sc|[fs]s[ ._-](lin|log|int|peak))(?![a-z])|^[fs]s([ ._-][ahw])?$/i;
const METAL =
  'Y|Rh|Pd|Cd|In|Sn|Te|I|Xe|Cs|Ba|La|Ce|Pr|Nd|Pm|Sm|Eu|Gd|Tb|Dy|Ho|Er|Tm|Yb|Lu|Ir|Pt|Bi';
const MASS = '(?:89|1\\d\\d|20\\d)';
const ISOTOPE = new RegExp(
  `(?:${METAL})${MASS}[).]?D[di]|[|(](?:${METAL})${MASS}(?!\\d)|^${MASS}(?:${METAL})(?![a-z])`,
);
const FLUORESCENCE = new RegExp(
  [
    '^(FJ)?Comp[-.]',
    '^FL ?\\d+[-. ](A|H|Lin|Log|INT)',
    '(^|[^A-Za-z])(CD\\d+|FITC|PerCP|APC|BU?V\\d{3}|Alexa|AF\\d{3}|Pacific|[EY]?GFP)',
    '(^|[^A-Za-z])PE[-. ]',
  ].join('|'),
);
const BOOKKEEPING = new RegExp(
  [
    '^time([ ._([-]|$)',
    '[ ._-]time$',
    '^(pi|draq7|live)$',
    '^hdr[-.]',
    '^event([ ._-]*(#|count|number|length))?[ ._-]*$',
    '^cell[ ._-]length$',
    '(^|[ ._-])width$',
    '^(doublet|sort|center|offset|residual|file[ ._-]?(number|num))$',
    '(^|[^a-z])(barcode|bc\\d+|beads?|dna\\d?|viability|cisplatin|dead|zombie|dapi|7.?aad)(?![a-z])',
    '(^|[^a-z])l[/.]d(?![a-z])',
    'ir19[13]|19[13]ir',
  ].join('|'),
  'i',
);

export const isScatter = (name: string) => SCATTER.test(name);

export const isFluorescence = (name: string) => FLUORESCENCE.test(name);

export const isMassChannel = (name: string) => ISOTOPE.test(name);

/** Clocks, counters, pulse widths, barcodes, beads, DNA and viability: for gating, not clustering. */
export const isBookkeeping = (name: string) => BOOKKEEPING.test(name);

/** Two telling names are asked for, since one may be chance. */
export function isCytometry(names: readonly string[]): boolean {
  const telling = (name: string) => isScatter(name) || isMassChannel(name) || isFluorescence(name);
  return names.filter(telling).length >= 2;
}

/** Whether a table comes from a cytometer, by what its file states or by its names. */
export function holdsEvents({ columns }: Pick<Table, 'columns'>): boolean {
  return (
    columns.some((column) => column.kind === 'number' && (column.marker || column.limits)) ||
    isCytometry(columns.map(({ name }) => name))
  );
}

/** Whether `name` is a detector's second amplifier: scatter is best linear, and dyes logarithmic. */
export function repeatsAmplifier(name: string, names: readonly string[]): boolean {
  const [spare, better] = isScatter(name) ? ['log', 'lin'] : ['lin', 'log'];
  const lower = name.toLowerCase();
  const twin = lower.replace(new RegExp(`(?<=[ ._-])${spare}(?=[ah]?$)`), better);
  return twin !== lower && names.some((other) => other.toLowerCase() === twin);
}

/** Whether `name` is the height or width of a pulse whose area is among `names`. */
export function repeatsPulse(name: string, names: readonly string[]): boolean {
  const detector = (full: string) => full.split('::')[0].trim();
  const pulse = /^(.+[-._])([HW])$/.exec(detector(name));
  if (!pulse) return false;
  return pulse[2] === 'W' || names.some((other) => detector(other) === `${pulse[1]}A`);
}
