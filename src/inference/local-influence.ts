/**
 * Local influence (Cook 1986; Zhu and Lee 2001). With H the Hessian of an objective at its maximum, and gᵢ the
 * derivative of its gradient in a small disturbance of unit i, that unit's share is Mᵢ ∝ gᵢ'(−H)⁻¹gᵢ.
 */
import { InputError } from '../data/input-error.ts';
import { cholesky, type Matrix, solveLower } from '../numerics/matrix.ts';
import { deviationOf } from '../numerics/statistics.ts';
import { dot, sum, tabulate, times, type Vector } from '../numerics/vector.ts';
import type { ChartAxis, Section, TableContent } from './report.ts';

/** Near the fourth root of the rounding error, as second differences need. */
const STEP = 2e-4;
const MOST_LISTED = 40;

export interface Perturbed {
  name: string;
  /** Each unit's term of the objective, with every unit disturbed by `step`. At 0 none is. */
  terms(theta: Vector, step: number): Float64Array;
}

export interface Shares {
  name: string;
  /** They add up to 1. */
  shares: Vector;
}

/** `pulls` has gᵢ for each unit. */
export function sharesFrom(information: Matrix, pulls: Vector[]): Vector {
  const lower = cholesky(information);
  if (!lower)
    throw new InputError(
      'The fit is not at a clear maximum, so influence cannot be measured. Simplify the model.',
    );
  const sizes = pulls.map((pull) => solveLower(lower, pull)).map((z) => dot(z, z));
  return times(sizes, 1 / sum(sizes));
}

/** The cross derivative at (0, 0) for each unit, in units of STEP. */
function crossDifference(termsAt: (a: number, b: number) => Float64Array): Float64Array {
  const [pp, pm, mp, mm] = [STEP, -STEP].flatMap((a) => [STEP, -STEP].map((b) => termsAt(a, b)));
  return pp.map((value, i) => (value - pm[i] - mp[i] + mm[i]) / 4);
}

/** By differences, where a unit's disturbance moves its own term alone. `unit` is a change that matters. */
export function influenceShares(
  schemes: Perturbed[],
  theta: Vector,
  free: { place: number; unit: number }[],
): Shares[] {
  const moved = (point: Vector, { place, unit }: (typeof free)[number], step: number) =>
    point.with(place, point[place] + step * unit);
  const information = free.map((j) =>
    free.map(
      (k) => -sum(crossDifference((a, b) => schemes[0].terms(moved(moved(theta, j, a), k, b), 0))),
    ),
  );
  return schemes.map(({ name, terms }) => {
    const columns = free.map((j) => crossDifference((a, b) => terms(moved(theta, j, a), b)));
    const pulls = tabulate(columns[0].length, (i) => columns.map((column) => column[i]));
    return { name, shares: sharesFrom(information, pulls) };
  });
}

export const benchmarkOf = (shares: Vector, deviations: number): number =>
  1 / shares.length + deviations * deviationOf(shares);

/** The units above the benchmark, most influential first. */
export function flaggedIn(shares: Vector, deviations: number): number[] {
  const benchmark = benchmarkOf(shares, deviations);
  return [...shares.keys()]
    .filter((i) => shares[i] > benchmark)
    .sort((a, b) => shares[b] - shares[a]);
}

export interface Units {
  /** What one is called, such as "Row". */
  name: string;
  axis: ChartAxis;
  x: Vector;
  labels: string[];
  /** Each one's row of the user's table. */
  source: number[];
  /** A unit is flagged this many standard deviations above the mean share. */
  deviations: number;
  /** Settings that act on a flagged unit. */
  use?(unit: number): TableContent['rows'][number]['use'];
}

export function sharesSections(schemes: Shares[], units: Units): Section[] {
  const { name: unitName, axis, x, labels, source, deviations, use } = units;
  const tab = 'Influence';
  const flagged = schemes.map(({ shares }) => flaggedIn(shares, deviations));
  const largest = (i: number) => Math.max(...schemes.map(({ shares }) => shares[i]));
  const all = [...new Set(flagged.flat())].sort((a, b) => largest(b) - largest(a));
  const cut =
    all.length > MOST_LISTED ? ` These are the leading ${MOST_LISTED} of ${all.length}.` : '';
  const table: Section = {
    tab,
    title: 'Flagged',
    caption: `Each one’s share of all influence under a kind of small disturbance, where that is over ${deviations} standard deviations above the mean.${cut}`,
    content: {
      kind: 'table',
      columns: [{ name: unitName }, ...schemes.map(({ name }) => ({ name, decimals: 3 }))],
      rows: all.slice(0, MOST_LISTED).map((i) => ({
        cells: [
          labels[i],
          ...schemes.map(({ shares }, k) => (flagged[k].includes(i) ? shares[i] : '')),
        ],
        source: source[i],
        use: use?.(i),
      })),
    },
  };
  const charts = schemes.map(
    ({ name, shares }): Section => ({
      tab,
      title: name,
      content: {
        kind: 'chart',
        x: axis,
        y: { title: 'Share of influence' },
        layers: [
          { kind: 'rule', y: benchmarkOf(shares, deviations), colour: 'faint' },
          { kind: 'points', x, y: shares, source, labels },
        ],
      },
    }),
  );
  return [...charts, table];
}
