import { type CsvColumn, csvChunks } from '../../data/write/csv.ts';
import { listedPopulations, type PopulationStatistics } from './populations.ts';

/** A line for each population. Nothing is rounded, and medians are in the original units. */
export function statisticsCsv(statistics: PopulationStatistics): Iterable<string> {
  const { markers, parentRows, totalRows } = statistics;
  const lines = listedPopulations(statistics);
  const columns: CsvColumn[] = [
    { name: 'cluster', cell: (row) => lines[row].number || '' },
    { name: 'name', cell: (row) => lines[row].name },
    { name: 'count', cell: (row) => lines[row].count },
    { name: 'percent_of_parent', cell: (row) => (100 * lines[row].count) / parentRows },
    { name: 'percent_of_total', cell: (row) => (100 * lines[row].count) / totalRows },
    ...markers.map(({ title }, j) => ({
      name: `median ${title}`,
      cell: (row: number) => lines[row].profiles[j].median,
    })),
  ];
  return csvChunks(columns, lines.length);
}
