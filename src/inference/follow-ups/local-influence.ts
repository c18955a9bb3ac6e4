/**
 * Local influence (Cook 1986; Zhu and Lee 2001). With H the Hessian of an objective at its maximum, and gᵢ the
 * derivative of its gradient in a small disturbance of unit i, that unit's share is Mᵢ ∝ gᵢ'(−H)⁻¹gᵢ.
 */
import { InputError } from '../../data/input-error.ts';
import { cholesky, type Matrix, solveLower } from '../../numerics/matrix.ts';
import { deviationOf } from '../../numerics/statistics.ts';
import { dot, sum, tabulate, times, type Vector } from '../../numerics/vector.ts';
import type { ChartAxis, Section } from '../report.ts';
import type { Specification } from '../settings.ts';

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

/** A free parameter's place in θ, and a change in it that matters. */
export interface Coordinate {
  place: number;
  unit: number;
}

const moved = (point: Vector, { place, unit }: Coordinate, step: number) =>
  point.with(place, point[place] + step * unit);

/** −H, by differences. */
export function informationOf(
  terms: (theta: Vector) => Float64Array,
  theta: Vector,
  free: Coordinate[],
): Matrix {
  const lower = free.map((j, row) =>
    free
      .slice(0, row + 1)
      .map((k) => -sum(crossDifference((a, b) => terms(moved(moved(theta, j, a), k, b))))),
  );
  return lower.map((row, j) => free.map((_, k) => row[k] ?? lower[k][j]));
}

/** Each unit's gᵢ by differences, where its disturbance moves its own term alone. */
export function pullsOf(terms: Perturbed['terms'], theta: Vector, free: Coordinate[]): Vector[] {
  const columns = free.map((j) => crossDifference((a, b) => terms(moved(theta, j, a), b)));
  return tabulate(columns[0].length, (i) => columns.map((column) => column[i]));
}

export function influenceShares(schemes: Perturbed[], theta: Vector, free: Coordinate[]): Shares[] {
  const information = informationOf((point) => schemes[0].terms(point, 0), theta, free);
  return schemes.map(({ name, terms }) => ({
    name,
    shares: sharesFrom(information, pullsOf(terms, theta, free)),
  }));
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
  action?: { name: string; use(unit: number): Specification };
}

export function sharesSections(schemes: Shares[], units: Units): Section[] {
  const { name: unitName, axis, x, labels, source, deviations, action } = units;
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
      action: action?.name,
      columns: [{ name: unitName }, ...schemes.map(({ name }) => ({ name, decimals: 3 }))],
      rows: all.slice(0, MOST_LISTED).map((i) => ({
        cells: [
          labels[i],
          ...schemes.map(({ shares }, k) => (flagged[k].includes(i) ? shares[i] : '')),
        ],
        source: source[i],
        use: action?.use(i),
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
