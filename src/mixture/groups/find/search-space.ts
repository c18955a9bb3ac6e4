/** The coordinates in which groups are looked for: every column on one scale, with wild values pulled in. */
import { leadingAxes } from '../../../numerics/leading-axes.ts';
import { applied, transposed } from '../../../numerics/matrix.ts';
import { createRandom } from '../../../numerics/random.ts';
import {
  changesIn,
  deviationOf,
  meanOf,
  medianOf,
  robustSpread,
} from '../../../numerics/statistics.ts';
import { clamp, dot, sum, tabulate, type Vector, vectorOf } from '../../../numerics/vector.ts';

/** In robust spreads, so that a gross outlier sets no scale; then in standard deviations. */
const GROSS = 10;
const FARTHEST = 4;
/** Keeps a column that others determine from making a covariance singular. */
const LEAST_VARIANCE = 1e-4;
/** With more columns, or fewer rows for each, principal components stand in for them. */
const MOST_COLUMNS = 40;
const ROWS_PER_COLUMN = 5;
const MOST_COMPONENTS = 20;
const ROWS_PER_COMPONENT = 10;

export interface SearchSpace {
  rows: Vector[];
  /** By column, the variance that rounding hides. No group is narrower. */
  floors: Vector;
}

/** A value on a grid of step h stands for an interval, whose variance is h²/12. */
export function roundingVariance(values: ArrayLike<number>): number {
  const distinct = [...new Set(Float64Array.from(values).sort())];
  return distinct.length > 1 ? medianOf(changesIn(distinct)) ** 2 / 12 : 0;
}

function standardised(values: Vector): Vector {
  const median = medianOf(values);
  const reach = GROSS * robustSpread(values);
  const tamed = values.map((value) => clamp(value - median, -reach, reach));
  const mean = meanOf(tamed);
  const deviation = deviationOf(tamed) || 1;
  const scores = tamed.map((value) => clamp((value - mean) / deviation, -FARTHEST, FARTHEST));
  const centre = meanOf(scores);
  return scores.map((score) => score - centre);
}

/**
 * Those that stand out of noise: n rows of p independent columns give no variance above
 * (1 + √(p/n))² (Marchenko and Pastur 1967).
 */
function principalScores(rows: Vector[]): Vector[] {
  const n = rows.length;
  const p = rows[0].length;
  const most = Math.min(p, clamp(Math.floor(n / ROWS_PER_COMPONENT), 1, MOST_COMPONENTS));
  const axes = leadingAxes(rows, most, createRandom(0));
  const scores = transposed(rows.map((row) => applied(axes, row)));
  const variances = scores.map((score) => dot(score, score) / n);
  const standingOut = variances.filter((variance) => variance > (1 + Math.sqrt(p / n)) ** 2);
  const kept = variances.slice(0, Math.max(2, standingOut.length));
  const unit = Math.sqrt(sum(kept) / kept.length);
  return kept.map((_, k) => scores[k].map((score) => score / unit));
}

export function searchSpace(columns: ArrayLike<number>[]): SearchSpace {
  const scaled = columns.map((column) => standardised(vectorOf(column)));
  const rows = transposed(scaled);
  if (columns.length <= clamp(rows.length / ROWS_PER_COLUMN, 2, MOST_COLUMNS)) {
    return { rows, floors: scaled.map((column) => LEAST_VARIANCE + roundingVariance(column)) };
  }
  const scores = principalScores(rows);
  return { rows: transposed(scores), floors: tabulate(scores.length, () => LEAST_VARIANCE) };
}
