import type { Annotations } from 'plotly.js';
import { plainText } from '../../plot/figure.ts';
import { badge } from '../../plot/marks/badge.ts';
import { MOVABLE, spiral } from '../../plot/marks/labels-apart.ts';
import { shortened } from '../../plot/panels.ts';
import type { Range } from '../../plot/range.ts';
import type { Theme } from '../../plot/theme.ts';
import type { Cluster } from '../populations/grouping.ts';
import type { Point } from '../shapes/level-curves.ts';
import type { Peak } from './layers.ts';
import { prominence, type Scene } from './scene.ts';

const LONGEST_NAME = 28;

/**
 * Moves each point along a spiral until it is clear of those before it. `gap` is a share of the
 * axes' ranges, since a figure does not know its size in pixels.
 */
export function spreadApart(points: Point[], ranges: Range[], gap: number): Point[] {
  const [gapX, gapY] = ranges.map(([low, high]) => gap * (high - low));
  const placed: Point[] = [];
  const crowded = ([x, y]: Point) =>
    placed.some(([u, v]) => Math.hypot((x - u) / gapX, (y - v) / gapY) < 1);
  for (const [x, y] of points) {
    let place: Point = [x, y];
    for (let step = 1; crowded(place); step++) {
      const [dx, dy] = spiral(step);
      place = [x + 0.2 * gapX * dx, y + 0.2 * gapY * dy];
    }
    placed.push(place);
  }
  return placed;
}

/** A cluster's number and any name, so that none is known by its colour alone. */
export function clusterLabel(
  { number, colour, name }: Pick<Cluster, 'number' | 'colour' | 'name'>,
  [x, y]: number[],
  theme: Theme,
): Partial<Annotations> {
  return {
    ...MOVABLE,
    x,
    y,
    ...(name
      ? { text: `\u00a0${number}\u2002${plainText(shortened(name, LONGEST_NAME))}\u00a0` }
      : { text: String(number), width: 15 }),
    showarrow: false,
    height: 15,
    font: { size: 11, color: theme.ink, weight: 600 },
    bgcolor: theme.surface,
    bordercolor: theme.cluster(colour),
    borderwidth: 2,
  };
}

/** A label for each cluster, at its peak or `lift` above it. */
export function clusterNumbers(scene: Scene, peaks: Peak[], lift = 0): Partial<Annotations>[] {
  return peaks.map(({ cluster, at: [x, y] }) => ({
    ...clusterLabel(cluster, [x, y + lift], scene.theme),
    opacity: Math.sqrt(prominence(scene, cluster.number)),
  }));
}

/** For one panel of several. */
export function smallNumbers(
  scene: Scene,
  peaks: Peak[],
  ranges: Range[],
  gap: number,
): Partial<Annotations>[] {
  const places = spreadApart(
    peaks.map(({ at }) => at),
    ranges,
    gap,
  );
  return peaks.map(({ cluster: { number, colour } }, index) => ({
    ...badge(number, places[index], scene.theme, colour),
    opacity: Math.sqrt(prominence(scene, number)),
  }));
}
