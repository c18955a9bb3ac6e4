/**
 * How alike the samples are, marker by marker. Two distributions lie apart by the mean distance
 * between their quantiles (the earth mover's distance), in the marker's standard deviations.
 */
import { listOf, quote } from '../../data/format.ts';
import type { Subsample } from '../../mixture/rows/samples.ts';
import { logStudentCdf } from '../../numerics/special.ts';
import { deviationOf, meanOf, medianOf, quantilesOf } from '../../numerics/statistics.ts';
import { tabulate, type Vector } from '../../numerics/vector.ts';

const SHARES = tabulate(50, (i) => (i + 0.5) / 50);

/** With fewer samples, none can be told from the rest. */
export const FEWEST_TO_FLAG = 4;
/** Samples that are alike and make up more than this share of the study are a group. */
const LARGEST_STRAY_SHARE = 0.2;
/** The first quartile of the distances between normal values, times this, is their deviation. */
const QUARTILE_TO_DEVIATION = 2.219;
/** The chance of any flag in a healthy study is to stay below this. */
const FALSE_ALARMS = 0.05;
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

function gapsBetween(profiles: Profile[], unit: number): Vector[] {
  return profiles.map((one) =>
    profiles
      .filter((other) => other !== one)
      .map((other) => {
        let total = 0;
        for (let i = 0; i < SHARES.length; i++)
          total += Math.abs(one.quantiles[i] - other.quantiles[i]);
        return total / SHARES.length / unit;
      }),
  );
}

export interface Likeness {
  /** By marker: the mean distance between two samples. Both are in the deviations from before. */
  distances: { column: string; before: number; after?: number }[];
  /** Judged on the rows as they were measured. */
  unlike: { sample: string; columns: string[] }[];
}

/**
 * A sample is unlike the rest if the gap to its nearest few is too wide for Student's law, allowing
 * for the number of samples and markers. Near neighbours and a low quartile both look within groups.
 */
function straysAmong(profiles: Profile[], gaps: Vector[], scatter: number, tests: number) {
  if (profiles.length < FEWEST_TO_FLAG) return [];
  const neighbours = Math.max(1, Math.floor(LARGEST_STRAY_SHARE * profiles.length));
  return profiles.filter(({ rows }, j) => {
    const gap = gaps[j].toSorted((a, b) => a - b)[neighbours - 1];
    const score = gap / Math.sqrt(scatter ** 2 + 1 / rows);
    const chance = Math.exp(logStudentCdf(-score, profiles.length - 1));
    return gap > LEAST_GAP && chance * tests < FALSE_ALARMS;
  });
}

/** `after` holds the same rows, calibrated. */
export function likenessOf(columns: string[], before: Subsample[], after?: Subsample[]): Likeness {
  const meanGap = (gaps: Vector[]) => (gaps.length > 1 ? meanOf(gaps.flat()) : 0);
  const markers = columns.map((column, m) => {
    const profiles = profilesOf(before, m);
    const unit = unitOf(profiles);
    const gaps = gapsBetween(profiles, unit);
    const quartile = profiles.length > 1 ? quantilesOf(gaps.flat(), [0.25])[0] : 0;
    const distance = {
      column,
      before: meanGap(gaps),
      ...(after && { after: meanGap(gapsBetween(profilesOf(after, m), unit)) }),
    };
    return { profiles, gaps, distance, scatter: QUARTILE_TO_DEVIATION * quartile };
  });
  // A few samples can agree in one marker by chance.
  const usual = medianOf(markers.map(({ scatter }) => scatter));
  const strays = markers.map(({ profiles, gaps, scatter }) =>
    straysAmong(profiles, gaps, Math.max(scatter, usual), before.length * columns.length),
  );
  const unlike = before.map(({ name }) => ({
    sample: name,
    columns: columns.filter((_, m) => strays[m].some((stray) => stray.name === name)),
  }));
  return {
    distances: markers.map(({ distance }) => distance),
    unlike: unlike.filter((own) => own.columns.length > 0),
  };
}

export function unlikeSentence({ sample, columns }: Likeness['unlike'][number]): string {
  return `Sample ${quote(sample)} is unlike the rest in ${listOf(columns)}.`;
}
