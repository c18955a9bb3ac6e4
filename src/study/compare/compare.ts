/** Which populations differ between groups of samples. docs/reference/comparing.md gives the method and its trials. */
import {
  type ColumnTransform,
  scaleOf,
  transformOf,
} from '../../cytometry/transforms/transform.ts';
import { countOf, listOf, quote } from '../../data/format.ts';
import { log2 } from '../../numerics/elementary.ts';
import { meanOf, medianOf } from '../../numerics/statistics.ts';
import { indexOfMax, sum, zeros } from '../../numerics/vector.ts';
import type { Tally } from '../counts/tally.ts';
import type { Grouping } from '../samples/sheet.ts';
import { adjusted } from './adjust.ts';
import type { Design } from './design.ts';
import { type Layout, layoutOf } from './layout.ts';
import { type Estimate, independentTest, known, pairedTest } from './means.ts';
import { markersOf, mediansOf, transformForMedians } from './measures.ts';

/** A median of fewer rows takes no part. */
export const LEAST_ROWS_FOR_MEDIAN = 10;
/** A group whose samples are this many times smaller than another's may miss a rare population. */
const UNEQUAL_SIZES = 2;
/** It does, if a sample of it would hold fewer rows of that population than this. */
const LEAST_EXPECTED = 3;
/** Below this, the shares of a sample are too coarse to go without a warning. */
const FEW_ROWS = 100;

export interface ComparedStudy {
  tallies: Tally[];
  groupings: Grouping[];
  transforms: ColumnTransform[];
}

interface Described {
  /** By group: the mean share, or the mean of the transformed medians put back into original units. */
  means: (number | null)[];
  /** By group: how many samples, or donors, took part. */
  samples: number[];
}

/** One group against the reference. It describes those two, in a paired design by their whole pairs. */
export interface Contrast extends Estimate, Described {
  group: string;
  adjustedP: number | null;
}

type Untested = 'too few samples' | 'too few rows' | 'no variation';

/** The effect is that of the group furthest from the reference, and all else is of all groups. */
export interface Difference extends Contrast {
  /** From 1. */
  cluster: number;
  /** The marker, for a difference in medians. */
  column?: string;
  /** That of the arcsinh which stood in for the marker's logarithm. */
  cofactor?: number;
  contrasts: Contrast[];
  floored: boolean;
  /** Why there is no p-value. */
  untested?: Untested;
}

export interface Comparison extends Layout {
  design: Design & { reference: string };
  /** Added to each share before its log odds are taken. */
  offset: number;
  /** For each cluster. Effects are log2 odds ratios. */
  abundance: Difference[];
  /** For each cluster and marker. Effects are differences on the marker's transformed scale. */
  markers: (Difference & { column: string })[];
  /** Those that bear on the medians alone. */
  markerNotes: string[];
}

export function compareSamples(study: ComparedStudy, design: Design): Comparison {
  const { tallies, groupings } = study;
  const layout = layoutOf(tallies, groupings, design);
  const { offset, abundance } = compareAbundance(tallies, layout);
  const markers = compareMedians(study, layout);
  return {
    design: { ...design, reference: layout.groups[0] },
    ...layout,
    offset,
    abundance: withAdjustment(abundance),
    markers: withAdjustment(markers),
    notes: [...sizeNotes(layout, design), ...layout.notes, ...rowNotes(tallies, layout, abundance)],
    markerNotes: markerNotes(tallies, layout, markers),
  };
}

/** By group and unit, from a value for each sample. A donor who is left with one value has no pair. */
export function unitValues({ units, isPaired }: Layout, values: number[]): number[][] {
  const means = units.map((own) => own.map((unit) => meanOf(known(unit.map((j) => values[j])))));
  if (!isPaired) return means;
  const hasPair = means[0].map((_, i) => known(means.map((own) => own[i])).length > 1);
  return means.map((own) => own.map((mean, i) => (hasPair[i] ? mean : Number.NaN)));
}

/** `back` puts a mean of the values into the units in which it is shown. */
const describing =
  (values: number[], back = (mean: number) => mean) =>
  (layout: Layout): Described => {
    const groups = unitValues(layout, values).map(known);
    return {
      means: groups.map((own) => (own.length > 0 ? back(meanOf(own)) : null)),
      samples: groups.map(({ length }) => length),
    };
  };

