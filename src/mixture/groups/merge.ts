/**
 * Merges cells, or a model's components, into a tree: always the pair of groups A and B of least
 *
 *   cost = distance · spread^0.6 · size^0.47 / (overlap + 0.01)^0.38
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

export interface MergeCost {
  sizePower: number;
  /** This share of all the rows is added to the size, so that a rare group far from the rest is not swallowed. */
  leastShare: number;
  spreadPower: number;
  overlapPower: number;
  /** A column's squares are divided by this power of its variance within cells, so a noisy one counts for less. */
  noisePower: number;
  /**
   * Among markers, length² = r² + f² + opposition·r·f, where r and f are the lengths of the rises and
   * of the falls. Two kinds of cell each have a marker that the other lacks; a brighter subset does not.
   */
  opposition: number;
  /** The widest gap's part in the distance, which is a geometric mean of that gap and the length. */
  gatePower: number;
}

export interface MergeRule extends MergeCost {
  /** Two groups are as likely one as two at this contrast, if they overlap by `EVEN_OVERLAP`. */
  evenContrast: number;
  contrastPower: number;
  /** The share of a larger group's further rows that its tail may put beside it. */
  tailShare: number;
}

export const MERGE_RULE: MergeRule = {
  sizePower: 0.47,
  leastShare: 1e-4,
  spreadPower: 0.6,
  overlapPower: 0.38,
  noisePower: 1 / 3,
  opposition: 2,
  gatePower: 0.2,
  evenContrast: 1.5,
  contrastPower: 3,
  tailShare: 0.002,
};

const LEAST_OVERLAP = 0.01;
const EVEN_OVERLAP = 0.04;
/** Beyond this contrast a tail thins out, as that of a t with four degrees of freedom does. */
const TAIL = { reach: 4, power: 4 };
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

const jointSize = (a: CellSums, b: CellSums) => (a.size * b.size) / (a.size + b.size);

export const joinedSums = (a: CellSums, b: CellSums): CellSums => ({
  size: a.size + b.size,
  total: plus(a.total, b.total),
  squares: plus(a.squares, b.squares),
});

/** Among so many `rows`, whose columns have the variances `noise` within cells. */
function costFunction(rule: MergeCost, rows: number, noise: Vector, markers: boolean) {
  const weights = noise.map((variance) => pow(variance, -rule.noisePower));
  const opposition = markers ? rule.opposition : 0;
  return (a: Group, b: Group): number => {
    let rises = 0;
    let falls = 0;
    let widest = 0;
    let scatter = 0;
    for (let j = 0; j < weights.length; j++) {
      const gap = b.mean[j] - a.mean[j];
      const square = weights[j] * gap ** 2;
      if (gap > 0) rises += square;
      else falls += square;
      widest = Math.max(widest, square);
      scatter += weights[j] * (a.size * a.variances[j] + b.size * b.variances[j]);
    }
    const squares = rises + falls + opposition * Math.sqrt(rises * falls);
    const distance = Math.sqrt(pow(squares, 1 - rule.gatePower) * pow(widest, rule.gatePower));
    const spread = Math.sqrt(LEAST_VARIANCE + scatter / (a.size + b.size));
    const size = jointSize(a, b) + rule.leastShare * rows;
    const overlap = LEAST_OVERLAP + a.shared[b.node] / Math.sqrt(a.size * b.size);
    return (
      (distance * pow(spread, rule.spreadPower) * pow(size, rule.sizePower)) /
      pow(overlap, rule.overlapPower)
    );
  };
}

/**
 * From 0 for one group to 1 for two. Its odds are contrast³/overlap, in units of their even values.
 * The contrast is the gap in the column that parts them best, as a gate would, over √(2σ² + σ²_cell). σ² is
 * the wider group's variance, since the other may be only its end, piled up at the detector's limit.
 * The overlap is over the smaller group. It gains one row, since a few rows may have none by chance, and
 * the rows that could be the larger group's tail.
 */
function separationOf(a: Group, b: Group, noise: Vector, rule: MergeRule): number {
  const spreadIn = (j: number) =>
    Math.sqrt(2 * Math.max(a.variances[j], b.variances[j]) + noise[j]);
  const contrast = Math.max(...a.mean.map((own, j) => Math.abs(own - b.mean[j]) / spreadIn(j)));
  const thinning = pow(Math.min(1, TAIL.reach / contrast), TAIL.power);
  const strays = 1 + rule.tailShare * Math.abs(a.size - b.size) * thinning;
  const overlap = LEAST_OVERLAP + (a.shared[b.node] + strays) / Math.min(a.size, b.size);
  const odds = (pow(contrast / rule.evenContrast, rule.contrastPower) * EVEN_OVERLAP) / overlap;
  return odds / (1 + odds);
}

export interface MergeSettings {
  /** The leaves of each group are joined before any two groups are. */
  groups?: number[];
  /** The cost within a group, if it is not the rule's. */
  within?: MergeCost;
  /** Whether more in a column means more of a marker. Otherwise its sign is of no account. */
  markers?: boolean;
  /** By column, the variance within cells, if the leaves are larger than cells. */
  noise?: Vector;
  rule?: MergeRule;
}

export function mergeTreeFrom({ sums, overlaps }: Tally, settings: MergeSettings = {}): MergeTree {
  const { groups, markers = false, noise = pooledVariances(sums), rule = MERGE_RULE } = settings;
  const rows = sum(sums.map(({ size }) => size));
  const costs = [settings.within ?? rule, rule].map((own) =>
    costFunction(own, rows, noise, markers),
  );
  const homes = sums.map((_, g) => groups?.[g]);

  function pairOf(a: Group, b: Group) {
    const crosses = Number(homes[a.node] !== homes[b.node]);
    return { a, b, crosses, cost: costs[crosses](a, b) };
  }

  let left = sums.map((own, g) => groupOf(own, g, overlaps[g].slice()));
  let pairs = left.flatMap((b, j) => left.slice(0, j).map((a) => pairOf(a, b)));
  const merges: MergeTree['merges'] = [];
  const gains: Vector = [];
  while (left.length > 1) {
    const { a, b } = pairs.reduce((best, pair) =>
      (pair.crosses - best.crosses || pair.cost - best.cost) < 0 ? pair : best,
    );
    const separation = separationOf(a, b, noise, rule);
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
