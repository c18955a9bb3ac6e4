import { cos } from '../elementary.ts';
import { plus, sum, tabulate, times, type Vector, zeros } from '../vector.ts';

/** Polynomial interpolation at the Chebyshev nodes of [−1, 1]. */
export interface ChebyshevRule {
  nodes: Vector;
  /** The coefficients of T₀, T₁, … from the values at the nodes. */
  series(values: Vector): Vector;
  /** The coefficients of 1, x, x², … from the values at the nodes. */
  powers(values: Vector): Vector;
}

export function chebyshevRule(count: number): ChebyshevRule {
  const angles = tabulate(count, (i) => (Math.PI * (i + 0.5)) / count);
  const cosines = tabulate(count, (n) => angles.map((angle) => cos(n * angle)));

  // Tₙ = 2x·Tₙ₋₁ − Tₙ₋₂, as coefficients of powers.
  const polynomials = [0, 1].map((n) => tabulate(count, (power) => Number(power === n)));
  for (let n = 2; n < count; n++) {
    const shifted = [0, ...polynomials[n - 1].slice(0, -1)];
    polynomials.push(plus(times(shifted, 2), polynomials[n - 2], -1));
  }

  function series(values: Vector): Vector {
    // Taking out the mean keeps its rounding error from the higher terms.
    const mean = sum(values) / count;
    return cosines.map((row, n) =>
      n === 0 ? mean : (2 * sum(row.map((cosine, i) => cosine * (values[i] - mean)))) / count,
    );
  }

  return {
    nodes: angles.map(cos),
    series,
    powers: (values) =>
      series(values).reduce(
        (total, weight, n) => plus(total, polynomials[n], weight),
        zeros(count),
      ),
  };
}
