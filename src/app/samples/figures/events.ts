/** Pictures of the rows themselves, on axes that all samples share. */
import type { Annotations } from 'plotly.js';
import type { Vertex } from '../../../data/polygon.ts';
import type { Grouping } from '../../../data/samples/sheet.ts';
import { pooledColumns } from '../../../mixture/samples/subsample.ts';
import { clamp, tabulate } from '../../../numerics/vector.ts';
import type { SamplePreview } from '../../../workers/file-tasks.ts';
import { memoWeakly } from '../../memo.ts';
import { arrowsTrace } from '../../plot/arrows.ts';
import { dataAxis } from '../../plot/axis.ts';
import { badge } from '../../plot/badge.ts';
import {
  axis,
  baseLayout,
  type Cloud,
  type Figure,
  type KeyEntry,
  plainText,
  type Range,
  type Trace,
} from '../../plot/figure.ts';
import { type Panel, panelsFigure } from '../../plot/panels.ts';
import { padded, spreadOf } from '../../plot/spread.ts';
import type { Theme } from '../../plot/theme.ts';
import { membersOf } from '../groups.ts';
import { medianOf } from '../medians.ts';
import type { Result } from '../state.ts';

const BINS = 120;
/** Of the bell that smooths a histogram, in bins. */
const SMOOTHING = 1.6;
const MOST_KEYED = 14;
const BACKGROUND_ROWS = 12_000;
/** A cluster with fewer rows in a panel gets no number there. */
const FEWEST_NUMBERED = 5;
const DASHES = ['solid', 'dash', 'dot', 'dashdot'] as const;

const rangesOf = memoWeakly(({ previews }: Result): Range[] =>
  pooledColumns(previews.map(({ name, before }) => ({ name, columns: before }))).map((values) =>
    padded(spreadOf(values).near),
  ),
);

function byCluster(columns: Float64Array[], cluster: Uint16Array, pair: Vertex, clusters: number) {
  const groups = tabulate(clusters, () => ({ x: [] as number[], y: [] as number[] }));
  for (const [i, k] of cluster.entries()) {
    groups[k - 1]?.x.push(columns[pair[0]][i]);
    groups[k - 1]?.y.push(columns[pair[1]][i]);
  }
  return groups;
}

/** Dots that suit thousands of rows would hide a few dozen. */
function dotsFor({ previews }: Result): { radius: number; opacity: number } {
  const rows = medianOf(previews.map(({ cluster }) => cluster.length));
  const sparseness = clamp(Math.log10(1500 / rows) / 1.5, 0, 1);
  return { radius: 1.1 + 1.6 * sparseness, opacity: 0.55 + 0.25 * sparseness };
}

/** Calibrated samples have two panels each, before above after. */
export function eventsFigure(
  result: Result,
  shown: SamplePreview[],
  pair: Vertex,
  theme: Theme,
): Figure {
  const ranges = rangesOf(result);
  const stages = result.calibration ? (['before', 'after'] as const) : (['before'] as const);
  const across =
    stages.length === 2 || shown.length < 4 ? shown.length : Math.ceil(shown.length / 2);
  const { radius, opacity } = dotsFor(result);
  const count = stages.length * shown.length;
  const panels = tabulate(count, (index): Panel => {
    const preview = shown[index % shown.length];
    const stage = stages[Math.floor(index / shown.length)];
    const groups = byCluster(
      preview[stage] ?? preview.before,
      preview.cluster,
      pair,
      result.clusters,
    );
    const sideAxis = (j: number, outer: boolean) =>
      dataAxis(theme, { ...result.axes[j], ...(!outer && { title: '' }) }, ranges[j], {
        showticklabels: outer,
        nticks: 5,
      });
    return {
      title: stages.length === 2 ? `${preview.name}, ${stage}` : preview.name,
      xaxis: sideAxis(pair[0], index >= count - across),
      yaxis: sideAxis(pair[1], index % across === 0),
      cloud: {
        radius,
        groups: groups.map((group, k) => ({
          ...group,
          colour: theme.cluster(k + 1),
          opacity,
        })),
      },
      annotations: groups.flatMap(({ x, y }, k) =>
        x.length < FEWEST_NUMBERED ? [] : badge(k + 1, [medianOf(x), medianOf(y)], theme),
      ),
    };
  });
  return panelsFigure(panels, { across, gaps: [0.08, 0.14], shared: 'xy' }, theme);
}

/** A histogram smoothed by a narrow bell, at the middles of its bins. Its area is the share within range. */
function densityCurve(values: Float64Array, [low, high]: Range): number[] {
  const width = (high - low) / BINS;
  const counts = new Float64Array(BINS);
  for (const value of values)
    if (value >= low && value < high) counts[Math.floor((value - low) / width)]++;
  // Few rows need more smoothing.
  const spread = SMOOTHING * Math.max(1, (4000 / values.length) ** 0.2);
  const scale = values.length * width * spread * Math.sqrt(2 * Math.PI);
  return tabulate(
    BINS,
    (bin) =>
      counts.reduce(
        (total, count, other) =>
          total + (count && count * Math.exp(-(((other - bin) / spread) ** 2) / 2)),
        0,
      ) / scale,
  );
}

