/** The rows in the order of their keys. Ties keep the order of the file, and NaN goes last. */
export function orderRows(keys: ArrayLike<number>, descending: boolean): Uint32Array {
  const sign = descending ? -1 : 1;
  return new Uint32Array(keys.length)
    .map((_, row) => row)
    .sort(
      (a, b) =>
        sign * (keys[a] - keys[b]) ||
        Number(Number.isNaN(keys[a])) - Number(Number.isNaN(keys[b])) ||
        a - b,
    );
}
