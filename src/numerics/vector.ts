export type Vector = number[];

/** [entry(0), …, entry(length − 1)]; several times faster than Array.from. */
export function tabulate<T>(length: number, entry: (index: number) => T): T[] {
  const values: T[] = [];
  for (let i = 0; i < length; i++) values.push(entry(i));
  return values;
}

export function zeros(length: number): Vector {
  const values: Vector = [];
  for (let i = 0; i < length; i++) values.push(0);
  return values;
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
  for (let i = 0; i < a.length; i++) result[i] += factor * b[i];
  return result;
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
  for (let i = 0; i < values.length; i++) total += Math.exp(values[i] - largest);
  return largest + Math.log(total);
}
