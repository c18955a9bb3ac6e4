type Weights = readonly (readonly number[])[];

const FREE = -1;

/** The largest total of a one-to-one pairing of rows with columns, for weights that are not negative. */
export function bestPairingTotal(weights: Weights): number {
  const columns = weights[0]?.length ?? 0;
  if (columns === 0) return 0;
  if (weights.length > columns)
    return bestPairingTotal(weights[0].map((_, j) => weights.map((w) => w[j])));
  return bestPairing(weights).reduce((total, column, row) => total + weights[row][column], 0);
}

/**
 * Each row's column in that pairing, given no more rows than columns. It is the Hungarian method:
 * each row in turn joins along the cheapest augmenting path.
 */
export function bestPairing(weights: Weights): number[] {
  const rows = weights.length;
  const columns = weights[0].length;
  const entrance = columns; // an extra column, which holds the row that is joining
  const rowOf = new Int32Array(columns + 1).fill(FREE);
  const rowPrice = new Float64Array(rows);
  const columnPrice = new Float64Array(columns + 1);

  for (let joining = 0; joining < rows; joining++) {
    const slack = new Float64Array(columns + 1).fill(Infinity);
    const cameFrom = new Int32Array(columns);
    const reached = new Uint8Array(columns + 1);
    let current = entrance;
    rowOf[entrance] = joining;

    while (rowOf[current] !== FREE) {
      reached[current] = 1;
      const row = rowOf[current];
      let next = FREE;
      for (let j = 0; j < columns; j++) {
        if (reached[j]) continue;
        const cost = -weights[row][j] - rowPrice[row] - columnPrice[j];
        if (cost < slack[j]) {
          slack[j] = cost;
          cameFrom[j] = current;
        }
        if (next === FREE || slack[j] < slack[next]) next = j;
      }
      const step = slack[next];
      for (let j = 0; j <= columns; j++) {
        if (reached[j]) {
          rowPrice[rowOf[j]] += step;
          columnPrice[j] -= step;
        } else slack[j] -= step;
      }
      current = next;
    }
    for (; current !== entrance; current = cameFrom[current]) {
      rowOf[current] = rowOf[cameFrom[current]];
    }
  }

  return weights.map((_, row) => rowOf.indexOf(row));
}
