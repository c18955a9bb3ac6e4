import { rowColumns } from '../../../data/write/assignments.ts';
import { csvChunks } from '../../../data/write/csv.ts';
import type { Result } from '../state/run.ts';
import type { Frame } from './embed.ts';

/** A line for each drawn row, in the table's order. Rows count from 1, as in the assignments. */
export function coordinatesCsv(
  rows: number[],
  frame: Frame,
  result: Result,
  sampleOfRow?: (row: number) => string,
): Iterable<string> {
  const points = [...rows.keys()].sort((a, b) => rows[a] - rows[b]);
  const numberAt = (line: number) => result.assignments.cluster[rows[points[line]]];
  return csvChunks(
    [
      ...rowColumns(sampleOfRow).map(({ name, cell }) => ({
        name,
        cell: (line: number) => cell(rows[points[line]]),
      })),
      ...[frame.x, frame.y].map((values, side) => ({
        name: `umap_${side + 1}`,
        cell: (line: number) => Number(values[points[line]].toFixed(4)),
      })),
      { name: 'cluster', cell: (line) => numberAt(line) || '' },
      { name: 'name', cell: (line) => result.clusters[numberAt(line) - 1]?.name ?? '' },
    ],
    points.length,
  );
}
