import { type CsvColumn, csvChunks } from '../../../data/write/csv.ts';
import type { Result } from '../state/run.ts';

/** Six digits are all that single precision vouches for. */
function scores(name: string, values: Float32Array): CsvColumn {
  return { name, cell: (row) => Number(values[row].toPrecision(6)) };
}

/** The table of assignments, in the order of the file. Names have a column once any is given. */
export function resultCsv({ assignments, clusters }: Result): Iterable<string> {
  const { cluster, uncertainty, outlierScore, partial, posteriors = [] } = assignments;
  const names: CsvColumn = { name: 'name', cell: (row) => clusters[cluster[row] - 1]?.name ?? '' };
  const columns: CsvColumn[] = [
    { name: 'row', cell: (row) => row + 1 },
    { name: 'cluster', cell: (row) => cluster[row] },
    ...(clusters.some(({ name }) => name) ? [names] : []),
    scores('uncertainty', uncertainty),
    scores('outlier_score', outlierScore),
    { name: 'partial', cell: (row) => partial[row] },
    ...posteriors.map((values, k) => scores(`posterior_${k + 1}`, values)),
  ];
  return csvChunks(columns, cluster.length);
}
