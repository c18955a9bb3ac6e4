import { sum, tabulate } from '../../../numerics/vector.ts';
import { type Bins, binsAmong, binsOf } from '../../plot/density/bins.ts';
import { type Cloud, line, type Trace } from '../../plot/figure.ts';
import type { Cluster } from '../populations/grouping.ts';
import { markedWithin, maskOf } from '../samples/shown/subsets.ts';
import type { Point } from '../shapes/level-curves.ts';
import { middleOf, outlinedIn } from '../shapes/outlined.ts';
import { sampleByCluster, sampleSize } from './sample.ts';
import {
  colourOf,
  contourLevels,
  drawnRows,
  levelColour,
  prominence,
  type Scene,
} from './scene.ts';
import { isScore, type Levels, rowsByShade } from './shading.ts';

// The layers from which the scatter plot, the histogram and the pairs overview are put together.

/** Rows are dealt into this many layers, so that no level lies wholly on top of another. */
const LAYERS = 8;
/** Above the bars of all rows, so that the axis seldom has to move from one sample to the next. */
const ROOM_FOR_SAMPLES = 1.5;

/** Where to write a cluster's number. */
export interface Peak {
  cluster: Cluster;
  at: Point;
}

export interface Layer {
  traces: Trace[];
  peaks: Peak[];
}

/** `scale` shrinks the dots for a small panel. They also shrink and pale as they grow in number. */
export function cloudLayer(scene: Scene, [x, y]: [number, number], axes = '', scale = 1): Cloud {
  const { dataset, assignments, shading, levels, selected, theme } = scene;
  const sample = drawnRows(scene);
  const crowding = Math.min(1, Math.max(0, Math.log10(sampleSize(sample) / 200) / 2));
  const opacity = 0.75 - 0.3 * crowding;
  const points = (rows: number[], inSelection = 1) => {
    const taken = selected ? rows.filter((row) => selected[row] === inSelection) : rows;
    return {
      x: taken.map((row) => dataset.columns[x][row]),
      y: taken.map((row) => dataset.columns[y][row]),
    };
  };
  const others = selected
    ? [{ ...points(sample.flat(), 0), colour: theme.axis, opacity: 0.45 }]
    : [];
  const byLevel = ({ codes, names }: Levels) => {
    const rows = sample.flat();
    return tabulate(LAYERS, (layer) => {
      const dealt = rows.filter((_, i) => i % LAYERS === layer);
      return sampleByCluster(
        dealt,
        dealt.map((row) => codes[row]),
        names.length,
      )
        .map((own, code) => ({ ...points(own), colour: levelColour(scene, code), opacity }))
        .filter((group) => group.x.length > 0);
    }).flat();
  };
  const groups =
    assignments && isScore(shading)
      ? rowsByShade(assignments, sample, shading).map((rows, level) => ({
          ...points(rows),
          colour: theme.shade(level),
          opacity: level === 0 ? opacity : 0.85,
          scale: 1 + (shading === 'outliers' ? 0.3 : 0.1) * level,
        }))
      : levels
        ? byLevel(levels)
        : sample
            .map((rows, code) => ({
              ...points(rows),
              colour: colourOf(scene, code),
              opacity: opacity * prominence(scene, code),
            }))
            // Small clusters go on top, where large ones cannot bury them.
            .sort((a, b) => b.x.length - a.x.length);
  return { axes, radius: scale * (3.4 - 2.2 * crowding), groups: [...others, ...groups] };
}

export function contourLayer(scene: Scene, pair: [number, number]): Layer {
  const layer: Layer = { traces: [], peaks: [] };
  const outlined = outlinedIn(scene, pair);
  for (const cluster of scene.clusters) {
    const contours = outlined.includes(cluster)
      ? scene.shapes?.contours(cluster.components, pair)
      : undefined;
    if (!contours && !cluster.name) continue;
    // The peaks of many populations lie on the same pile at zero, and their middles do not.
    const at =
      (!contours || scene.isCut ? middleOf(scene, cluster, pair) : undefined) ?? contours?.peak;
    if (at) layer.peaks.push({ cluster, at });
    if (!contours) continue;
    // Where colour shows a score, coloured contours would be read as part of it.
    const neutral = scene.shading === 'density' ? scene.theme.ink : scene.theme.cluster(0);
    const colour = scene.shading === 'cluster' ? colourOf(scene, cluster.number) : neutral;
    for (const [level, { width }] of contourLevels(scene).entries()) {
      const coordinate = (axis: number) =>
        contours.curves[level].flatMap((ring) => [...ring.map((point) => point[axis]), null]);
      layer.traces.push({
        ...line(coordinate(0), coordinate(1), colour, width),
        opacity: prominence(scene, cluster.number),
      });
    }
  }
  return layer;
}

/** A column's histogram under each cluster's weighted marginal density, and under their sum. */
export function densityLayer(scene: Scene, column: number, width: number): Layer & { top: number } {
  const { dataset, clusters, shown, theme } = scene;
  const values = dataset.columns[column];
  const bins = shown ? binsAmong(values, maskOf(shown)) : binsOf(values);
  const tallestBar = Math.max(...binsOf(values).densities);
  const withRoom = (top: number) =>
    shown ? Math.max(ROOM_FOR_SAMPLES * top, ...bins.densities) : top;
  const barsOf = ({ edges, densities }: Bins, outline: string, fillcolor: string): Trace => ({
    ...line(
      edges.flatMap((edge) => [edge, edge]),
      [0, ...densities.flatMap((height) => [height, height]), 0],
      outline,
      width / 3,
    ),
    fill: 'toself',
    fillcolor,
  });
  const bars = [barsOf(bins, theme.axis, theme.fill)];
  const selected = shown
    ? scene.selected && binsAmong(values, maskOf(shown), markedWithin(scene.selected, shown))
    : scene.selectedBins?.get(values);
  if (selected) bars.push(barsOf(selected, theme.inkSoft, theme.cluster(0)));
  const fitted = scene.shapes?.curves(column);
  if (!fitted) return { traces: bars, peaks: [], top: withRoom(tallestBar) };

  const { x, heights } = fitted;
  const summed = (parts: number[][]) => x.map((_, i) => sum(parts.map((part) => part[i])));
  const curves = clusters.map(({ components }) => summed(components.map((g) => heights[g])));
  const total = summed(curves);
  // A collapsed component has a spike, which must not flatten the rest.
  const top = Math.max(tallestBar, Math.min(2 * tallestBar, Math.max(...total)));

  return {
    traces: [
      ...bars,
      ...curves.map((curve, index) => ({
        ...line(x, curve, colourOf(scene, index + 1), width),
        opacity: prominence(scene, index + 1),
      })),
      {
        ...line(x, total, theme.ink, 0),
        line: { color: theme.ink, width: width / 2, dash: 'dot' },
      },
    ],
    peaks: curves.map((curve, index) => {
      const height = Math.max(...curve);
      return { cluster: clusters[index], at: [x[curve.indexOf(height)], Math.min(height, top)] };
    }),
    top: withRoom(top),
  };
}
