/**
 * How alike the samples are, marker by marker. Two distributions lie apart by the mean distance
 * between their quantiles (the earth mover's distance), in the marker's standard deviations.
 */
import { listOf, quote } from '../../data/format.ts';
import type { Subsample } from '../../mixture/rows/samples.ts';
import { deviationOf, meanOf, medianOf, quantilesOf } from '../../numerics/statistics.ts';
import { tabulate, type Vector } from '../../numerics/vector.ts';

const SHARES = tabulate(50, (i) => (i + 0.5) / 50);

/** With fewer samples, none can be told from the rest. */
export const FEWEST_TO_FLAG = 4;
/** Samples that are alike and make up more than this share of the study are a group. */
const LARGEST_STRAY_SHARE = 0.2;
/**
 * In first quartiles of the gaps between samples. Where samples drift by a normal law, up to 4% of
 * studies have a gap this wide, whether of 4 samples or 40, and of 3 markers or 30.
 */
const WIDEST_GAP = 8;
/** Times 1/√rows, about the least that the quartile can be by sampling alone. */
const SAMPLING_NOISE = 0.5;
/** A smaller gap is of no consequence, however alike the others are. */
const LEAST_GAP = 0.25;

interface Profile {
  name: string;
  rows: number;
  quantiles: Vector;
}

const present = (values: Float64Array) => values.filter((value) => !Number.isNaN(value));

/** Of the samples that have the marker. */
function profilesOf(samples: Subsample[], marker: number): Profile[] {
  return samples.flatMap(({ name, columns }) => {
    const values = present(columns[marker]);
    const rows = values.length;
    return rows > 0 ? [{ name, rows, quantiles: quantilesOf(values, SHARES) }] : [];
  });
}

/** The median sample's deviation, which neither wild values nor a wild sample can swell. */
function unitOf(profiles: Profile[]): number {
  const all = profiles.flatMap(({ quantiles }) => quantiles);
  return medianOf(profiles.map(({ quantiles }) => deviationOf(quantiles))) || deviationOf(all) || 1;
}

type Gap = (one: Vector, other: Vector) => number;

const meanGap: Gap = (one, other) =>
  one.reduce((total, value, i) => total + Math.abs(value - other[i]), 0) / one.length;

/** Over every fifth quantile. Unlike the mean, it is little moved by the populations' shares. */
const medianGap: Gap = (one, other) =>
  medianOf(tabulate(one.length / 5, (i) => Math.abs(one[5 * i + 2] - other[5 * i + 2])));

/** From each sample to the others. */
function gapsBetween(profiles: Profile[], unit: number, gap: Gap): Vector[] {
  return profiles.map((one) =>
    profiles.flatMap((other) => (other === one ? [] : gap(one.quantiles, other.quantiles) / unit)),
  );
}

/**
 * By marker, the names of the samples that lie far from their nearest few. Near neighbours and a low
 * quartile both look within groups.
 */
function straysAmong(markers: { profiles: Profile[]; unit: number }[], gap: Gap): string[][] {
  const gaps = markers.map(({ profiles, unit }) => gapsBetween(profiles, unit, gap));
  const quartiles = gaps.map((own) => (own.length > 1 ? quantilesOf(own.flat(), [0.25])[0] : 0));
  // A few samples can agree in one marker by chance.
  const least = medianOf(quartiles);
  return markers.map(({ profiles }, m) => {
    if (profiles.length < FEWEST_TO_FLAG) return [];
    const neighbours = Math.max(1, Math.floor(LARGEST_STRAY_SHARE * profiles.length));
    const strays = profiles.filter(({ rows }, j) => {
      const usual = Math.hypot(Math.max(quartiles[m], least), SAMPLING_NOISE / Math.sqrt(rows));
      const own = gaps[m][j].sort((a, b) => a - b)[neighbours - 1];
      return own > Math.max(LEAST_GAP, WIDEST_GAP * usual);
    });
    return strays.map(({ name }) => name);
  });
}

export interface Likeness {
  /** By marker: the mean distance between two samples. Both are in the deviations from before. */
  distances: { column: string; before: number; after?: number }[];
  /** Judged on the rows as they were measured. */
  unlike: { sample: string; columns: string[] }[];
}

/** `after` holds the same rows, calibrated. */
export function likenessOf(columns: string[], before: Subsample[], after?: Subsample[]): Likeness {
  const markers = columns.map((_, m) => {
    const profiles = profilesOf(before, m);
    return { profiles, unit: unitOf(profiles) };
  });
  const distances = markers.map(({ profiles, unit }, m) => {
    const apart = (own: Profile[]) =>
      own.length > 1 ? meanOf(gapsBetween(own, unit, meanGap).flat()) : 0;
    const column = columns[m];
    return {
      column,
      before: apart(profiles),
      ...(after && { after: apart(profilesOf(after, m)) }),
    };
  });
  const strays = [meanGap, medianGap].map((gap) => straysAmong(markers, gap));
  const unlike = before.map(({ name }) => ({
    sample: name,
    columns: columns.filter((_, m) => strays.some((own) => own[m].includes(name))),
  }));
  return { distances, unlike: unlike.filter((own) => own.columns.length > 0) };
}

export function unlikeSentence({ sample, columns }: Likeness['unlike'][number]): string {
  return `Sample ${quote(sample)} is unlike the rest in ${listOf(columns)}.`;
}
