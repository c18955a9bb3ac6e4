/** Normal mixtures with few effective parameters, under several kinds of covariance. Each suggests a partition. */
import { normal } from '../../../families/normal.ts';
import { Kernel, readStatistics } from '../../../kernels/kernel.ts';
import {
  added,
  diagonalMatrix,
  diagonalOf,
  inverted,
  type Matrix,
  plusOuter,
  scaled,
  traceOfProduct,
  weightedSum,
  zeroMatrix,
} from '../../../numerics/matrix.ts';
import { createRandom, type Random } from '../../../numerics/random.ts';
import { meanOf } from '../../../numerics/statistics.ts';
import {
  addTo,
  dot,
  indexOfMax,
  plus,
  sum,
  tabulate,
  type Vector,
  vectorOf,
} from '../../../numerics/vector.ts';
import { kernelMixture } from '../../model/geometry.ts';
import type { Component } from '../../model/parameters.ts';
import { type StructureId, scaleParameterCount } from '../../model/structures.ts';
import { criteriaOf } from '../../search/criteria.ts';
import {
  centroidOf,
  cloudOf,
  groupRows,
  kMeans,
  spreadCentres,
  whitenedRows,
} from '../../search/partitions.ts';
import { type Scatter, scattersOf, towardsDiagonal } from './scatters.ts';
import type { SearchSpace } from './search-space.ts';

/** From the plainest to the richest, since each also sets out from the fit before it. */
export const KINDS: StructureId[] = ['EII', 'VVI', 'EEE', 'VEE', 'VVV'];

const HEAT_ITERATIONS = 6;
const FINAL_ITERATIONS = 40;
/** Per row. */
const TOLERANCE = 2e-4;
/** The rows' worth of belief that a group has the pooled volume, or the pooled variances. */
const PRIOR_ROWS = { volume: 3, variances: 5 };
/** The rows' worth, for each column, of belief that columns are uncorrelated. */
const UNCORRELATED_ROWS = 0.1;

export interface CheapFit {
  kind: StructureId;
  labels: number[];
  /** Σ z_g·z_h over the rows, for each pair of components. */
  overlaps: Matrix;
  bic: number;
  icl: number;
}

interface State {
  scatters: Scatter[];
  /** Under VEE, each component's volume against the pooled one. */
  volumes?: Vector;
  components?: Component[];
  logLik: number;
  doubt: number;
}

function pooledCovariance(kind: StructureId, { scatters, volumes }: State, space: SearchSpace) {
  const n = space.rows.length;
  const p = space.floors.length;
  const pooled = weightedSum(
    scatters.map(({ squares }) => squares),
    scatters.map((_, g) => 1 / (n * (volumes?.[g] ?? 1))),
  );
  if (kind === 'EII') return diagonalMatrix(space.floors.map(() => meanOf(diagonalOf(pooled))));
  const belief = UNCORRELATED_ROWS * p;
  return towardsDiagonal(pooled, kind === 'VVI' ? 1 : belief / (n + belief));
}

/** The M-step. Whatever a component has of its own is shrunk towards what all have. */
function shrunkScales(kind: StructureId, state: State, space: SearchSpace) {
  const p = space.floors.length;
  const floor = diagonalMatrix(space.floors);
  const pooled = added(pooledCovariance(kind, state, space), floor);
  const own = state.scatters.map(({ size, squares }) => ({
    size,
    squares: added(kind === 'VVI' ? towardsDiagonal(squares, 1) : squares, floor, size),
  }));
  if (kind === 'VEE') {
    const precision = inverted(pooled);
    const volumes = own.map(
      ({ size, squares }) =>
        (traceOfProduct(squares, precision) / p + PRIOR_ROWS.volume) / (size + PRIOR_ROWS.volume),
    );
    return { scales: volumes.map((volume) => scaled(pooled, volume)), volumes };
  }
  if (kind === 'EII' || kind === 'EEE') return { scales: own.map(() => pooled) };
  const belief = kind === 'VVI' ? PRIOR_ROWS.variances : p + 3;
  return {
    scales: own.map(({ size, squares }) =>
      scaled(added(squares, pooled, belief), 1 / (size + belief)),
    ),
  };
}

