/**
 * Merges cells, or a model's components, into a tree: always the pair of groups A and B of least
 *
 *   cost = distance · spread^0.3 · size^0.33 / (overlap + 0.01)^0.22
 *
 * where distance is between their means, and leans towards their widest gap in one column; spread is
 * the root of their pooled variance; size is n_A·n_B/(n_A + n_B); and overlap is Σ z_A·z_B/√(n_A·n_B).
 * So groups that are close, compact, small or hard to tell apart join first. docs/reference/populations.md says
 * how the constants were chosen.
 */
import type { CellSums, Tally } from '../../kernels/diagonal-kernel.ts';
import { pow } from '../../numerics/elementary.ts';
import { indexOfMax, plus, sum, times, type Vector } from '../../numerics/vector.ts';
import type { MergeTree } from '../types.ts';

export interface MergeRule {
  sizePower: number;
  spreadPower: number;
  overlapPower: number;
  /** The widest gap's part in the distance, which is a geometric mean of that gap and the length of all. */
  gatePower: number;
  /** Two groups are as likely one as two at this contrast, if they overlap by `EVEN_OVERLAP`. */
  evenContrast: number;
  contrastPower: number;
}

export const MERGE_RULE: MergeRule = {
  sizePower: 0.33,
  spreadPower: 0.3,
  overlapPower: 0.22,
  gatePower: 0.2,
  evenContrast: 1.8,
  contrastPower: 4,
};

/** A column's squares are divided by this power of its variance within cells, so a noisy one counts for less. */
const NOISE_POWER = 1 / 3;
const LEAST_OVERLAP = 0.01;
const EVEN_OVERLAP = 0.04;
const LEAST_VARIANCE = 1e-4;
const LEAST_SIZE = 1e-6;

interface Group extends CellSums {
  node: number;
  mean: Vector;
  variances: Vector;
  /** Σ z_A·z_B, by the other's node. */
  shared: Vector;
}

function groupOf({ size: given, total, squares }: CellSums, node: number, shared: Vector): Group {
  const size = Math.max(given, LEAST_SIZE);
  const mean = times(total, 1 / size);
  const variances = squares.map((square, j) => Math.max(0, square / size - mean[j] ** 2));
  return { size, total, squares, node, mean, variances, shared };
}

/** By column, the variance within the cells. */
export function pooledVariances(sums: CellSums[]): Vector {
  const groups = sums.map((own) => groupOf(own, 0, []));
  const rows = sum(groups.map(({ size }) => size));
  return groups[0].mean.map(
    (_, j) => LEAST_VARIANCE + sum(groups.map(({ size, variances }) => size * variances[j])) / rows,
  );
}

export const jointSize = (a: CellSums, b: CellSums) => (a.size * b.size) / (a.size + b.size);

export const joinedSums = (a: CellSums, b: CellSums): CellSums => ({
  size: a.size + b.size,
  total: plus(a.total, b.total),
  squares: plus(a.squares, b.squares),
});

function costOf(a: Group, b: Group, weights: Vector, rule: MergeRule): number {
  let squares = 0;
  let widest = 0;
  let scatter = 0;
  for (let j = 0; j < weights.length; j++) {
    const square = weights[j] * (a.mean[j] - b.mean[j]) ** 2;
    squares += square;
    widest = Math.max(widest, square);
    scatter += weights[j] * (a.size * a.variances[j] + b.size * b.variances[j]);
  }
  const distance = Math.sqrt(pow(squares, 1 - rule.gatePower) * pow(widest, rule.gatePower));
  const spread = Math.sqrt(LEAST_VARIANCE + scatter / (a.size + b.size));
  const overlap = LEAST_OVERLAP + a.shared[b.node] / Math.sqrt(a.size * b.size);
  return (
    (distance * pow(spread, rule.spreadPower) * pow(jointSize(a, b), rule.sizePower)) /
    pow(overlap, rule.overlapPower)
  );
}

/**
 * From 0 for one group to 1 for two. Its odds are contrast⁴/overlap, in units of their even values.
 * The contrast is the gap in the column that parts them best, as a gate would, over √(σ²_A + σ²_B + σ²_cell).
 * The overlap is over the smaller group, and gains one row, since a few rows may have none by chance.
 */
function separationOf(a: Group, b: Group, pooled: Vector, rule: MergeRule): number {
  const contrasts = pooled.map(
    (noise, j) =>
      Math.abs(a.mean[j] - b.mean[j]) / Math.sqrt(a.variances[j] + b.variances[j] + noise),
  );
  const odds =
    (pow(Math.max(...contrasts) / rule.evenContrast, rule.contrastPower) * EVEN_OVERLAP) /
    (LEAST_OVERLAP + (a.shared[b.node] + 1) / Math.min(a.size, b.size));
  return odds / (1 + odds);
}

/** With `groups`, the leaves of each group are joined before any two groups are. */
export function mergeTreeFrom(
  { sums, overlaps }: Tally,
  groups?: number[],
  rule = MERGE_RULE,
): MergeTree {
  const pooled = pooledVariances(sums);
  const weights = pooled.map((noise) => pow(noise, -NOISE_POWER));
  const homes = sums.map((_, g) => groups?.[g]);

  const pairOf = (a: Group, b: Group) => ({
    a,
    b,
    cost: costOf(a, b, weights, rule),
    crosses: Number(homes[a.node] !== homes[b.node]),
  });

  let left = sums.map((own, g) => groupOf(own, g, overlaps[g].slice()));
  let pairs = left.flatMap((b, j) => left.slice(0, j).map((a) => pairOf(a, b)));
  const merges: MergeTree['merges'] = [];
  const gains: Vector = [];
  while (left.length > 1) {
    const { a, b } = pairs.reduce((best, pair) =>
      (pair.crosses - best.crosses || pair.cost - best.cost) < 0 ? pair : best,
    );
    const separation = separationOf(a, b, pooled, rule);
    const joined = groupOf(joinedSums(a, b), sums.length + merges.length, plus(a.shared, b.shared));
    merges.push({ left: a.node, right: b.node, separation });
    gains.push(jointSize(a, b) * (separation - 0.5));
    homes.push(homes[a.node]);
    const remains = (group: Group) => group !== a && group !== b;
    left = left.filter(remains);
    for (const other of left) other.shared.push(joined.shared[other.node]);
    joined.shared.push(0);
    pairs = pairs
      .filter((pair) => remains(pair.a) && remains(pair.b))
      .concat(left.map((other) => pairOf(other, joined)));
    left.push(joined);
  }
  return { merges, suggested: groups ? new Set(groups).size : bestCount(gains) };
}

/** Undoing a merge gains if its sides are apart and loses if they are not, in proportion to their size. */
function bestCount(gains: Vector): number {
  const totals = [0];
  for (const gain of gains.toReversed()) totals.push(totals[totals.length - 1] + gain);
  return indexOfMax(totals) + 1;
}
