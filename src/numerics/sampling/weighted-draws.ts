/** Summaries of draws whose weights sum to 1. */
import { tabulate, type Vector } from '../vector.ts';

/** Where the running sum of the weights passes each of the ascending `shares`. */
function placesOf(weights: Vector, shares: Vector): number[] {
  let place = 0;
  let below = weights[0];
  return shares.map((share) => {
    while (below < share && place < weights.length - 1) below += weights[++place];
    return place;
  });
}

export function weightedQuantiles(values: Vector, weights: Vector, shares: Vector): Vector {
  const order = [...values.keys()].sort((a, b) => values[a] - values[b]);
  const sorted = order.map((i) => weights[i]);
  return placesOf(sorted, shares).map((place) => values[order[place]]);
}

/** Systematic resampling: `count` equally weighted draws. */
export function resampled<Draw>(draws: Draw[], weights: Vector, count: number): Draw[] {
  const shares = tabulate(count, (i) => (i + 0.5) / count);
  return placesOf(weights, shares).map((place) => draws[place]);
}
