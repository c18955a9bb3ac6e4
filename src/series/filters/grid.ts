/**
 * Filtering and smoothing of one state with any noise, on the points origin + i·step (Kitagawa 1987):
 *
 *   filtered ∝ predicted·f(y | x),    predicted′ = T·filtered,    smoothed = filtered·T'(smoothed′/predicted′).
 *
 * Only the points that hold any mass are kept, so the work for a step does not grow as the series wanders.
 */
import { drawIndex } from '../../numerics/random.ts';
import { normalQuantile } from '../../numerics/special.ts';
import { clamp, sum, tabulate, type Vector } from '../../numerics/vector.ts';
import { BAND_SHARES, bandOf, type Density, type Run, scoreOf } from './run.ts';

/** As a share of the whole. */
const NEGLIGIBLE = 1e-14;
const MOST_POINTS = 20_000;

/** A law that has no mass to speak of outside [low, high]. */
export interface Spread {
  logDensity(x: number): number;
  low: number;
  high: number;
}

/** Both are given the mean of the predicted state, which only the robust filter heeds. */
export interface Observation {
  logDensity(y: number, x: number, expected: number): number;
  cdf(y: number, x: number, expected: number): number;
}

export interface GridModel {
  origin: number;
  step: number;
  first: Spread;
  /** x′ = drift + G·x + noise. */
  G: number;
  drift: number;
  noise: Spread;
  observation: Observation;
}

/** The masses of the points from number `first` on. */
interface Slice {
  first: number;
  mass: Float64Array;
}

/** With this step the trapezoid rule gives six digits, where the integrand's log curves by at most `precision`. */
export const stepFor = (precision: number): number => 1.15 / Math.sqrt(precision);

class Grid {
  /** How many products the predictions have taken. */
  work = 0;
  private readonly model: GridModel;
  private readonly kernels = new Map<number, Slice>();
  private readonly buffers = [new Float64Array(256), new Float64Array(256)];

  constructor(model: GridModel) {
    this.model = model;
  }

  xAt(point: number): number {
    return this.model.origin + point * this.model.step;
  }

  /** Of a law that is shifted by `shift`. */
  sliceOf({ logDensity, low, high }: Spread, shift = 0): Slice {
    const { origin, step } = this.model;
    const first = Math.ceil((low + shift - origin) / step);
    const mass = new Float64Array(Math.floor((high + shift - origin) / step) - first + 1);
    for (let i = 0; i < mass.length; i++)
      mass[i] = step * Math.exp(logDensity(this.xAt(first + i) - shift));
    return { first, mass };
  }

  /** Where the mass of a point goes, counted from that point. In a random walk that is the same for all. */
  private kernelAt(point: number): Slice {
    const { G, drift, noise } = this.model;
    const key = G === 1 ? 0 : point;
    let kernel = this.kernels.get(key);
    if (!kernel) {
      kernel = this.sliceOf(noise, drift + G * this.xAt(key));
      kernel.first -= key;
      this.kernels.set(key, kernel);
    }
    return kernel;
  }

  /** The result lies in a buffer that the next call but one writes over. */
  predict({ first, mass }: Slice): Slice {
    const ends = [first, first + mass.length - 1].flatMap((point) => {
      const kernel = this.kernelAt(point);
      return [point + kernel.first - 1, point + kernel.first + kernel.mass.length + 1];
    });
    const start = Math.min(...ends);
    const length = Math.max(...ends) - start;
    this.buffers.reverse();
    if (this.buffers[0].length < length) this.buffers[0] = new Float64Array(2 * length);
    const next = this.buffers[0].subarray(0, length).fill(0);
    for (let j = 0; j < mass.length; j++) {
      const kernel = this.kernelAt(first + j);
      const row = kernel.mass;
      const offset = first + j + kernel.first - start;
      const share = mass[j];
      for (let i = 0; i < row.length; i++) next[offset + i] += share * row[i];
      this.work += row.length;
    }
    return { first: start, mass: next };
  }

  smooth(filtered: Slice, later: Slice): Slice {
    const ahead = this.predict(filtered);
    const ratios = ahead.mass.map((mass, i) =>
      mass > 0 ? (later.mass[ahead.first + i - later.first] ?? 0) / mass : 0,
    );
    const mass = filtered.mass.map((share, j) => {
      const kernel = this.kernelAt(filtered.first + j);
      const offset = filtered.first + j + kernel.first - ahead.first;
      let total = 0;
      for (let i = 0; i < kernel.mass.length; i++) total += kernel.mass[i] * ratios[offset + i];
      return share * total;
    });
    return normalised({ first: filtered.first, mass });
  }

  meanOf({ first, mass }: Slice): number {
    let total = 0;
    let moment = 0;
    for (let i = 0; i < mass.length; i++) {
      total += mass[i];
      moment += i * mass[i];
    }
    return this.xAt(first + moment / total);
  }

  /** Multiplies the masses by f(y | x), in place, and returns the log of their total. */
  observe({ first, mass }: Slice, y: number, expected: number, logs: Float64Array): number {
    const { observation } = this.model;
    let highest = -Infinity;
    for (let i = 0; i < mass.length; i++) {
      logs[i] = mass[i] > 0 ? observation.logDensity(y, this.xAt(first + i), expected) : -Infinity;
      if (logs[i] > highest) highest = logs[i];
    }
    for (let i = 0; i < mass.length; i++) mass[i] *= Math.exp(logs[i] - highest);
    this.work += 20 * mass.length;
    return highest + Math.log(sum(mass));
  }

