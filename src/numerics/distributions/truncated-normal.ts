/** The standard normal law within an interval, however far out, and a normal vector within a box. */

import { exp, expm1, log } from '../elementary.ts';
import { folded, type LatticeSize, latticeColumn } from '../integration/lattice.ts';
import { applied, type Matrix, plusOuter, timesTransposed, zeroMatrix } from '../matrix.ts';
import { logNormalCdf, logStandardNormal, normalCdf, normalQuantile } from '../special.ts';
import { clamp, plus, times, type Vector, zeros } from '../vector.ts';

/** Below this, Φ is about to underflow, and the tail is as good as exponential. */
const FAR = -30;
/** An interval narrower than this has the density at its middle. */
const NARROW = 1e-6;

/** log(Φ(b) − Φ(a)). */
function logNormalMass(a: number, b: number): number {
  if (a + b > 0) return logNormalMass(-b, -a);
  if (b - a < NARROW) return log(b - a) + logStandardNormal((a + b) / 2);
  const upper = b === Infinity ? 0 : logNormalCdf(b);
  return a === -Infinity ? upper : upper + log(-expm1(logNormalCdf(a) - upper));
}

export function truncatedMoments(a: number, b: number) {
  const logMass = logNormalMass(a, b);
  if (b - a < NARROW) return { logMass, mean: (a + b) / 2, variance: (b - a) ** 2 / 12 };
  const density = (x: number) => exp(logStandardNormal(x) - logMass);
  const atA = density(a);
  const atB = density(b);
  const mean = clamp(atA - atB, a, b);
  const variance = 1 + (atA && (a - mean) * atA) - (atB && (b - mean) * atB);
  return { logMass, mean, variance: clamp(variance, 0, 1) };
}

/** Draws within intervals, one after another, and keeps the log of the product of their masses. */
export class IntervalDraws {
  logWeight = 0;

  /** The value that has the share `u` of the interval's mass below it. */
  next(a: number, b: number, u: number): number {
    if (a + b > 0) return -this.next(-b, -a, 1 - u);
    if (b < FAR || b - a < NARROW) {
      this.logWeight += logNormalMass(a, b);
      return b < FAR ? b + log(u + (1 - u) * exp(b * (b - a))) / -b : a + u * (b - a);
    }
    const below = a === -Infinity ? 0 : normalCdf(a);
    const mass = (b === Infinity ? 1 : normalCdf(b)) - below;
    this.logWeight += log(mass);
    return normalQuantile(clamp(below + u * mass, 1e-300, 1 - 1e-16));
  }
}

/** Weighted sums of 1, x and xx', whose weights come as logs of any size. */
export class WeightedSums {
  /** The sums are in units of e to this power. */
  logUnit = -Infinity;
  total = 0;
  readonly first: Vector;
  /** The lower triangle. */
  readonly second: Matrix;

  constructor(size: number) {
    this.first = zeros(size);
    this.second = zeroMatrix(size);
  }

  /** Returns the weight in the sums' unit. */
  add(logWeight: number, x: Vector): number {
    if (logWeight > this.logUnit + 100) this.changeUnit(logWeight);
    const weight = exp(logWeight - this.logUnit) || 0;
    this.total += weight;
    for (let i = 0; i < x.length; i++) {
      const part = weight * x[i];
      const row = this.second[i];
      this.first[i] += part;
      for (let j = 0; j <= i; j++) row[j] += part * x[j];
    }
    return weight;
  }

  /** E[x] and E[xx']. */
  means(): { first: Vector; second: Matrix } {
    const { second, total } = this;
    return {
      first: times(this.first, 1 / total),
      second: second.map((row, i) =>
        row.map((_, j) => second[Math.max(i, j)][Math.min(i, j)] / total),
      ),
    };
  }

  private changeUnit(logUnit: number): void {
    const factor = exp(this.logUnit - logUnit);
    this.logUnit = logUnit;
    this.total *= factor;
    for (const [i, row] of this.second.entries()) {
      this.first[i] *= factor;
      for (let j = 0; j <= i; j++) row[j] *= factor;
    }
  }
}

export interface Box {
  mean: Vector;
  /** The Cholesky factor of the covariance. */
  factor: Matrix;
  lower: Vector;
  upper: Vector;
}

/**
 * The probability of a box, and the moments within it, by the sequential draws of Genz (1992). The last
 * coordinate is integrated exactly. `turn` shifts the lattice, so that many boxes do not err alike.
 */
export function boxMoments({ mean, factor, lower, upper }: Box, size: LatticeSize, turn: number) {
  const last = mean.length - 1;
  const columns = mean.slice(1).map((_, j) => latticeColumn(size, j));
  const shifts = columns.map((_, j) => (turn * Math.sqrt(2 + j * j + j)) % 1);
  const count = last === 0 ? 1 : size;
  const sums = new WeightedSums(mean.length);
  const draws = new IntervalDraws();
  const x = zeros(mean.length);

  for (let n = 0; n < count; n++) {
    draws.logWeight = 0;
    for (let i = 0; i <= last; i++) {
      const row = factor[i];
      let centre = mean[i];
      for (let j = 0; j < i; j++) centre += row[j] * x[j];
      const a = (lower[i] - centre) / row[i];
      const b = (upper[i] - centre) / row[i];
      if (i < last) {
        const u = columns[i][n] + shifts[i];
        x[i] = draws.next(a, b, folded(u < 1 ? u : u - 1));
        continue;
      }
      const exact = truncatedMoments(a, b);
      x[i] = exact.mean;
      const weight = sums.add(draws.logWeight + exact.logMass, x);
      sums.second[i][i] += weight * exact.variance;
    }
  }

  const { first, second } = sums.means();
  const spread = plusOuter(second, -1, first);
  const covariance = timesTransposed(factor, timesTransposed(factor, spread));
  return {
    logProbability: sums.logUnit + log(sums.total / count),
    mean: plus(mean, applied(factor, first)),
    covariance,
  };
}
