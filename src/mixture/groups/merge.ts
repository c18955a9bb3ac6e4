/**
 * Merges cells, or a model's components, into a tree: always the pair of groups A and B of least
 *
 *   cost = distance · share^0.28 / (overlap + 0.01)^0.2
 *
 * where distance is between their means, share is n_A·n_B/(n_A + n_B) over all the rows, and overlap
 * is Σ z_A·z_B over the size of the smaller. So groups that are close, small or hard to tell apart
 * join first. docs/populations.md says how the constants were chosen.
 */
import type { CellSums, Tally } from '../../kernels/diagonal-kernel.ts';
import { indexOfMax, plus, sum, times, type Vector } from '../../numerics/vector.ts';
import type { MergeTree } from '../types.ts';

export interface MergeRule {
  sharePower: number;
  overlapPower: number;
  /** Of the variance within cells, by which a column's squared gap is divided. */
  noisePower: number;
  /** Two groups are as likely one as two at this contrast, if they overlap by `EVEN_OVERLAP`. */
  evenContrast: number;
  contrastPower: number;
}

export const MERGE_RULE: MergeRule = {
  sharePower: 0.28,
  overlapPower: 0.2,
  noisePower: 0.3,
  evenContrast: 2,
  contrastPower: 4,
};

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

const overlapOf = (a: Group, b: Group) =>
  LEAST_OVERLAP + a.shared[b.node] / Math.min(a.size, b.size);

const jointSize = (a: Group, b: Group) => (a.size * b.size) / (a.size + b.size);

/**
 * From 0 for one group to 1 for two. Its odds are contrast⁴/overlap, in units of their even values.
 * The contrast is the gap in the column that parts them best, as a gate would, over √(σ²_A + σ²_B + σ²_cell).
 */
function separationOf(a: Group, b: Group, pooled: Vector, rule: MergeRule): number {
  const contrasts = pooled.map(
    (noise, j) =>
      Math.abs(a.mean[j] - b.mean[j]) / Math.sqrt(a.variances[j] + b.variances[j] + noise),
  );
  const odds =
    ((Math.max(...contrasts) / rule.evenContrast) ** rule.contrastPower * EVEN_OVERLAP) /
    overlapOf(a, b);
  return odds / (1 + odds);
}

/** With `groups`, the leaves of each group are joined before any two groups are. */
export function mergeTreeFrom(
  { sums, overlaps }: Tally,
  groups?: number[],
  rule = MERGE_RULE,
): MergeTree {
  const pooled = pooledVariances(sums);
  const weights = pooled.map((noise) => noise ** -rule.noisePower);
  const homes = sums.map((_, g) => groups?.[g]);

  function pairOf(a: Group, b: Group) {
    let squares = 0;
    for (let j = 0; j < weights.length; j++) squares += weights[j] * (a.mean[j] - b.mean[j]) ** 2;
    const cost =
      (Math.sqrt(squares) * jointSize(a, b) ** rule.sharePower) /
      overlapOf(a, b) ** rule.overlapPower;
    return { a, b, cost, crosses: Number(homes[a.node] !== homes[b.node]) };
  }

  let left = sums.map((own, g) => groupOf(own, g, overlaps[g].slice()));
  let pairs = left.flatMap((b, j) => left.slice(0, j).map((a) => pairOf(a, b)));
  const merges: MergeTree['merges'] = [];
  const gains: Vector = [];
  while (left.length > 1) {
    const { a, b } = pairs.reduce((best, pair) =>
      (pair.crosses - best.crosses || pair.cost - best.cost) < 0 ? pair : best,
    );
    const separation = separationOf(a, b, pooled, rule);
    const joined = groupOf(
      { size: a.size + b.size, total: plus(a.total, b.total), squares: plus(a.squares, b.squares) },
      sums.length + merges.length,
      plus(a.shared, b.shared),
    );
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