/** Undefined if a component empties. The kernel is left with the last mixture. */
function climb(kernel: Kernel, space: SearchSpace, kind: StructureId, from: State, most: number) {
  let state = from;
  for (let iteration = 0; iteration < most; iteration++) {
    const { scales, volumes } = shrunkScales(kind, state, space);
    const components = state.scatters.map(({ size, mean }, g) => ({
      weight: size / kernel.rows,
      location: mean,
      scale: scales[g],
    }));
    const mixture = kernelMixture(normal, components);
    if (!mixture) return undefined;
    kernel.setMixture(mixture);
    const {
      logLik,
      doubt,
      components: sums,
    } = readStatistics(kernel.pass(0, kernel.rows), kernel.columns);
    if (!sums.every(({ n }) => n > 0.5)) return undefined;
    const scatters = sums.map(({ n, a, c }, g) => ({
      size: n,
      mean: plus(components[g].location, a, 1 / n),
      squares: plusOuter(c, -1 / n, a),
    }));
    const change = Math.abs(logLik - state.logLik);
    state = { scatters, volumes, components, logLik, doubt };
    if (change < TOLERANCE * kernel.rows) break;
  }
  return state;
}

function memberships(kernel: Kernel, count: number): Pick<CheapFit, 'labels' | 'overlaps'> {
  const labels: number[] = [];
  const overlaps = zeroMatrix(count);
  kernel.scan(kernel.rows, (sheets, _, rows) => {
    for (let i = 0; i < rows; i++) {
      const z = sheets.map(({ posterior }) => posterior[i]);
      labels.push(indexOfMax(z));
      for (let g = 0; g < count; g++) if (z[g] > 0) addTo(overlaps[g], z, z[g]);
    }
  });
  return { labels, overlaps };
}

/** The log-likelihood that is lost, on average, once each value is spread over the interval that it stands for. */
function roundingCharge({ components = [] }: State, { rows, floors }: SearchSpace): number {
  const charges = components.map(
    ({ weight, scale }) => weight * dot(diagonalOf(inverted(scale)), floors),
  );
  return (rows.length * sum(charges)) / 2;
}

function kMeansOnce(rows: Vector[], count: number, random: Random): number[] {
  return kMeans(rows, spreadCentres(rows, count, 3, random), 10);
}

/** Σ n_g·|mean_g|², which grows as the squares within the groups shrink. */
function tightness(rows: Vector[], labels: number[], count: number): number {
  const groups = groupRows(rows, labels, count).filter((members) => members.length > 0);
  return sum(groups.map(centroidOf).map((mean, g) => groups[g].length * dot(mean, mean)));
}

function bestKMeans(rows: Vector[], count: number, random: Random): number[] {
  const partitions = tabulate(3, () => kMeansOnce(rows, count, random));
  return partitions[indexOfMax(partitions.map((labels) => tightness(rows, labels, count)))];
}

/** A fit of each kind with so many components, where one can be had. `ward` is a partition to start from. */
export function cheapFits(
  space: SearchSpace,
  count: number,
  ward: number[],
  seed: number,
): CheapFit[] {
  const { floors } = space;
  // Arrays that come from another thread hold their numbers boxed, which is slow.
  const rows = space.rows.map(vectorOf);
  const p = floors.length;
  const kernel = Kernel.fromRows(rows);
  const random = createRandom(seed, count);
  const plain = [bestKMeans(rows, count, random), ward].map((labels) => scattersOf(rows, labels));
  // Where one factor such as size drives all columns, groups show only once it is scaled away.
  const whitened = whitenedRows(rows, cloudOf(rows, diagonalMatrix(floors.map(() => 0.01))));
  const sphered = tabulate(3, () => scattersOf(rows, kMeansOnce(whitened, count, random)));

  const fits: CheapFit[] = [];
  let previous: Scatter[] = [];
  for (const kind of KINDS) {
    const [leader] = [...plain, ...(kind.endsWith('I') ? [] : sphered), previous]
      .filter((scatters) => scatters.length === count)
      .map((scatters) => ({ scatters, logLik: -Infinity, doubt: 0 }))
      .flatMap((start) => climb(kernel, space, kind, start, HEAT_ITERATIONS) ?? [])
      .sort((a, b) => b.logLik - a.logLik);
    const end = leader && climb(kernel, space, kind, leader, FINAL_ITERATIONS);
    if (!end) continue;
    previous = end.scatters;
    const parameters = count * (p + 1) - 1 + scaleParameterCount(kind, count, p);
    const logLik = end.logLik - roundingCharge(end, space);
    const { bic, icl } = criteriaOf({ logLik, doubt: end.doubt }, parameters, rows.length);
    fits.push({ kind, ...memberships(kernel, count), bic, icl });
  }
  return fits;
}
