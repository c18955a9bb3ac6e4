/** What the names of cytometry channels tell, as instruments, FlowJo, Cytobank and R write them. */

import { antigenOf, isotopeOf } from './antigens.ts';
import type { NumberColumn, Table } from './table.ts';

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
    '^FL ?\\d+([-. ](A|H|Lin|Log|INT)|$)',
    '(^|[^A-Za-z])(CD\\d+|FITC|PerCP|APC|BU?V\\d{3}|Alexa|AF\\d{3}|Pacific|[EY]?GFP)',
    '(^|[^A-Za-z])PE[-. ]',
  ].join('|'),
);

const anyOf = (...patterns: string[]) => new RegExp(patterns.join('|'), 'i');
const word = (choices: string) => `(^|[^a-z])(${choices})(?![a-z])`;

/** What the instrument or its software notes about each event. */
const RECORDS = {
  'a time or date': anyOf('^time([ ._([-]|$)', '[ ._-]time$'),
  'the length or shape of a pulse': anyOf(
    '^(event|cell)[ ._-]*length[ ._-]*$',
    '(^|[ ._-])width$',
    '^(doublet|center|offset|residual|amplitude)$',
  ),
  'the instrument’s bookkeeping': anyOf(
    '^hdr[-.]',
    '^event([ ._-]*(#|count|num|number))?[ ._-]*$',
    '^(sort|file[ ._-]?(number|num))$',
  ),
};

/** Reagents that serve to clean or sort the events, and say nothing of a cell's type. */
const REAGENTS = {
  'a viability stain': anyOf(
    '^(pi|live|ld|aqua)$',
    word('viab(ility)?|cis-?(pt|platin)|(live)?dead|l[/._-]d|zombie|ghost|vivid|fv[sd]'),
    word('dapi|7.?aad|draq7|sytox|propidium'),
  ),
  'a DNA stain': anyOf(word('dna\\d?|intercalator|iridium|hoechst|draq5')),
  'a channel for beads': anyOf(word('(eq)?beads?|beaddist|eq[46]')),
  'a sample barcode': anyOf(
    word('barcod(es?|ing)|m?bc[ _-]?\\d+|bc_separation_dist|mahalanobis_dist'),
    '(^|[ _])bc$',
  ),
};

/** What a mass channel is used for when no antibody is named on it. */
const BARE_ISOTOPES = {
  'a viability stain': /^(Rh103|Pt19[458])$/,
  'a channel for beads': /^Ce140$/,
  'a sample barcode': /^Pd/,
  'a channel for background': /^(BCKG|Xe|Ba|Cs|Sn|Pb|I\d)/,
};

function firstMatch(rules: Record<string, RegExp>, labels: string[]): string | undefined {
  return Object.keys(rules).find((use) => labels.some((label) => rules[use].test(label)));
}

export const isScatter = (name: string) => SCATTER.test(name);

export const isFluorescence = (name: string) => FLUORESCENCE.test(name);

export const isMassChannel = (name: string) => ISOTOPE.test(name);

/** Clocks, counters, pulse widths, barcodes, beads and DNA. A viability stain is scaled like any dye. */
export const isBookkeeping = (name: string) =>
  ![undefined, 'a viability stain'].includes(housekeepingUse({ name }));

type Labels = Pick<NumberColumn, 'name' | 'marker'>;

/** Whether a channel is known by its isotope alone, with no antibody named. */
export function isBareIsotope({ name, marker = '' }: Labels): boolean {
  return isotopeOf(name) !== undefined && !antigenOf(name) && !antigenOf(marker);
}

/** What a channel is for, in words, if that is not to tell types of cell apart. */
export function housekeepingUse({ name, marker = '' }: Labels): string | undefined {
  const isotope = isotopeOf(name) ?? isotopeOf(marker) ?? '';
  if (/^Ir19[13]$/.test(isotope)) return 'a DNA stain';
  // A detector that is called DAPI may well carry an antibody, and then its marker says so.
  const reagent = antigenOf(marker) ? marker : name;
  return (
    firstMatch(RECORDS, [name, marker]) ??
    firstMatch(REAGENTS, [reagent]) ??
    (isBareIsotope({ name, marker }) ? firstMatch(BARE_ISOTOPES, [isotope]) : undefined)
  );
}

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
