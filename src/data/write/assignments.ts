import { type CsvColumn, csvChunks } from './csv.ts';

export interface WrittenAssignments {
  cluster: Uint16Array;
  uncertainty: Float32Array;
  /** One array per cluster. */
  posteriors?: Float32Array[];
}

/** One line per input row, in order. A row left out has cluster 0 and empty probabilities. */
export function assignmentsCsv(assignments: WrittenAssignments): Iterable<string> {
  const { cluster, uncertainty, posteriors = [] } = assignments;
  const columns: CsvColumn[] = [
    { name: 'row', cell: (row) => row + 1 },
    { name: 'cluster', cell: (row) => cluster[row] },
    probabilities('uncertainty', uncertainty),
    ...posteriors.map((values, k) => probabilities(`posterior_${k + 1}`, values)),
  ];
  return csvChunks(columns, cluster.length);
}

/** Six digits are all that single precision vouches for. */
function probabilities(name: string, values: Float32Array): CsvColumn {
  return { name, cell: (row) => Number(values[row].toPrecision(6)) };
}
