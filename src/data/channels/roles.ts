/** What the names of cytometry channels tell, as instruments, FlowJo, Cytobank and R write them. */

import type { NumberColumn, Table } from '../table.ts';
import { antigenOf, isotopeOf } from './antigens.ts';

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

const SCATTER = anyOf(
  word('[fs]sc|[vb]ssc|[fs]s[ ._-](lin|log|int|peak)'),
  '^[fs]s([ ._-][ahw])?$',
  word('(forward|side|back)[ ._-]?scatter'),
  // Sony's back scatter, and the light loss of BD's imaging sorters.
  word('bsc[ ._-]([ahw]|area|height|width)|light[ ._-]?loss'),
);

/** As FlowJo, flowWorkspace and Sony mark a compensated channel. */
const COMPENSATED = /^(?:FJ)?Comp[-._](.+)$|^<(.+)>$|^(.+?)[-._ ]\(?Comp(?:ensated)?\)?$/i;

/** A spectral instrument's detector, by laser, number and wavelength: "YG3 (625)-A". */
const SPECTRAL_DETECTOR = /^(UV|V|B|YG|R|ImgB)\d+[ .]+\(?\d{3}[).]/;

const PULSE = /^(.+[-._ ])(A|H|W|T|Area|Height|Width)$/;

/** What the instrument or its software notes about each event. */
const RECORDS = {
  'a time or date': anyOf('^time([ ._([-]|$)', '[ ._-]time$', '^(delta|trace)time|^timestamp'),
  'the length or shape of a pulse': anyOf(
    '^(event|cell)[ ._-]*length[ ._-]*$',
    '(^|[ ._-]|event)width$',
    '^(doublet|center|offset|residual|amplitude)$',
  ),
  'the instrument’s bookkeeping': anyOf(
    '^hdr[-.]',
    '^event([ ._-]*(#|count|num|number))?[ ._-]*$',
    '^(sort|file[ ._-]?(number|num))$',
    '^(phase|drop|waveform|packet|protocol|reserved|plate|region)[ ._-]?(offset|phase|id|present|index|count|label|location|position|\\d)',
    '^(event|sort)[ ._-]?(label|id|index|number\\d|result|destination|decision)',
    '^(saturated(channels\\d*)?|sorted|merged|flow[ ._-]?rate|index[ ._-]?sort.*)$',
  ),
  'a feature of the cell’s image': anyOf(
    '^(size|eccentricity|diffusivity|correlation|(max|total)[ .]intensity|(radial|(long|short)[ .]axis)[ .]moment|(delta[ .])?(center[ .]of[ .]mass|com)([ .][xy])?)( ?\\(|\\.\\.)',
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

type Labels = Pick<NumberColumn, 'name' | 'marker' | 'role'>;

function firstMatch(rules: Record<string, RegExp>, labels: string[]): string | undefined {
  return Object.keys(rules).find((use) => labels.some((label) => rules[use].test(label)));
}

export const isScatter = (name: string) => SCATTER.test(name);

/** By its name, or by what its file states. */
export const measuresScatter = ({ name, role }: Labels) => role === 'scatter' || isScatter(name);

/** Whether a channel may hold a dye or a metal. */
export const isSignal = (channel: Labels) =>
  !measuresScatter(channel) && channel.role !== 'record' && !isBookkeeping(channel.name);

/** The name that a channel had before it was compensated, if its name says that it was. */
export const uncompensatedName = (name: string) => COMPENSATED.exec(name)?.slice(1).find(Boolean);

export const isCompensatedName = (name: string) => COMPENSATED.test(name);

/** Whether it is one of the detectors from which a spectral instrument unmixes its dyes. */
export const isRawDetector = ({ name, role }: Labels) =>
  role === 'raw' || SPECTRAL_DETECTOR.test(name);

export const isFluorescence = (name: string) => FLUORESCENCE.test(name);

export const isMassChannel = (name: string) => ISOTOPE.test(name);

/** Clocks, counters, pulse widths, barcodes, beads and DNA. A viability stain is scaled like any dye. */
const isBookkeeping = (name: string) =>
  ![undefined, 'a viability stain'].includes(housekeepingUse({ name }));

/** Whether a channel is known by its isotope alone, with no antibody named. */
export function isBareIsotope({ name, marker = '' }: Labels): boolean {
  return isotopeOf(name) !== undefined && !antigenOf(name) && !antigenOf(marker);
}

/** What a channel is for, in words, if that is not to tell types of cell apart. */
export function housekeepingUse({ name, marker = '', role }: Labels): string | undefined {
  const isotope = isotopeOf(name) ?? isotopeOf(marker) ?? '';
  if (/^Ir19[13]$/.test(isotope)) return 'a DNA stain';
  // A detector that is called DAPI may well carry an antibody, and then its marker says so.
  const reagent = antigenOf(marker) ? marker : name;
  return (
    firstMatch(RECORDS, [name, marker]) ??
    (role === 'record' ? 'the instrument’s bookkeeping' : undefined) ??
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

/** A test of whether a name is a detector's second amplifier: scatter is best linear, and dyes logarithmic. */
export function secondAmplifiers(names: readonly string[]): (name: string) => boolean {
  const known = new Set(names.map((name) => name.toLowerCase()));
  return (name) => {
    const [spare, better] = isScatter(name) ? ['log', 'lin'] : ['lin', 'log'];
    const lower = name.toLowerCase();
    const twin = lower.replace(new RegExp(`(?<=[ ._-])${spare}(?=[ah]?$)`), better);
    return twin !== lower && known.has(twin);
  };
}

/** The detector in a name, and the initial of what is measured of its pulse. */
function pulseOf(name: string): { detector: string; feature: string } | undefined {
  const channel = name.split('::')[0].trim();
  const [, detector, feature] = PULSE.exec(uncompensatedName(channel) ?? channel) ?? [];
  return detector ? { detector, feature: feature[0] } : undefined;
}

/** Tells, in words, what a name measures of a pulse if that adds nothing to the areas among `names`. */
export function sparePulseFeatures(names: readonly string[]): (name: string) => string | undefined {
  const pulses = names.flatMap((name) => pulseOf(name) ?? []);
  const areas = new Set(
    pulses.flatMap(({ detector, feature }) => (feature === 'A' ? detector : [])),
  );
  return (name) => {
    const { detector = '', feature } = pulseOf(name) ?? {};
    if (feature === 'W' || (feature === 'H' && areas.has(detector)))
      return 'the height or width of a pulse';
    return feature === 'T' && areas.has(detector) ? 'the time to a pulse’s peak' : undefined;
  };
}
