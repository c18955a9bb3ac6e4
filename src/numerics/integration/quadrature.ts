import { cos } from '../elementary.ts';
import { tabulate } from '../vector.ts';

export interface QuadratureNode {
  at: number;
  weight: number;
}

/** The Gauss–Legendre rule on [0, 1], by Newton's method on the Legendre polynomial. */
export function gaussLegendre(count: number): QuadratureNode[] {
  return tabulate(count, (i) => {
    let x = cos((Math.PI * (i + 0.75)) / (count + 0.5));
    let slope = 1;
    for (let step = 0; step < 6; step++) {
      let value = 1;
      let previous = 0;
      for (let n = 1; n <= count; n++) {
        [value, previous] = [((2 * n - 1) * x * value - (n - 1) * previous) / n, value];
      }
      slope = (count * (x * value - previous)) / (x * x - 1);
      x -= value / slope;
    }
    return { at: (1 - x) / 2, weight: 1 / ((1 - x * x) * slope * slope) };
  });
}
