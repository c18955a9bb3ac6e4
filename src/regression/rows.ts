/** A value for each row. In the likelihood's inner loops, a typed array's own `map` and `from` cost several times as much. */
export function overRows(count: number, valueIn: (row: number) => number): Float64Array {
  const values = new Float64Array(count);
  for (let row = 0; row < count; row++) values[row] = valueIn(row);
  return values;
}
