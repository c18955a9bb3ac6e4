/** What a model says of new rows, and the file that the page and the command line both write of it. */
import { type CsvColumn, csvChunks } from '../data/write/csv.ts';

export interface Predictions {
  rows: number;
  /** How many of them have a prediction. */
  predicted: number;
  /** Each has a value for every row, which is NaN where there is none. */
  columns: { name: string; values: number[] }[];
  /** For each row: why it has no prediction, or what was assumed. */
  remarks: string[];
  notes: string[];
  warnings: string[];
}

export function predictionsCsv({ rows, columns, remarks }: Predictions): Iterable<string> {
  const numbers = columns.map(
    ({ name, values }): CsvColumn => ({
      name,
      cell: (row) => (Number.isFinite(values[row]) ? values[row] : ''),
    }),
  );
  return csvChunks(
    [
      { name: 'row', cell: (row) => row + 1 },
      ...numbers,
      { name: 'note', cell: (row) => remarks[row] },
    ],
    rows,
  );
}
