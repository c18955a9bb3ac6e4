/**
 * A sampler asks for the density of every row at every draw, which is dear where the density is an integral. All rows
 * share one law, so its log density is taken at even steps of asinh z, and a polynomial through the nearest six serves.
 */
import type { Law } from '../../families/laws/law.ts';

/** Each is tried where the one before is too coarse, and shares its nodes. */
const STEPS = [1 / 4, 1 / 8, 1 / 16];
/** Where the next terms of the polynomial are larger than this, the step is too coarse. At last the law itself is asked. */
const TOLERANCE = 1e-4;
/** From a cell's left end, in the order of Gauss's forward formula. The last two only measure the error. */
const OFFSETS = [0, 1, -1, 2, -2, 3, -3, 4];
const DEGREE = 5;
/** The most that Π(t − offset) over the six nodes reaches within the cell. */
const LARGEST_PRODUCT = (0.5 * 1.5 * 2.5) ** 2;

/** With fewer rows than this, there would be more nodes than rows. */
export const FEWEST_ROWS = 50;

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

type Curve = (v: number) => number;

function interpolant(nodeAt: Curve, step: number, finer: Curve): Curve {
  const differencesAt = remembering((cell) => {
    const differences = OFFSETS.map((offset) => nodeAt((cell + offset) * step));
    for (let order = 1; order < OFFSETS.length; order++)
      for (let k = OFFSETS.length - 1; k >= order; k--)
        differences[k] = (differences[k] - differences[k - 1]) / (OFFSETS[k] - OFFSETS[k - order]);
    return differences;
  });
  return (v) => {
    const place = v / step;
    const cell = Math.floor(place);
    const differences = differencesAt(cell);
    // One term alone may be near zero by chance.
    const neglected = Math.abs(differences[DEGREE + 1]) + 3.5 * Math.abs(differences[DEGREE + 2]);
    if (!(neglected * LARGEST_PRODUCT < TOLERANCE)) return finer(v);
    let value = differences[DEGREE];
    for (let k = DEGREE - 1; k >= 0; k--)
      value = differences[k] + (place - cell - OFFSETS[k]) * value;
    return value;
  };
}

const DEAR_LAWS = ['skew-t', 'skew-slash', 'slash-skew-t', 'centred-skew-t', 'centred-skew-slash'];

/** The same law to about four decimals of its log density. A law that is cheap already is left as it is. */
export function interpolated(law: Law): Law {
  if (!DEAR_LAWS.includes(law.id)) return law;
  return {
    ...law,
    at(shapes) {
      const standard = law.at(shapes);
      const exact = remembering((v) => standard.logDensity(Math.sinh(v)));
      const quick = STEPS.reduceRight((finer, step) => interpolant(exact, step, finer), exact);
      return { ...standard, logDensity: (z) => quick(Math.asinh(z)) };
    },
  };
}
