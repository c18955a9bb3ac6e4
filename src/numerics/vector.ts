import { exp, expm1, log, log1p } from './elementary.ts';

export type Vector = number[];

/** [entry(0), …, entry(length − 1)]; several times faster than Array.from. */
export function tabulate<T>(length: number, entry: (index: number) => T): T[] {
  const values: T[] = [];
  for (let i = 0; i < length; i++) values.push(entry(i));
  return values;
}

/** Slices of this are stored as doubles from the outset; a list begun with 0 is converted at its first fraction. */
const ZEROS: Vector = [0.5].fill(0);

export function zeros(length: number): Vector {
  while (ZEROS.length < length) ZEROS.push(0);
  return ZEROS.slice(0, length);
}

/** A copy that is stored as doubles. */
export function vectorOf(values: ArrayLike<number>): Vector {
  const vector = zeros(values.length);
  for (let i = 0; i < values.length; i++) vector[i] = values[i];
  return vector;
}

export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

export function dot(a: Vector, b: Vector): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

export function times(a: Vector, factor: number): Vector {
  const result = a.slice();
  for (let i = 0; i < a.length; i++) result[i] *= factor;
  return result;
}

/** a + factor·b. */
export function plus(a: Vector, b: Vector, factor = 1): Vector {
  const result = a.slice();
  addTo(result, b, factor);
  return result;
}

/** target += factor·b, in place. */
export function addTo(target: Vector, b: Vector, factor = 1): void {
  for (let i = 0; i < target.length; i++) target[i] += factor * b[i];
}

export function clamp(value: number, lowest: number, highest: number): number {
  return Math.min(highest, Math.max(lowest, value));
}

/** The first index of the largest value. */
export function indexOfMax(values: ArrayLike<number>): number {
  let best = 0;
  for (let i = 1; i < values.length; i++) if (values[i] > values[best]) best = i;
  return best;
}

export function logSumExp(values: ArrayLike<number>): number {
  const largest = values[indexOfMax(values)];
  if (!Number.isFinite(largest)) return largest;
  let total = 0;
  for (let i = 0; i < values.length; i++) total += exp(values[i] - largest);
  return largest + log(total);
}

/** log(eᵃ + eᵇ). */
export function logAdd(a: number, b: number): number {
  const larger = Math.max(a, b);
  return larger === -Infinity ? larger : larger + log1p(exp(-Math.abs(a - b)));
}

/** log(1 − eˣ), for x ≤ 0. */
export function logOneMinusExp(x: number): number {
  return x > -Math.LN2 ? log(-expm1(Math.min(x, 0))) : log1p(-exp(x));
}
