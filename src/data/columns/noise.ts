/**
 * Groups leave a trace in every column that tells them apart: it varies with another column, or it has
 * two peaks of its own. A column with neither only blurs the distances between rows.
 */
import { chiSquareTail } from '../../numerics/special.ts';
import { evenlySpaced, quantilesOf } from '../../numerics/statistics.ts';
import { deepestValley } from '../../numerics/valley.ts';
import { tabulate, zeros } from '../../numerics/vector.ts';
import { FEW_VALUES, present, sampleOf } from '../sample.ts';
import type { Numbers } from '../table.ts';

const JUDGED_ROWS = 2000;
/** With fewer rows, a real tie between columns is too easily missed. */
const LEAST_ROWS = 100;
/** The chance that pure noise is kept, for want of proof that it is noise. */
const BENEFIT_OF_DOUBT = 0.05;
/** A picture needs two axes. */
const LEAST_KEPT = 2;
const BANDS = 4;
/** In standard errors. */
const SECOND_PEAK = 2.5;

/** Each value's quarter of the column, from 0, or −1 where it is missing. Equal values share one. */
function bandsOf(values: Numbers): Int8Array {
  const known = present(values);
  const distinct = [...new Set(known)].sort((a, b) => a - b);
  const edges =
    distinct.length <= BANDS
      ? distinct.slice(0, -1)
      : quantilesOf(
          known,
          tabulate(BANDS - 1, (k) => (k + 1) / BANDS),
        );
  return Int8Array.from(values, (value) =>
    Number.isNaN(value) ? -1 : edges.filter((edge) => value > edge).length,
  );
}

/** The smaller p-value of Pearson's test, which sees any shape, and of the test of trend, which sees more. */
function independence(a: Int8Array, b: Int8Array): number {
  const counts = tabulate(BANDS, () => zeros(BANDS));
  const [across, down] = [zeros(BANDS), zeros(BANDS)];
  let n = 0;
  for (let i = 0; i < a.length; i++) {
    if (a[i] < 0 || b[i] < 0) continue;
    counts[a[i]][b[i]]++;
    down[a[i]]++;
    across[b[i]]++;
    n++;
  }
  const [rows, columns] = [down, across].map((sizes) =>
    [...sizes.keys()].filter((k) => sizes[k] > 0),
  );
  if (rows.length < 2 || columns.length < 2) return 1;
  const spreadOf = (sizes: number[]) =>
    sizes.reduce((total, size, k) => total + size * k * k, 0) -
    sizes.reduce((total, size, k) => total + size * k, 0) ** 2 / n;
  let pearson = 0;
  let covariation = 0;
  for (const i of rows) {
    for (const j of columns) {
      const expected = (down[i] * across[j]) / n;
      pearson += (counts[i][j] - expected) ** 2 / expected;
      covariation += i * j * (counts[i][j] - expected);
    }
  }
  const trend = (n * covariation ** 2) / (spreadOf(down) * spreadOf(across));
  return Math.min(
    chiSquareTail(pearson, (rows.length - 1) * (columns.length - 1)),
    chiSquareTail(trend, 1),
  );
}

/** A few values, such as 0 and 1, have gaps between them whatever they mean, so those gaps do not count. */
function hasTwoPeaks(values: Numbers): boolean {
  const known = [...present(values)];
  const distinct = new Set(known).size;
  if (distinct <= FEW_VALUES) return false;
  const [low, high] = quantilesOf(known, [0.01, 0.99]);
  const reach = (high - low) / Math.min(12, distinct / 4);
  const counts = evenlySpaced(low, high, 40).map((place) =>
    known.reduce((total, value) => total + Math.max(0, 1 - ((value - place) / reach) ** 2), 0),
  );
  return deepestValley(counts) > SECOND_PEAK;
}

/** Which columns are noise. None is, unless others are plainly related among themselves. */
export function findNoise(columns: Numbers[]): boolean[] {
  const samples = columns.map((values) => sampleOf(values, JUDGED_ROWS));
  if (!(samples[0]?.length >= LEAST_ROWS)) return columns.map(() => false);
  const bands = samples.map(bandsOf);
  const level = BENEFIT_OF_DOUBT / (2 * (columns.length - 1));
  const isRelated = (j: number, below: number) =>
    bands.some((other, k) => k !== j && independence(bands[j], other) < below);
  const hasStructure = bands.some((_, j) => isRelated(j, level ** 2) || hasTwoPeaks(samples[j]));
  const isNoise = samples.map(
    (values, j) => hasStructure && !isRelated(j, level) && !hasTwoPeaks(values),
  );
  return isNoise.filter((own) => !own).length >= LEAST_KEPT ? isNoise : columns.map(() => false);
}
