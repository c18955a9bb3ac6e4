import { inverse, Matrix, SingularValueDecomposition } from 'ml-matrix';
import * as v from 'valibot';
import { matchesOf } from '../../data/channels/match-channels.ts';
import { isInvertible } from '../../data/channels/spillover.ts';
import { selectDataset } from '../../data/dataset.ts';
import { listOf, quote } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import { Finite } from '../../data/stored.ts';
import type { Numbers, Spillover, Table } from '../../data/table.ts';

/** Few enough rows that their sums stay in the processor's cache. */
const BLOCK = 2048;

export const SpilloverSchema = v.pipe(
  v.object({
    channels: v.pipe(v.array(v.string()), v.nonEmpty('is empty')),
    matrix: v.array(v.array(Finite)),
  }),
  v.check(
    ({ channels, matrix }) =>
      new Set(channels).size === channels.length &&
      [matrix, ...matrix].every(({ length }) => length === channels.length),
    'needs a row and a column for each channel',
  ),
);

/** The matrix under the table's names for its channels. Diva leaves out the "-A" of an area. */
export function matchedSpillover({ channels, matrix }: Spillover, table: Table): Spillover {
  const has = (name: string) => table.columns.some((column) => column.name === name);
  if (channels.every(has)) return { channels, matrix };
  const [plain, areas] = ['', '-A'].map((ending) =>
    matchesOf(
      channels.map((name) => ({ name: name + ending })),
      table,
    ),
  );
  const found = areas.every((one) => typeof one !== 'string') ? areas : plain;
  const faults = found.filter((one) => typeof one === 'string');
  if (faults.length > 0) {
    throw new InputError(
      `The spillover matrix does not fit the file's channels: ${listOf(faults)}. Use a matrix that was made for this panel.`,
    );
  }
  return { channels: found.flatMap((one) => (typeof one === 'string' ? [] : one.name)), matrix };
}

/** Names the first dye that the detectors cannot tell from those before it. */
export function checkInvertible({ channels, matrix }: Spillover): void {
  if (isInvertible(matrix)) return;
  const rankOf = (rows: number) =>
    new SingularValueDecomposition(matrix.slice(0, rows), { autoTranspose: true }).rank;
  const dye = channels.find((_, i) => rankOf(i + 1) <= i) ?? channels[channels.length - 1];
  throw new InputError(
    `The spillover matrix has no inverse: the row of ${quote(dye)} is a mix of other rows, so the dyes cannot be told apart. Correct that row.`,
  );
}

/**
 * Each row of the matrix's channels times its inverse; other columns are shared with `table`. The
 * result cannot be compensated twice.
 */
export function compensate(table: Table, { channels, matrix }: Spillover): Table {
  checkInvertible({ channels, matrix });
  const weights = inverse(new Matrix(matrix)).transpose().to2DArray();
  const unmixed = combine(selectDataset(table, channels).columns, weights);
  const columns = table.columns.map((column) => {
    const values = unmixed[channels.indexOf(column.name)];
    return values && column.kind === 'number' ? { ...column, values, modified: true } : column;
  });
  return {
    rows: table.rows,
    columns,
    notes: table.notes,
    keywords: table.keywords,
    compensated: true,
  };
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
