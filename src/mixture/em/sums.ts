/** The sufficient statistics of a pass, with those that only some models need. */
import type { ComponentSums, Statistics } from '../../kernels/kernel.ts';
import { type Matrix, zeroMatrix } from '../../numerics/matrix.ts';
import { tabulate, type Vector, zeros } from '../../numerics/vector.ts';
import type { Component, Factors } from '../model/parameters.ts';

/** A component during a fit. Under common factors, each refers to what they all share. */
export interface Working extends Component {
  factors?: Factors;
}

export interface Sums extends ComponentSums {
  /** With several directions, s2, s3 and b for the vector U in place of T. */
  shifts?: { s2: Vector; s3: Matrix; b: Vector[] };
  /**
   * Under common factors, a, b and c are those of U − ξ. These are a and b of the row's projection on the
   * factors, then by column Σz·E[W·U]·y and Σz·e1·y², with y centred, and last Σ(z·e1)².
   */
  factors?: { a: Vector; b: Vector; cross: Matrix; squares: Vector; squaredWeights: number };
}

export interface Totals extends Statistics {
  components: Sums[];
}

function emptySums({ location, directions, factors }: Working): Sums {
  const size = location.length;
  const sums: Sums = {
    n: 0,
    s1: 0,
    s2: 0,
    s3: 0,
    tail1: 0,
    tail2: 0,
    a: zeros(size),
    b: zeros(size),
    c: zeroMatrix(size),
  };
  if (directions) {
    const q = directions.length;
    sums.shifts = { s2: zeros(q), s3: zeroMatrix(q), b: tabulate(q, () => zeros(size)) };
  }
  if (factors) {
    const cross = factors.noise.map(() => zeros(size));
    sums.factors = {
      a: zeros(size),
      b: zeros(size),
      cross,
      squares: zeros(cross.length),
      squaredWeights: 0,
    };
  }
  return sums;
}

export function emptyTotals(components: Working[]): Totals {
  return { logLik: 0, doubt: 0, components: components.map(emptySums) };
}

/** All the numbers within a value, in the order of its fields, so that passes can be added. */
export function flattened(value: object, flat: Vector = []): Vector {
  for (const part of Array.isArray(value) ? value : Object.values(value)) {
    if (typeof part === 'number') flat.push(part);
    else flattened(part, flat);
  }
  return flat;
}

/** The reverse, for the totals of these components. */
export function totalsFrom(flat: ArrayLike<number>, components: Working[]): Totals {
  let at = 0;
  function fill(value: object): void {
    const fields = value as Record<string | number, number | object>;
    for (const key of Array.isArray(value) ? value.keys() : Object.keys(value)) {
      const part = fields[key];
      if (typeof part === 'number') fields[key] = flat[at++];
      else fill(part);
    }
  }
  const totals = emptyTotals(components);
  fill(totals);
  return totals;
}

/** target += weight·uv', in place. */
export function addOuter(target: Matrix, weight: number, u: Vector, v: Vector = u): void {
  for (let i = 0; i < u.length; i++) {
    const part = weight * u[i];
    const row = target[i];
    for (let j = 0; j < v.length; j++) row[j] += part * v[j];
  }
}
