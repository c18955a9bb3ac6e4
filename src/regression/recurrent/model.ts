/**
 * Events that recur at each subject's own rate, which is R = exp(x'β) times a gamma variable with mean 1 and
 * variance φ. So the count n in a time t is negative binomial, with size 1/φ and mean Rt.
 */
import type { Parameter } from '../../inference/likelihood.ts';
import { LOG } from '../../numerics/links.ts';
import { logBetaCdf, logGamma } from '../../numerics/special.ts';
import type { Vector } from '../../numerics/vector.ts';
import type { Frame } from '../formula/frame.ts';
import { likelihoodOf } from '../model.ts';
import { constantPredictor, entry, type Predictor } from '../predictors/predictor.ts';

const PHI: Parameter = {
  name: 'phi',
  group: 'Subjects',
  link: LOG,
  lowest: 1e-6,
  highest: 100,
  meaning: 'How much subjects differ in their rates. Near 0 the counts are Poisson.',
};

export interface Counts {
  frame: Frame;
  location: Predictor;
  y: Float64Array;
  times: Float64Array;
}

export function logCountChance(n: number, mean: number, phi: number): number {
  const size = 1 / phi;
  return (
    logGamma(n + size) -
    logGamma(size) -
    logGamma(n + 1) +
    n * Math.log(phi * mean) -
    (n + size) * Math.log1p(phi * mean)
  );
}

/** The logs of P(N ≤ n) and P(N > n). */
export function logCountTails(n: number, mean: number, phi: number): [number, number] {
  if (n < 0) return [-Infinity, 0];
  return [logBetaCdf(1 / (phi * mean), 1 / phi, n + 1), logBetaCdf(phi * mean, n + 1, 1 / phi)];
}

export function countModel({ frame, location, y, times }: Counts) {
  const likelihood = likelihoodOf([location, constantPredictor(PHI)], frame, {
    terms: ([logRates, [logPhi]]) =>
      y.map((n, row) =>
        logCountChance(n, Math.exp(entry(logRates, row)) * times[row], Math.exp(logPhi)),
      ),
  });
  const starts = (): Vector[] => [
    [...location.nearest(y.map((n, row) => Math.log((n + 0.5) / times[row]))), 0],
  ];
  return { ...likelihood, starts };
}

/** R for each row of a frame, and φ. */
export function ratesAt(
  { location }: Counts,
  theta: Vector,
  frame: Frame,
): { rates: number[]; phi: number } {
  const logRates = location.on(frame).values(theta.slice(0, -1));
  return {
    rates: frame.source.map((_, row) => Math.exp(entry(logRates, row))),
    phi: Math.exp(theta[theta.length - 1]),
  };
}

/** Given n events so far where `expected` were due, those to come where `ahead` are due are negative binomial too. */
export function remainingEvents(
  n: number,
  expected: number,
  ahead: number,
  phi: number,
): { size: number; mean: number } {
  const size = 1 / phi + n;
  return { size, mean: (size * phi * ahead) / (1 + phi * expected) };
}
