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

/** The `count` rows that the mask marks, in the given order or else in that of the file. */
export function markedRows(mask: Uint8Array, count: number, order?: Uint32Array): Uint32Array {
  const rows = new Uint32Array(count);
  for (let place = 0, found = 0; place < mask.length; place++) {
    const row = order ? order[place] : place;
    if (mask[row]) rows[found++] = row;
  }
  return rows;
}
