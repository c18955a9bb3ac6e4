/**
 * The tree of a fit from a version-1 project, which stores no populations until they are edited. It
 * must not change, or such a project would open with others. It merges the groups A and B of least
 *
 *   cost = distance · spread · size^0.3 / (overlap + 0.001)^0.125
 *
 * where distance is between their means, spread is the root of their pooled variance, size is
 * n_A·n_B/(n_A + n_B), and overlap is Σ z_A·z_B/√(n_A·n_B). So groups that are close, compact, small
 * or hard to tell apart join first.
 */

import { pow } from '../../../numerics/elementary.ts';
import { type Matrix, transposed, zeroMatrix } from '../../../numerics/matrix.ts';
import {
  addTo,
  dot,
  indexOfMax,
  plus,
  sum,
  tabulate,
  times,
  type Vector,
  zeros,
} from '../../../numerics/vector.ts';
import type { EStep } from '../../em/e-step.ts';
import type { MergeTree } from '../../types.ts';
import { pulledIn, unitsOf } from '../units.ts';
import { valleyDepth } from './valley.ts';

const SIZE_POWER = 0.3;
const OVERLAP_POWER = 0.125;
const LEAST_OVERLAP = 0.001;
/** A dip in density of this depth or more is worth a cut. */
const WORTHWHILE_VALLEY = 0.2;
/** Valleys are looked for in rows blurred by this share of the floor under Σ. */
const BLUR_SHARE = 0.5;
/** A smaller posterior changes no sum that matters here. */
const NEGLIGIBLE = 1e-6;

/** A group of components, with its posterior-weighted Σz, Σz·y and Σz·‖y‖². */
interface Group {
  node: number;
  members: number[];
  size: number;
  total: Vector;
  squares: number;
  /** The rows whose likeliest component is a member. */
  rows: Vector[];
}

/** Each component as a group, and Σ z_g·z_h for every pair. */
function surveyComponents(
  eStep: EStep,
  rows: Vector[],
  count: number,
): { groups: Group[]; shared: Matrix } {
  const groups = tabulate<Group>(count, (g) => ({
    node: g,
    members: [g],
    size: NEGLIGIBLE,
    total: zeros(rows[0].length),
    squares: 0,
    rows: [],
  }));
  const shared = zeroMatrix(count);
  const z = zeros(count);
  eStep.scan(rows.length, (sheets, from, blockRows) => {
    for (let i = 0; i < blockRows; i++) {
      const row = rows[from + i];
      const squares = dot(row, row);
      for (let g = 0; g < count; g++) z[g] = sheets[g].posterior[i];
      groups[indexOfMax(z)].rows.push(row);
      for (let g = 0; g < count; g++) {
        if (z[g] < NEGLIGIBLE) continue;
        groups[g].size += z[g];
        groups[g].squares += z[g] * squares;
        addTo(groups[g].total, row, z[g]);
        addTo(shared[g], z, z[g]);
      }
    }
  });
  return { groups, shared };
}

function scatterOf({ size, total, squares }: Group): number {
  return Math.max(0, squares - dot(total, total) / size);
}

function mergeCost(a: Group, b: Group, shared: Matrix): number {
  const gap = plus(times(a.total, 1 / a.size), b.total, -1 / b.size);
  const spread = Math.sqrt((scatterOf(a) + scatterOf(b)) / (a.size + b.size));
  const size = (a.size * b.size) / (a.size + b.size);
  const overlap =
    sum(a.members.flatMap((g) => b.members.map((h) => shared[g][h]))) / Math.sqrt(a.size * b.size);
  return (
    (Math.sqrt(dot(gap, gap)) * spread * pow(size, SIZE_POWER)) /
    pow(overlap + LEAST_OVERLAP, OVERLAP_POWER)
  );
}

function joined(a: Group, b: Group, node: number): Group {
  return {
    node,
    members: [...a.members, ...b.members],
    size: a.size + b.size,
    total: plus(a.total, b.total),
    squares: a.squares + b.squares,
    rows: a.rows.concat(b.rows),
  };
}

/** The cut that undoes the most valleys while undoing the fewest merges that have none. */
function suggestedCount(merges: MergeTree['merges']): number {
  const gains = [0];
  for (const { separation } of merges.toReversed())
    gains.push(gains[gains.length - 1] + separation - WORTHWHILE_VALLEY);
  return indexOfMax(gains) + 1;
}

/** On a standardised sample, and the E-step of `count` components over it. */
export function firstTree(
  eStep: EStep,
  sample: Float64Array[],
  floors: Vector,
  count: number,
): MergeTree {
  const units = unitsOf(sample);
  const rows = transposed(
    sample.map((column, j) => pulledIn(column).map((value) => value / units[j])),
  );
  const blur = floors.map((floor, j) => (BLUR_SHARE * floor) / units[j] ** 2);
  const surveyed = surveyComponents(eStep, rows, count);
  const merges: MergeTree['merges'] = [];
  for (let { groups } = surveyed; groups.length > 1; ) {
    const pairs = groups.flatMap((b, j) => groups.slice(0, j).map((a) => [a, b]));
    const [a, b] =
      pairs[indexOfMax(pairs.map(([left, right]) => -mergeCost(left, right, surveyed.shared)))];
    groups = [
      ...groups.filter((group) => group !== a && group !== b),
      joined(a, b, count + merges.length),
    ];
    merges.push({ left: a.node, right: b.node, separation: valleyDepth(a.rows, b.rows, blur) });
  }
  return { merges, suggested: suggestedCount(merges) };
}
