import { type CsvColumn, csvChunks, unusedName } from './csv.ts';

export interface WrittenAssignments {
  cluster: Uint16Array;
  uncertainty: Float32Array;
  outlierScore: Float32Array;
  partial: Uint8Array;
  /** One array per cluster. */
  posteriors?: Float32Array[];
  latent?: { name: string; values: Float32Array }[];
}

/**
 * One line per input row, in order. A row left out has cluster 0 and empty probabilities.
 * The clusters' names get a column once any is given.
 */
export function assignmentsCsv(
  assignments: WrittenAssignments,
  names: (string | undefined)[] = [],
): Iterable<string> {
  const { cluster, uncertainty, outlierScore, partial, posteriors = [], latent = [] } = assignments;
  const name: CsvColumn = { name: 'name', cell: (row) => names[cluster[row] - 1] ?? '' };
  const columns: CsvColumn[] = [
    { name: 'row', cell: (row) => row + 1 },
    { name: 'cluster', cell: (row) => cluster[row] },
    ...(names.some(Boolean) ? [name] : []),
    inSixDigits('uncertainty', uncertainty),
    inSixDigits('outlier_score', outlierScore),
    { name: 'partial', cell: (row) => partial[row] },
    ...posteriors.map((values, k) => inSixDigits(`posterior_${k + 1}`, values)),
  ];
  const taken = columns.map((column) => column.name);
  columns.push(...latent.map((one) => inSixDigits(unusedName(one.name, taken), one.values)));
  return csvChunks(columns, cluster.length);
}

/** Six digits are all that single precision vouches for. */
function inSixDigits(name: string, values: Float32Array): CsvColumn {
  return { name, cell: (row) => Number(values[row].toPrecision(6)) };
}
