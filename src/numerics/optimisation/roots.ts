import { exp, log } from '../elementary.ts';

/**
 * The x > 0 at which an increasing function crosses zero, or the nearer limit if it does not.
 * False position in log x, with the Illinois rule so that neither end of the bracket sticks.
 */
export function increasingRoot(f: (x: number) => number, lowest: number, highest: number): number {
  let below = f(lowest);
  if (below >= 0) return lowest;
  let above = f(highest);
  if (above <= 0) return highest;

  let low = log(lowest);
  let high = log(highest);
  let lastMoved = 0;
  for (let step = 0; step < 200 && high - low > 1e-11; step++) {
    // Every fourth step bisects, which bounds the work on a function as flat as a tail.
    const middle = low + (high - low) * (step % 4 === 3 ? 0.5 : below / (below - above));
    const value = f(exp(middle));
    if (value === 0) return exp(middle);
    if (value < 0) {
      if (lastMoved < 0) above /= 2;
      [low, below, lastMoved] = [middle, value, -1];
    } else {
      if (lastMoved > 0) below /= 2;
      [high, above, lastMoved] = [middle, value, 1];
    }
  }
  return exp((low + high) / 2);
}

/** Where an increasing function on the whole line crosses zero. The search widens from `near` by `step`. */
export function lineRoot(f: (x: number) => number, near: number, step: number): number {
  let low = near;
  let below = f(near);
  const side = below > 0 ? -1 : 1;
  let high = low;
  let above = below;
  for (let width = step; side * above < 0 && width < 1e6 * step; width *= 2) {
    [low, below] = [high, above];
    high += side * width;
    above = f(high);
  }
  if (!(side * above >= 0)) return Number.NaN;

  // False position, with the Illinois rule. Where an end is infinite, it bisects.
  for (
    let turn = 0;
    turn < 200 && above !== 0 && Math.abs(high - low) > 1e-13 * (1e-3 + Math.abs(high));
    turn++
  ) {
    const share = above / (above - below);
    const middle = high + (low - high) * (share > 0 && share < 1 && turn % 6 < 5 ? share : 0.5);
    const value = f(middle);
    if (value > 0 === above > 0) below /= 2;
    else [low, below] = [high, above];
    [high, above] = [middle, Math.abs(value) < 1e-15 ? 0 : value];
  }
  return high;
}

/** Where a function with one peak between a and b has it, by golden sections. */
export function lineMaximum(f: (x: number) => number, a: number, b: number, steps = 40): number {
  const ratio = (Math.sqrt(5) - 1) / 2;
  let far = a;
  let near = b;
  let best = far + ratio * (near - far);
  let height = f(best);
  for (let step = 0; step < steps; step++) {
    const other = far + ratio * (best - far);
    const value = f(other);
    if (value > height) [near, best, height] = [best, other, value];
    else [far, near] = [near, other];
  }
  return best;
}
