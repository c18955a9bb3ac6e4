import { padded, quantile, spreadOf } from '../../plot/density/spread.ts';
import type { Trace } from '../../plot/figure.ts';
import type { Range } from '../../plot/range.ts';
import { maskOf } from '../samples/shown/subsets.ts';
import { sampleRows } from './sample.ts';
import { colourOf, isRastered, nameOfRow, type Scene } from './scene.ts';

/** Fewer rows than this are strays, even if a component has settled on them. */
const LEAST_CLUSTER_ROWS = 5;
export const ROWS_TO_PLACE_A_CLUSTER = 200;
const MOST_MARKS = 300;

/** The bulk of a column and of every cluster, however rare and distant. Stray values are left out. */
export function axisRange(
  { dataset, sample, assignments, wholeRange }: Scene,
  column: number,
): Range {
  const values = dataset.columns[column];
  const { whole, near, farRows } = spreadOf(values);
  let [low, high] = wholeRange ? whole : near;
  // While EM runs, the axes hold still.
  for (const rows of assignments && farRows.length > 0 ? sample.slice(1) : []) {
    const taken = sampleRows(rows.length, ROWS_TO_PLACE_A_CLUSTER).map((i) => values[rows[i]]);
    const sorted = Float64Array.from(taken.filter(Number.isFinite)).sort();
    if (sorted.length < LEAST_CLUSTER_ROWS) continue;
    const first = quantile(sorted, 0.25);
    const third = quantile(sorted, 0.75);
    const reach = 3 * (third - first);
    low = Math.min(low, Math.max(sorted[0], first - reach));
    high = Math.max(high, Math.min(sorted[sorted.length - 1], third + reach));
  }
  return padded([low, high]);
}

/** The rows that lie off the axes of these columns, unless those are widened. */
export function rowsOffAxes(scene: Scene, columns: number[]): number[] {
  const rows = columns.flatMap((column) => {
    const values = scene.dataset.columns[column];
    const [low, high] = axisRange({ ...scene, wholeRange: false }, column);
    return spreadOf(values).farRows.filter((row) => values[row] < low || values[row] > high);
  });
  return [...new Set(rows)];
}

/** An arrowhead on the frame for each row beyond it. With one column, they stand on the axis. A raster has piles instead. */
export function farMarks(scene: Scene, columns: number[], size = 9): Trace {
  const { dataset, assignments, shown, theme } = scene;
  const off =
    scene.wholeRange || (columns.length > 1 && isRastered(scene))
      ? []
      : rowsOffAxes(scene, columns).filter((row) => !shown || maskOf(shown)[row]);
  const ranges = columns.map((column) => axisRange(scene, column));
  const marks = sampleRows(off.length, MOST_MARKS).map((i) => {
    const point = columns.map((column) => dataset.columns[column][off[i]]);
    const [x, y = 0] = point.map((value, j) =>
      Math.min(ranges[j][1], Math.max(ranges[j][0], value)),
    );
    const sideways = point[0] > x ? 'right' : 'left';
    const upright = point[1] > y ? 'up' : 'down';
    return { row: off[i], x, y, symbol: `triangle-${point[0] === x ? upright : sideways}` };
  });
  return {
    type: 'scatter',
    mode: 'markers',
    x: marks.map(({ x }) => x),
    y: marks.map(({ y }) => y),
    text: marks.map(({ row }) => `${nameOfRow(scene, row)} lies beyond the axes`),
    hoverinfo: 'text',
    cliponaxis: false,
    marker: {
      size,
      symbol: marks.map(({ symbol }) => symbol),
      color: marks.map(({ row }) => colourOf(scene, assignments?.cluster[row] ?? 0)),
      line: { color: theme.ink, width: 1 },
    },
  };
}
