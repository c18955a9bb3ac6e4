/** A dear, smooth function as polynomials through its values at even steps, which are taken as they are needed. */
import { tabulate, type Vector } from '../vector.ts';

type Curve = (x: number) => number;

export interface Accuracy {
  /** Odd, so that as many nodes lie on either side of a cell. */
  degree: number;
  tolerance: number;
  /** Each is tried where the one before is too coarse, and shares its nodes. At last the function itself is asked. */
  steps: number[];
}

/** A large value is known only to this share of itself. */
const ROUNDING = 1e-13;

function remembering<Value>(of: (place: number) => Value): (place: number) => Value {
  const known = new Map<number, Value>();
  return (place) => {
    const found = known.get(place);
    if (found !== undefined) return found;
    const value = of(place);
    known.set(place, value);
    return value;
  };
}

export function interpolant(exact: Curve, { degree, tolerance, steps }: Accuracy): Curve {
  const nodeAt = remembering(exact);
  // From a cell's left end, 0, 1, −1, 2, … as in Gauss's forward formula. The last two only measure the error.
  const offsets = tabulate(degree + 3, (k) => (k % 2 === 1 ? (k + 1) / 2 : -k / 2));
  // Within the cell, Π(t − offset) is largest in the middle.
  const largestProduct = Math.abs(
    offsets.slice(0, -2).reduce((product, offset) => product * (0.5 - offset), 1),
  );

  /** A cell's divided differences, or null where the step is too coarse. */
  function differencesIn(cell: number, step: number): Vector | null {
    const differences = offsets.map((offset) => nodeAt((cell + offset) * step));
    for (let order = 1; order < offsets.length; order++)
      for (let k = offsets.length - 1; k >= order; k--)
        differences[k] = (differences[k] - differences[k - 1]) / (offsets[k] - offsets[k - order]);
    // One term alone may be near zero by chance.
    const neglected =
      Math.abs(differences[degree + 1]) + (degree / 2 + 1) * Math.abs(differences[degree + 2]);
    const allowed = tolerance + ROUNDING * Math.abs(differences[0]);
    return neglected * largestProduct < allowed ? differences : null;
  }

  const grids = steps.map((step) => ({
    step,
    differencesAt: remembering((cell) => differencesIn(cell, step)),
  }));
  return (x) => {
    for (const { step, differencesAt } of grids) {
      const cell = Math.floor(x / step);
      const differences = differencesAt(cell);
      if (!differences) continue;
      const t = x / step - cell;
      let value = differences[degree];
      for (let k = degree - 1; k >= 0; k--) value = differences[k] + (t - offsets[k]) * value;
      return value;
    }
    return exact(x);
  };
}
