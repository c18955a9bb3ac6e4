import { type CsvColumn, csvChunks, sixDigits, unusedName } from './csv.ts';

export interface WrittenAssignments {
  cluster: Uint16Array;
  uncertainty: Float32Array;
  outlierScore: Float32Array;
  partial: Uint8Array;
  unlike?: Uint8Array;
  /** One array per cluster. */
  posteriors?: Float32Array[];
  latent?: { name: string; values: Float32Array }[];
}

/** What says which row a line is of. Rows drawn from samples have lost the numbers of their files. */
export function rowColumns(sampleOfRow?: (row: number) => string): CsvColumn[] {
  const cell = (row: number) => row + 1;
  if (!sampleOfRow) return [{ name: 'row', cell }];
  return [
    { name: 'drawn_row', cell },
    { name: 'sample', cell: sampleOfRow },
  ];
}

/**
 * One line per input row, in order. A row left out has cluster 0 and empty probabilities.
 * The clusters' names get a column once any is given.
 */
export function assignmentsCsv(
  assignments: WrittenAssignments,
  names: (string | undefined)[] = [],
  sampleOfRow?: (row: number) => string,
): Iterable<string> {
  const { cluster, uncertainty, outlierScore, partial, posteriors = [], latent = [] } = assignments;
  const { unlike } = assignments;
  const name: CsvColumn = { name: 'name', cell: (row) => names[cluster[row] - 1] ?? '' };
  const columns: CsvColumn[] = [
    ...rowColumns(sampleOfRow),
    { name: 'cluster', cell: (row) => cluster[row] },
    ...(names.some(Boolean) ? [name] : []),
    inSixDigits('uncertainty', uncertainty),
    inSixDigits('outlier_score', outlierScore),
    { name: 'partial', cell: (row) => partial[row] },
    ...(unlike ? [{ name: 'unlike', cell: (row: number) => unlike[row] }] : []),
    ...posteriors.map((values, k) => inSixDigits(`posterior_${k + 1}`, values)),
  ];
  const taken = columns.map((column) => column.name);
  columns.push(...latent.map((one) => inSixDigits(unusedName(one.name, taken), one.values)));
  return csvChunks(columns, cluster.length);
}

function inSixDigits(name: string, values: Float32Array): CsvColumn {
  return { name, cell: (row) => sixDigits(values[row]) };
}