const sizesOf = ({ units }: Layout) => units.map((own) => own.filter((u) => u.length > 0).length);
const isTestable = (sizes: number[]) => sizes.filter((size) => size > 1).length > 1;

/** `values` are tested, and `describe` gives each group's size and mean under a layout. */
function differenceOf(
  layout: Layout,
  values: number[],
  describe: (layout: Layout) => Described,
  floors = zeros(layout.groups.length),
) {
  const test = layout.isPaired ? pairedTest : independentTest;
  const { estimates, p, floored } = test(unitValues(layout, values), floors);
  const contrasts = estimates.map(
    (estimate, g): Contrast => ({
      group: layout.groups[g + 1],
      ...estimate,
      adjustedP: null,
      ...describe({ ...layout, units: [layout.units[0], layout.units[g + 1]] }),
    }),
  );
  const furthest = contrasts[
    indexOfMax(contrasts.map(({ effect }) => (effect === null ? -1 : Math.abs(effect))))
  ] ?? { group: layout.groups[0], effect: null, lower: null, upper: null, p, adjustedP: null };
  const { means, samples } = describe(layout);
  let untested: Untested = isTestable(samples) ? 'no variation' : 'too few rows';
  if (!isTestable(sizesOf(layout))) untested = 'too few samples';
  return { ...furthest, p, means, samples, contrasts, floored, ...(p === null && { untested }) };
}

function compareAbundance(tallies: Tally[], layout: Layout) {
  const totals = tallies.map(({ sizes }) => sum(sizes));
  const members = layout.units.map((own) => own.flat());
  const typical = members.map((own) => medianOf(own.map((j) => totals[j])));
  const smallest = Math.min(...known(typical));
  // Half a row, but the same share for all: otherwise zeros would differ by the size of their samples.
  const offset = 0.5 / smallest;
  const logOdds = (share: number) => log2((share + offset) / (1 - share + offset));
  const areUnequal = Math.max(...known(typical)) > UNEQUAL_SIZES * smallest;

  const abundance = (tallies[0]?.sizes ?? []).map((_, k): Difference => {
    const shares = tallies.map(({ sizes }, j) => sizes[k] / totals[j]);
    // Samples cannot agree better than counting allows: the binomial variance, by the delta method.
    const share = meanOf(members.flat().map((j) => shares[j]));
    const slope = (1 / (share + offset) + 1 / (1 - share + offset)) / Math.LN2;
    const floors = typical.map((rows) => (slope ** 2 * share * (1 - share)) / rows);
    const difference = differenceOf(layout, shares.map(logOdds), describing(shares), floors);
    const highest = Math.max(...difference.means.map((mean) => mean ?? 0));
    const isUnseen = areUnequal && highest * smallest < LEAST_EXPECTED;
    return {
      cluster: k + 1,
      ...(isUnseen && !difference.untested ? withoutTest(difference) : difference),
    };
  });
  return { offset, abundance };
}

function withoutTest<Tested extends Pick<Difference, 'contrasts'>>(difference: Tested) {
  const none = { lower: null, upper: null, p: null };
  const contrasts = difference.contrasts.map((contrast) => ({ ...contrast, ...none }));
  return { ...difference, ...none, contrasts, untested: 'too few rows' as const };
}

function compareMedians({ tallies, transforms }: ComparedStudy, layout: Layout) {
  const markers = markersOf(tallies);
  return (tallies[0]?.sizes ?? []).flatMap((_, k) =>
    markers.map((column) => {
      const medians = soundMedians(tallies, column, k);
      const usual = transformOf(transforms, column);
      const transform = transformForMedians(usual, usedIn(layout, medians));
      const { forward, inverse } = scaleOf(transform);
      const values = medians.map(forward);
      return {
        cluster: k + 1,
        column,
        ...(transform !== usual &&
          transform.kind === 'arcsinh' && { cofactor: transform.cofactor }),
        ...differenceOf(layout, values, describing(values, inverse)),
      };
    }),
  );
}

/** By sample, in original units. NaN where it would rest on too few rows. */
export function soundMedians(tallies: Tally[], column: string, k: number): number[] {
  return tallies.map((tally) =>
    tally.sizes[k] < LEAST_ROWS_FOR_MEDIAN ? Number.NaN : mediansOf(tally, column)[k],
  );
}