export function densitiesFigure(
  result: Result,
  column: number,
  grouping: Grouping | undefined,
  theme: Theme,
): Figure & { key: KeyEntry[] } {
  const { previews, tallies } = result;
  const range = rangesOf(result)[column];
  const middles = tabulate(BINS, (bin) => range[0] + ((bin + 0.5) * (range[1] - range[0])) / BINS);
  const previewOf = new Map(previews.map((preview) => [preview.name, preview]));
  const members = membersOf(
    tallies.map(({ name }) => name),
    grouping,
  );
  const keyed = members.length <= MOST_KEYED;
  const series = (keyed ? members : [['All samples', [...tallies.keys()]] as const]).map(
    ([name, places], i) => ({
      name,
      colour: keyed ? theme.cluster(i + 1) : theme.accent,
      dash: DASHES[i % DASHES.length],
      own: places.flatMap((j) => previewOf.get(tallies[j].name) ?? []),
    }),
  );

  const stages = result.calibration ? (['before', 'after'] as const) : (['before'] as const);
  const panels = stages.map(
    (stage, index): Panel => ({
      title: stages.length === 2 ? `${index === 0 ? 'Before' : 'After'} calibration` : undefined,
      xaxis: dataAxis(
        theme,
        { ...result.axes[column], ...(index < stages.length - 1 && { title: '' }) },
        range,
      ),
      yaxis: axis(theme, 'Density', { nticks: 4 }),
      data: series.map(
        ({ colour, dash, own }): Trace => ({
          type: 'scatter',
          mode: 'lines',
          x: own.flatMap(() => [...middles, null]),
          y: own.flatMap((preview) => [
            ...densityCurve((preview[stage] ?? preview.before)[column], range),
            null,
          ]),
          text: own.flatMap(({ name }) => new Array<string>(BINS + 1).fill(plainText(name))),
          hoverinfo: 'text',
          opacity: previews.length > 30 ? 0.45 : 0.85,
          line: { color: colour, dash, width: previews.length > 30 ? 0.7 : 1.4 },
        }),
      ),
    }),
  );
  // Plotly finds no range by itself for axes that zoom together.
  const heights = panels.flatMap(({ data = [] }) =>
    data.flatMap(({ y }) => y as (number | null)[]),
  );
  const top = heights.reduce<number>((most, height) => Math.max(most, height ?? 0), 0);
  for (const { yaxis } of panels) yaxis.range = [0, 1.05 * top];
  const key = series.map(({ name, colour, dash }) => ({ name, colour, dash }));
  return {
    ...panelsFigure(panels, { across: 1, gaps: [0, 0.25], shared: 'xy' }, theme),
    key,
    exported: { key },
  };
}

/** From each cluster's common place to where it lies in each sample, over all the calibrated rows. */
export function shiftsFigure(result: Result, pair: Vertex, stretch: number, theme: Theme): Figure {
  const { previews, axes, calibration } = result;
  const { clusters = [], samples = [] } = calibration ?? {};
  const ranges = rangesOf(result);
  const at = (vector: number[]): Vertex => [vector[pair[0]], vector[pair[1]]];
  const each = Math.ceil(BACKGROUND_ROWS / previews.length);
  const [x, y] = pair.map((j) =>
    previews.flatMap(({ before, after = before }) => [...after[j].subarray(0, each)]),
  );
  const cloud: Cloud = {
    axes: '',
    radius: dotsFor(result).radius,
    groups: [{ x, y, colour: theme.axis, opacity: 0.4 }],
  };

  const data = clusters.map(({ mean }, k) => {
    const arrows = samples
      .filter(({ absent }) => !absent[k])
      .map(({ name, shifts }) => ({
        from: at(mean),
        to: at(mean.map((value, j) => value + stretch * shifts[k][j])),
        text: `<b>${plainText(name)}</b><br>Cluster ${k + 1}`,
      }));
    return arrowsTrace(arrows, theme.cluster(k + 1), samples.length > 30 ? 0.6 : 1.5);
  });
  const annotations: Partial<Annotations>[] = clusters.map(({ mean }, k) =>
    badge(k + 1, at(mean), theme),
  );
  return {
    data,
    clouds: [cloud],
    transforms: pair.map((j) => axes[j].transform),
    layout: {
      ...baseLayout(theme),
      xaxis: dataAxis(theme, axes[pair[0]], ranges[pair[0]]),
      yaxis: dataAxis(theme, axes[pair[1]], ranges[pair[1]]),
      annotations,
      uirevision: pair.join(),
    },
  };
}