  /** The mean, and quantiles. Sums up to the edges between points get the midpoint rule's correction, and are joined on the normal scale. */
  summaryOf(slice: Slice): Vector {
    const { first, mass } = slice;
    const quantiles = BAND_SHARES.map((share) => {
      let total = 0;
      let before = 0;
      let after = 0;
      let i = 0;
      for (; i < mass.length && after < share; i++) {
        total += mass[i];
        [before, after] = [after, total + ((mass[i + 1] ?? 0) - mass[i]) / 24];
      }
      const [low, high] = [before, after].map(scoreOf);
      return this.xAt(
        first + i - 1.5 + clamp((normalQuantile(share) - low) / (high - low) || 0, 0, 1),
      );
    });
    return [this.meanOf(slice), ...quantiles];
  }

  /** Between the points, its log follows a parabola. */
  densityOf({ first, mass }: Slice): Density {
    const shown = [...mass.keys()].filter(
      (i) => mass[i] > 1e-6 && mass[i - 1] > 0 && mass[i + 1] > 0,
    );
    const offsets = [-0.4, -0.2, 0, 0.2, 0.4];
    const y = shown.flatMap((i) => {
      const [left, middle, right] = [-1, 0, 1].map((k) => Math.log(mass[i + k] / this.model.step));
      return offsets.map((s) =>
        Math.exp(middle + (s * (right - left) + s * s * (right - 2 * middle + left)) / 2),
      );
    });
    return { x: shown.flatMap((i) => offsets.map((s) => this.xAt(first + i + s))), y };
  }
}

/** In place, with the negligible ends cut off. */
function normalised({ first, mass }: Slice): Slice {
  const total = sum(mass);
  for (let i = 0; i < mass.length; i++) mass[i] /= total;
  let low = 0;
  let high = mass.length;
  while (mass[low] < NEGLIGIBLE) low++;
  while (mass[high - 1] < NEGLIGIBLE) high--;
  return { first: first + low, mass: mass.subarray(low, high) };
}

interface Watcher {
  onPredicted(step: number, slice: Slice, expected: number): void;
  onFiltered(slice: Slice): void;
}

function filter(
  grid: Grid,
  model: GridModel,
  y: Float64Array,
  mostWork: number,
  watcher?: Watcher,
): Float64Array | undefined {
  if (
    [model.first, model.noise].some(({ low, high }) => !((high - low) / model.step < MOST_POINTS))
  )
    return undefined;
  const terms = new Float64Array(y.length);
  let logs = new Float64Array(256);
  let slice = grid.sliceOf(model.first);
  for (let step = 0; step < y.length; step++) {
    if (step > 0) slice = grid.predict(slice);
    if (!Number.isNaN(y[step])) {
      const expected = grid.meanOf(slice);
      watcher?.onPredicted(step, slice, expected);
      if (logs.length < slice.mass.length) logs = new Float64Array(2 * slice.mass.length);
      terms[step] = grid.observe(slice, y[step], expected, logs);
    }
    if (grid.work > mostWork || !Number.isFinite(terms[step])) return undefined;
    slice = normalised(slice);
    watcher?.onFiltered(slice);
  }
  return terms;
}

/** Each step's log-likelihood, or undefined if that takes more products than `mostWork`. */
export function gridTerms(
  model: GridModel,
  y: Float64Array,
  mostWork = Infinity,
): Float64Array | undefined {
  return filter(new Grid(model), model, y, mostWork);
}

export function gridRun(model: GridModel, y: Float64Array, shown?: number): Run | undefined {
  const grid = new Grid(model);
  const residuals = new Float64Array(y.length).fill(Number.NaN);
  const slices: Slice[] = [];
  const terms = filter(grid, model, y, Infinity, {
    onPredicted(step, { first, mass }, expected) {
      const add = (total: number, share: number, i: number) =>
        share > NEGLIGIBLE
          ? total + share * model.observation.cdf(y[step], grid.xAt(first + i), expected)
          : total;
      // Mass that heavy tails took off the grid lies on both sides.
      residuals[step] = scoreOf(mass.reduce(add, 0) + Math.max(0, 1 - sum(mass)) / 2);
    },
    onFiltered: ({ first, mass }) => slices.push({ first, mass: mass.slice() }),
  });
  if (!terms) return undefined;

  const last = slices[slices.length - 1];
  let densities: Run['densities'];
  let later = last;
  const backwards = tabulate(y.length, (back) => {
    const step = y.length - 1 - back;
    if (back > 0) later = grid.smooth(slices[step], later);
    if (step === shown)
      densities = { filtered: grid.densityOf(slices[step]), smoothed: grid.densityOf(later) };
    return grid.summaryOf(later);
  });
  return {
    logLik: sum(terms),
    residuals,
    filtered: bandOf(slices.map((slice) => grid.summaryOf(slice))),
    smoothed: bandOf(backwards.reverse()),
    densities,
    drawLast: (random) => ({
      level: grid.xAt(last.first + drawIndex(last.mass, random)),
      slope: 0,
    }),
  };
}