/** The overall tests are one family, and the contrasts another. With two groups they are the same. */
function withAdjustment<Tested extends Difference>(differences: Tested[]): Tested[] {
  const overall = adjusted(differences.map(({ p }) => p));
  const each = adjusted(differences.flatMap(({ contrasts }) => contrasts.map(({ p }) => p)));
  return differences.map((difference, i) => ({
    ...difference,
    adjustedP: overall[i],
    contrasts: difference.contrasts.map((contrast, g, { length }) => ({
      ...contrast,
      adjustedP: each[i * length + g],
    })),
  }));
}

function sizeNotes(layout: Layout, { by, paired }: Design): string[] {
  const { groups } = layout;
  if (groups.length < 2) {
    return [
      `There is nothing to compare: every sample is in the group ${quote(groups[0])} of ${quote(by)}.`,
    ];
  }
  const sizes = sizesOf(layout);
  const having = (fits: (size: number) => boolean) =>
    listOf(groups.flatMap((group, g) => (fits(sizes[g]) ? `${quote(group)} has ${sizes[g]}` : [])));
  const units = paired === undefined ? 'samples' : `values of ${quote(paired)}`;
  const [lone, scant] = [having((size) => size < 2), having((size) => size === 2)];
  const loss = isTestable(sizes) ? 'to test every group' : 'for any p-value';
  return [
    lone && `Too few samples ${loss}: a group needs at least 2 ${units}, and ${lone}.`,
    scant &&
      `Too few samples for p-values that can be trusted: a group should have at least 3 ${units}, and ${scant}.`,
  ].filter(Boolean);
}

const usedIn = <Each>({ units }: Layout, all: Each[]) => units.flat(2).map((j) => all[j]);
const clustersOf = (numbers: number[]) =>
  `cluster${numbers.length > 1 ? 's' : ''} ${listOf(numbers.map(String))}`;

function rowNotes(tallies: Tally[], layout: Layout, abundance: Difference[]): string[] {
  const small = usedIn(layout, tallies).filter(({ sizes }) => sum(sizes) < FEW_ROWS);
  const unseen = abundance.flatMap(({ cluster, untested }) =>
    untested === 'too few rows' ? cluster : [],
  );
  return [
    small.length > 0 &&
      `Fewer than ${FEW_ROWS} rows are clustered in ${listOf(small.map(({ name }) => quote(name)))}. Their shares are coarse, but count as much as any.`,
    unseen.length > 0 &&
      `The abundance of ${clustersOf(unseen)} is not tested: one group's samples are so much smaller than another's that they could miss what is so rare.`,
  ].filter((note) => note !== false);
}

function markerNotes(tallies: Tally[], layout: Layout, markers: Comparison['markers']): string[] {
  const used = usedIn(layout, tallies);
  const measured = used.filter(({ medians }) => medians);
  const thin = (measured[0]?.sizes ?? []).flatMap((_, k) =>
    measured.some(({ sizes }) => sizes[k] < LEAST_ROWS_FOR_MEDIAN) ? k + 1 : [],
  );
  const columnsWhere = (holds: (marker: (typeof markers)[number]) => boolean) => {
    const columns = [...new Set(markers.filter(holds).map(({ column }) => quote(column)))];
    return listOf(columns.slice(0, 5), columns.length);
  };
  const unlogged = columnsWhere(({ cofactor }) => cofactor !== undefined);
  const lacking = columnsWhere(({ column, cluster }) =>
    measured.some(
      (tally) =>
        tally.sizes[cluster - 1] >= LEAST_ROWS_FOR_MEDIAN &&
        Number.isNaN(mediansOf(tally, column)[cluster - 1]),
    ),
  );
  return [
    unlogged !== '' &&
      `Some medians of ${unlogged} are zero or less, and have no logarithm. In those clusters, all samples are compared on an arcsinh scale instead.`,
    lacking !== '' &&
      `Some samples have no value of ${lacking} in a cluster, and are left out of that comparison.`,
    thin.length > 0 &&
      `Some samples have fewer than ${LEAST_ROWS_FOR_MEDIAN} rows in ${clustersOf(thin)}. Those medians are left out of the comparison.`,
    measured.length < used.length &&
      `Markers are compared without ${countOf(used.length - measured.length, 'sample')} counted by an earlier version, which kept no medians. Label those files again.`,
  ].filter((note) => note !== false);
}
