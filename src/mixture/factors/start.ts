/** Starts for common factors: the leading singular vectors, and a partition of the rows. */
import { familyOf } from '../../families/registry.ts';
import { leadingAxes } from '../../numerics/leading-axes.ts';
import { applied, diagonalMatrix } from '../../numerics/matrix.ts';
import { createRandom } from '../../numerics/random.ts';
import { dot, sum, type Vector, zeros } from '../../numerics/vector.ts';
import { feasible, feasibleTail } from '../em/feasible.ts';
import { inOwnSpace, type Problem } from '../em/problem.ts';
import type { Working } from '../em/sums.ts';
import { relativeUnits } from '../rows/standardise.ts';
import { cloudOf, groupRows, kMeans, spreadCentres } from '../search/partitions.ts';
import { wardTree } from '../search/ward.ts';

/** Further axes speed the iteration, and give the later starts other factors to try. */
const SPARE_AXES = 3;
const STARTING_NU = 20;
/** Ward's linkage costs the square of this. */
const MOST_ROWS = 1000;

/**
 * Even starts work in the user's units, and odd ones on standardised columns. Unless a partition of
 * the sample is given, the first two use Ward's linkage.
 */
export function factorStart(
  problem: Problem,
  sample: Vector[],
  index: number,
  partition?: number[],
): Working[] {
  const { components: count, factors: q = 1, frame } = problem;
  const family = familyOf(problem.family);
  const random = createRandom(problem.seed, index);
  const centre = frame.columns.map(
    (column) => ((problem.centred ? (column.mean ?? 0) : 0) - column.centre) / column.spread,
  );
  const units = index % 2 === 0 ? relativeUnits(frame) : centre.map(() => 1);
  const rows = sample
    .slice(0, MOST_ROWS)
    .map((row) => row.map((value, j) => (value - centre[j]) * units[j]));

  const found = leadingAxes(
    rows,
    Math.max(q, Math.min(q + SPARE_AXES, centre.length - 1, rows.length - 2)),
    random,
  );
  const last = index < 2 ? q - 1 : q - 1 + random.integer(found.length - q + 1);
  const axes = [...found.slice(0, q - 1), found[last]];
  const raw = rows.map((row) => applied(axes, row));
  const labels =
    partition?.slice(0, MOST_ROWS) ??
    (index < 2
      ? wardTree(rows)(count)
      : kMeans(raw, spreadCentres(raw, count, 1 + (index % 3), random), 10));

  // Factors of unit size suit the limits on a leap.
  const sizes = axes.map((_, k) =>
    Math.sqrt(sum(raw.map((scores) => scores[k] ** 2)) / raw.length),
  );
  const scores = raw.map((own) => own.map((value, k) => value / sizes[k]));
  const directions = centre.map((_, j) => axes.map((axis) => axis[j]));
  const factors = {
    centre,
    loadings: directions.map((row, j) => row.map((entry, k) => (entry * sizes[k]) / units[j])),
    noise: directions.map((direction, j) => {
      const squares = sum(rows.map((row, i) => (row[j] - dot(direction, raw[i])) ** 2));
      return Math.max(squares / rows.length / units[j] ** 2, 1e-3);
    }),
  };

  const tail = feasibleTail(family, problem, [STARTING_NU]);
  const components = groupRows(scores, labels, count).map((group) => {
    const members = group.length > 0 ? group : [scores[random.integer(scores.length)]];
    const { mean, covariance } = cloudOf(
      members,
      diagonalMatrix(sizes.map(() => 1e-3 * members.length)),
    );
    // Unlike a half-normal's, this skewness moves off zero by itself.
    return {
      weight: members.length,
      location: mean,
      scale: covariance,
      ...(family.skewed && { skewness: zeros(q) }),
      ...tail,
      factors,
    };
  });
  return feasible(inOwnSpace(problem), components);
}
