import { marginal } from '../../../mixture/density.ts';
import { type Cloud, line, type Trace } from '../../plot/figure.ts';
import { binsOf } from './bins.ts';
import { componentContours } from './contours.ts';
import type { Point } from './level-curves.ts';
import { sampleSize } from './sample.ts';
import { prominence, type Scene } from './scene.ts';
import { axisRange } from './spread.ts';

// The layers from which the scatter plot, the histogram and the pairs overview are put together.

const CURVE_POINTS = 400;

/** Traces, and for each component the point at which to write its number. */
export interface Layer {
  traces: Trace[];
  peaks: Point[];
}

/** `scale` shrinks the dots for a small panel. They also shrink and pale as they grow in number. */
export function cloudLayer(scene: Scene, [x, y]: [number, number], axes = '', scale = 1): Cloud {
  const { dataset, sample, theme } = scene;
  const crowding = Math.min(1, Math.max(0, Math.log10(sampleSize(sample) / 200) / 2));
  const groups = sample
    .map((rows, cluster) => ({
      x: rows.map((row) => dataset.columns[x][row]),
      y: rows.map((row) => dataset.columns[y][row]),
      colour: theme.cluster(cluster),
      opacity: (0.75 - 0.3 * crowding) * prominence(scene, cluster),
    }))
    // Small clusters go on top, where large ones cannot bury them.
    .sort((a, b) => b.x.length - a.x.length);
  return { axes, radius: scale * (3.4 - 2.2 * crowding), groups };
}

export interface ContourStyle {
  levels: { mass: number; width: number }[];
  gridSize: number;
}

export function contourLayer(scene: Scene, pair: [number, number], style: ContourStyle): Layer {
  const { model, theme } = scene;
  if (!model) return { traces: [], peaks: [] };
  const masses = scene.contours ? style.levels.map(({ mass }) => mass) : [];
  const components = model.components.map((_, index) =>
    componentContours(model, index, pair, masses, style.gridSize),
  );
  const traces = components.flatMap(({ curves }, index) =>
    curves.map((rings, level): Trace => {
      const coordinate = (axis: number) =>
        rings.flatMap((ring) => [...ring.map((point) => point[axis]), null]);
      return {
        ...line(coordinate(0), coordinate(1), theme.cluster(index + 1), style.levels[level].width),
        opacity: prominence(scene, index + 1),
      };
    }),
  );
  return { traces, peaks: components.map(({ peak }) => peak) };
}

/** A column's histogram under each component's weighted marginal density, and under their sum. */
export function densityLayer(scene: Scene, column: number, width: number): Layer & { top: number } {
  const { dataset, model, theme } = scene;
  const { edges, densities } = binsOf(dataset.columns[column]);
  const tallestBar = Math.max(...densities);
  const bars: Trace = {
    ...line(
      edges.flatMap((edge) => [edge, edge]),
      [0, ...densities.flatMap((height) => [height, height]), 0],
      theme.axis,
      width / 3,
    ),
    fill: 'toself',
    fillcolor: theme.fill,
  };
  if (!model) return { traces: [bars], peaks: [], top: tallestBar };

  const [low, high] = axisRange(dataset.columns[column], scene.wholeRange);
  const spaced = (from: number, to: number) =>
    Array.from({ length: CURVE_POINTS }, (_, i) => from + ((to - from) * i) / (CURVE_POINTS - 1));
  // On a range widened by outliers, even steps alone could miss the bulk of the data.
  const bulk = scene.wholeRange ? spaced(edges[0], edges[edges.length - 1]) : [];
  const x = [...spaced(low, high), ...bulk].sort((a, b) => a - b);

  const density = marginal(model, [column]);
  const curves = model.components.map((): number[] => []);
  for (const value of x) {
    density.logDensities([value]).forEach((logDensity, index) => {
      curves[index].push(model.components[index].weight * Math.exp(logDensity) || 0);
    });
  }
  const total = x.map((_, i) => curves.reduce((sum, curve) => sum + curve[i], 0));
  // A collapsed component has a spike, which must not flatten the rest.
  const top = Math.max(tallestBar, Math.min(2 * tallestBar, Math.max(...total)));

  return {
    traces: [
      bars,
      ...curves.map((curve, index) => ({
        ...line(x, curve, theme.cluster(index + 1), width),
        opacity: prominence(scene, index + 1),
      })),
      {
        ...line(x, total, theme.ink, 0),
        line: { color: theme.ink, width: width / 2, dash: 'dot' },
      },
    ],
    peaks: curves.map((curve) => {
      const height = Math.max(...curve);
      return [x[curve.indexOf(height)], Math.min(height, top)];
    }),
    top,
  };
}
