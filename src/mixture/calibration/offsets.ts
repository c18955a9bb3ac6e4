import { medianOf, quantilesOf } from '../../numerics/statistics.ts';
import { plus, tabulate, type Vector } from '../../numerics/vector.ts';

const SHARES = tabulate(10, (i) => (i + 0.5) / 10);
/** In standard deviations. The chain follows a smaller one by itself. */
const LEAST_OFFSET = 0.25;

/**
 * For one standardised column, by sample: the median gap from the median sample's quantiles, if all
 * lie well to one side, or else 0. Other shares of the same populations leave some quantile in place.
 */
export function offsetsOf(samples: ArrayLike<number>[]): Vector {
  const own = samples.map((values) => quantilesOf(values, SHARES));
  const usual = SHARES.map((_, i) => medianOf(own.map((quantiles) => quantiles[i])));
  return own.map((quantiles) => {
    const gaps = plus(quantiles, usual, -1);
    const isAside = Math.min(...gaps) > LEAST_OFFSET || Math.max(...gaps) < -LEAST_OFFSET;
    return isAside ? medianOf(gaps) : 0;
  });
}
