/**
 * The 95% prediction interval of any scheme. With m the median of a row's law, q its 2.5% or 97.5% point, and s the
 * standard error of q, an end lies √((q − m)² + z²s²) from m, times the widening. That is exact for normal errors.
 * The two spreads are joined as in Zou and Donner (2008).
 */
import { normalQuantile } from '../../numerics/special.ts';
import { plus, tabulate } from '../../numerics/vector.ts';
import type { Forecast, Forecaster } from './forecaster.ts';

const SHARES = [0.025, 0.5, 0.975];
const Z = normalQuantile(0.975);
/** Of a step, for the derivative along it. */
const SLIGHT = 1e-4;

export interface Predicted {
  fitted: number;
  lower: number;
  upper: number;
  /** Of the response under the fitted law, where `fitted` is its mean and the scheme knows it. */
  variance?: number;
}

export function intervalsOf(
  { theta, steps, draws, isMean, widening = 1 }: Forecaster,
  { at, recorded = (value) => value, end = recorded }: Forecast,
  count: number,
): Predicted[] {
  function pointsAt(own: number[], near?: number[][]): number[][] {
    const outlookOf = at(own);
    return tabulate(count, (row) => {
      const { quantile } = outlookOf(row);
      return SHARES.map((share, k) => quantile(share, near?.[row][k]));
    });
  }
  const best = pointsAt(theta);
  // A posterior also moves the points, which for the scale does the work of the widening.
  const shifts = best.map(() => [0, 0, 0]);
  const squares = best.map(() => [0, 0, 0]);
  for (const own of draws ?? steps ?? []) {
    const moved = draws ? pointsAt(own) : pointsAt(plus(theta, own, SLIGHT), best);
    for (const [row, points] of moved.entries())
      for (const [k, point] of points.entries()) {
        const change = point - best[row][k];
        if (draws) shifts[row][k] += change / draws.length;
        squares[row][k] += draws ? change ** 2 / draws.length : (change / SLIGHT) ** 2;
      }
  }
  const outlookOf = at(theta);
  return best.map((points, row) => {
    const [low, median, high] = plus(points, shifts[row]);
    const errors = squares[row].map((own, k) => Math.sqrt(Math.max(0, own - shifts[row][k] ** 2)));
    const outlook = isMean ? outlookOf(row) : undefined;
    return {
      fitted: recorded(outlook?.mean() ?? points[1]),
      lower: end(median - widening * Math.hypot(median - low, Z * errors[0])),
      upper: end(median + widening * Math.hypot(high - median, Z * errors[2])),
      variance: outlook?.variance?.(),
    };
  });
}
