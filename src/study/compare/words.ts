/** A comparison in words, the same in the page, the report and the terminal. */
import { countOf, formatCount, formatNumber, listOf, quote } from '../../data/format.ts';
import { pow } from '../../numerics/elementary.ts';
import {
  type Comparison,
  type Contrast,
  type Difference,
  LEAST_ROWS_FOR_MEDIAN,
} from './compare.ts';

/** The families of tests, by their names in a `Comparison`. */
export type Subject = 'abundance' | 'markers';

export const COMPOSITIONAL =
  'Shares add up to 100%, so one that grows makes the others shrink, even if their numbers are unchanged.';

export const isClear = ({ adjustedP }: { adjustedP: number | null }) =>
  adjustedP !== null && adjustedP < 0.05;

/** Without a subject, all of them. */
export const notesOn = ({ notes, markerNotes }: Comparison, subject?: Subject) =>
  subject === 'abundance' ? notes : [...notes, ...markerNotes];

/** The surest first, then those without a test by the size of their effect. */
export function ranked<Own extends Difference>(differences: Own[]): Own[] {
  const size = ({ effect }: Own) => Math.abs(effect ?? 0);
  return differences.toSorted((a, b) => (a.p ?? 2) - (b.p ?? 2) || size(b) - size(a));
}

export function formatP(p: number | null): string {
  if (p === null) return '–';
  // 0.0496 must not read as 0.05 beside a verdict that it is less.
  return p < 1e-4 ? '< 0.0001' : formatNumber(p, Math.abs(p - 0.05) < 5e-4 ? 4 : 2);
}

export const EFFECT_NAMES: Record<Subject, string> = {
  abundance: 'Odds ratio',
  markers: 'Difference',
};

/** Where one group has none of a population, the ratio's size is the offset's doing, and only a bound. */
export function isBound({ means, lower, upper }: Contrast, subject: Subject): boolean {
  return subject === 'abundance' && means.includes(0) && (lower ?? 0) * (upper ?? 0) > 0;
}

/** The effect and its interval. A log2 odds ratio is shown as the ratio. */
export function formatEffect(contrast: Contrast, subject: Subject): [string, string] {
  const { effect, lower, upper } = contrast;
  const shown = (value: number) =>
    subject === 'abundance'
      ? formatNumber(pow(2, value), value < 0 ? 2 : 3)
      : `${value > 0 ? '+' : ''}${formatNumber(value, 2)}`;
  if (effect === null) return ['–', ''];
  if (lower === null || upper === null) return [shown(effect), ''];
  if (isBound(contrast, subject))
    return [effect > 0 ? `> ${shown(lower)}` : `< ${shown(upper)}`, ''];
  return [shown(effect), `${shown(lower)} to ${shown(upper)}`];
}

export function formatMean(mean: number | null, subject: Subject): string {
  if (mean === null) return '–';
  return subject === 'abundance' ? `${formatNumber(100 * mean, 3)}%` : formatNumber(mean, 3);
}

export function verdictOf(
  difference: Difference,
  { groups }: Comparison,
  subject: Subject,
): string {
  const { untested, contrasts, means } = difference;
  if (untested) return `Not tested: ${untested}`;
  if (!isClear(difference)) return 'No clear difference';
  const absent = groups.filter((_, g) => subject === 'abundance' && means[g] === 0);
  if (absent.length > 0) return `Absent from ${listOf(absent)}`;
  const ways = Object.entries({ higher: 1, lower: -1 }).flatMap(([way, sign]) => {
    const own = contrasts.filter((one) => isClear(one) && sign * (one.effect ?? 0) > 0);
    return own.length > 0 ? `${way} in ${listOf(own.map(({ group }) => group))}` : [];
  });
  return (ways.join(', ') || 'the groups differ').replace(/^./, (first) => first.toUpperCase());
}

/** "patient (6) against control (6)", with what the numbers count. */
export function describeDesign({ groups, units, isPaired, design }: Comparison): string {
  const [reference, ...others] = groups.map((group, g) => {
    const size = units[g].filter(({ length }) => length > 0).length;
    return `${group} (n = ${formatCount(size)})`;
  });
  if (others.length === 0) return reference;
  return `${listOf(others)} against ${reference}${isPaired ? `, paired by ${design.paired}` : ''}`;
}

/** `noun` is what a cluster is called. */
export function headlineOf(comparison: Comparison, subject: Subject, noun = 'cluster'): string {
  const tested = comparison[subject].filter(({ p }) => p !== null);
  const clear = tested.filter(isClear).length;
  const [things, how] = subject === 'abundance' ? [noun, ' in abundance'] : ['median', ''];
  if (tested.length === 0) return `No ${things} could be tested`;
  if (clear === 0) return `No ${things} differs clearly${how}`;
  return `${formatCount(clear)} of ${countOf(tested.length, things)} ${clear === 1 ? 'differs' : 'differ'}${how}`;
}

/** For a paper's methods. */
export function methodOf({ design, groups, isPaired, offset, markers }: Comparison): string {
  const [each, all] = isPaired
    ? ['the paired t test', 'the F test of a linear model with a term for each block']
    : ["Welch's t test", "Welch's analysis of variance"];
  const unit = design.paired === undefined ? 'sample' : `value of ${quote(design.paired)}`;
  return [
    `The groups of ${quote(design.by)} were compared with ${quote(design.reference)} by ${each}${groups.length > 2 ? `, and all at once by ${all}` : ''}, with each ${unit} as one ${isPaired ? 'block' : 'observation'}.`,
    `Abundance was the log2 odds of a cluster's share of the clustered rows, after adding ${formatNumber(offset, 3)} to the share and to its complement; no variance was taken to be less than that of binomial counting.`,
    markers.length > 0 &&
      `Each marker's median was compared on its transformed scale, in samples with at least ${LEAST_ROWS_FOR_MEDIAN} rows of the cluster.`,
    markers.some(({ cofactor }) => cofactor) &&
      'Where a median was not positive, arcsinh replaced the logarithm for that marker and cluster, with the least positive median or the size of the most negative, whichever was larger, as its cofactor.',
    `P-values are two-sided, and were adjusted by the Benjamini-Hochberg method${markers.length > 0 ? ', for abundance and for medians separately' : ''}.`,
  ]
    .filter(Boolean)
    .join(' ');
}
