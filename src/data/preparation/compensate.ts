import { inverse, LuDecomposition, Matrix } from 'ml-matrix';
import { selectDataset } from '../dataset.ts';
import { InputError } from '../input-error.ts';
import type { Numbers, Spillover, Table } from '../table.ts';

/** Few enough rows that their sums stay in the processor's cache. */
const BLOCK = 2048;

/** Instruments write the identity, or nearly that, when there is nothing to compensate. */
export function spills(spillover: Spillover | undefined): spillover is Spillover {
  const differs = (row: number[], i: number) =>
    row.some((entry, j) => Math.abs(entry - Number(i === j)) > 1e-6);
  return spillover?.matrix.some(differs) ?? false;
}

/**
 * Each row of the matrix's channels times its inverse; other columns are shared with `table`. The
 * result has no matrix, so it cannot be compensated twice.
 */
export function compensate(table: Table, { channels, matrix }: Spillover): Table {
  if (new LuDecomposition(matrix).isSingular()) {
    throw new InputError('The spillover matrix has no inverse. Turn compensation off.');
  }
  const weights = inverse(new Matrix(matrix)).transpose().to2DArray();
  const unmixed = combine(selectDataset(table, channels).columns, weights);
  const columns = table.columns.map((column) => {
    const values = unmixed[channels.indexOf(column.name)];
    return values && column.kind === 'number' ? { ...column, values, modified: true } : column;
  });
  return { rows: table.rows, columns, notes: table.notes, keywords: table.keywords };
}

/** One new column for each row of weights. Sums are in double precision, whatever is stored. */
function combine(sources: Numbers[], weights: number[][]): Numbers[] {
  const rows = sources[0].length;
  const results = sources.map((source) => source.slice());
  const sums = new Float64Array(BLOCK);
  for (let first = 0; first < rows; first += BLOCK) {
    const size = Math.min(BLOCK, rows - first);
    for (const [j, result] of results.entries()) {
      sums.fill(0);
      for (const [k, weight] of weights[j].entries()) {
        // Skipping also keeps a missing cell out of the channels that it does not spill into.
        if (weight !== 0) addScaled(sums, weight, sources[k].subarray(first, first + size));
      }
      result.set(sums.subarray(0, size), first);
    }
  }
  return results;
}

function addScaled(sums: Float64Array, weight: number, values: Numbers): void {
  for (let i = 0; i < values.length; i++) sums[i] += weight * values[i];
}
