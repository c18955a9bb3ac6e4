/**
 * The x > 0 at which an increasing function crosses zero, or the nearer limit if it does not.
 * False position in log x, with the Illinois rule so that neither end of the bracket sticks.
 */
export function increasingRoot(f: (x: number) => number, lowest: number, highest: number): number {
  let below = f(lowest);
  if (below >= 0) return lowest;
  let above = f(highest);
  if (above <= 0) return highest;

  let low = Math.log(lowest);
  let high = Math.log(highest);
  let lastMoved = 0;
  for (let step = 0; step < 200 && high - low > 1e-11; step++) {
    // Every fourth step bisects, which bounds the work on a function as flat as a tail.
    const middle = low + (high - low) * (step % 4 === 3 ? 0.5 : below / (below - above));
    const value = f(Math.exp(middle));
    if (value === 0) return Math.exp(middle);
    if (value < 0) {
      if (lastMoved < 0) above /= 2;
      [low, below, lastMoved] = [middle, value, -1];
    } else {
      if (lastMoved > 0) below /= 2;
      [high, above, lastMoved] = [middle, value, 1];
    }
  }
  return Math.exp((low + high) / 2);
}
