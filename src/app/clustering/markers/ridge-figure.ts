import {
  listedPopulations,
  type PopulationStatistics,
} from '../../../cytometry/markers/populations.ts';
import { formatNumber } from '../../../data/format.ts';
import { sum } from '../../../numerics/vector.ts';
import { dataAxis, ticksOf } from '../../plot/axis.ts';
import { baseLayout, type Figure, line, plainText, type Trace } from '../../plot/figure.ts';
import type { Theme } from '../../plot/theme.ts';
import { colourOf, labelOf } from './labels.ts';

/** Of the distance between two baselines. */
const PEAK = 0.86;
/** Wider than usual, since the panels are narrow. */
const LABEL_GAP = 0.14;
const MARGIN = { l: 32, r: 14, t: 8, b: 48 };

export function ridgeHeight(rows: number): number {
  return MARGIN.t + MARGIN.b + Math.max(130, rows * (rows > 12 ? 18 : 30));
}

/** Pools neighbouring bins where there are too few rows for them to be more than noise. */
function coarsened(histogram: number[]): number[] {
  const occupied = histogram.filter((inBin) => inBin > 0).length;
  const width = Math.max(1, Math.round(occupied / Math.max(8, 3 * Math.cbrt(sum(histogram)))));
  return histogram.map((_, bin) => {
    const first = bin - (bin % width);
    const pooled = histogram.slice(first, first + width);
    return sum(pooled) / pooled.length;
  });
}

/** The histograms of marker j, one population under another, each scaled to its own peak. */
export function ridgeFigure(statistics: PopulationStatistics, j: number, theme: Theme): Figure {
  const rows = listedPopulations(statistics);
  const marker = statistics.markers[j];
  const { range, count } = marker.bins;
  const edge = (bin: number) => range[0] + ((range[1] - range[0]) * bin) / count;
  // Names would take half the panel, so they are left to the key.
  const labels = rows.map(({ number }) => String(number || 'Sel.'));

  const ridges = rows.map((row, i): Trace => {
    const { median } = row.profiles[j];
    const histogram = coarsened(row.profiles[j].histogram);
    const peak = Math.max(...histogram) || 1;
    const heights = histogram.map((inBin) => -i + (PEAK * inBin) / peak);
    const x = [edge(0), ...histogram.flatMap((_, bin) => [edge(bin), edge(bin + 1)]), edge(count)];
    const y = [-i, ...heights.flatMap((height) => [height, height]), -i];
    return {
      ...line(x, y, colourOf(row, theme), 1),
      fill: 'toself',
      hoveron: 'points',
      hoverinfo: 'text',
      text: `${plainText(labelOf(row))}<br>median ${formatNumber(median)}`,
      customdata: x.map(() => row.number),
    };
  });
  const medians = line(
    rows.flatMap(({ profiles }) => [
      profiles[j].transformedMedian,
      profiles[j].transformedMedian,
      null,
    ]),
    rows.flatMap((_, i) => [-i, -i + PEAK / 2, null]),
    theme.ink,
    1.5,
  );

  return {
    data: [...ridges, medians],
    exported: { key: rows.map((row) => ({ name: labelOf(row), colour: colourOf(row, theme) })) },
    layout: {
      ...baseLayout(theme, MARGIN),
      xaxis: dataAxis(theme, marker, range, {
        fixedrange: true,
        ...ticksOf(marker.transform, range, LABEL_GAP),
      }),
      yaxis: {
        range: [0.9 - rows.length, 1],
        fixedrange: true,
        showgrid: false,
        zeroline: false,
        tickvals: rows.map((_, i) => -i + PEAK / 3),
        ticktext: labels.map((label) => `${label}\u00a0`),
      },
    },
  };
}
