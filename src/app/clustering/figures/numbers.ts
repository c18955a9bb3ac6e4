import type { Annotations } from 'plotly.js';
import type { Range } from '../../plot/figure.ts';
import type { Point } from './level-curves.ts';
import { prominence, type Scene } from './scene.ts';

const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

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
      const [radius, angle] = [0.2 * Math.sqrt(step), GOLDEN_ANGLE * step];
      place = [x + gapX * radius * Math.cos(angle), y + gapY * radius * Math.sin(angle)];
    }
    placed.push(place);
  }
  return placed;
}

/** A badge for each cluster, so that none is known by its colour alone. */
export function clusterNumbers(scene: Scene, places: Point[], lift = 0): Partial<Annotations>[] {
  const { theme } = scene;
  return places.map(([x, y], index) => ({
    x,
    y,
    yshift: lift,
    text: String(index + 1),
    showarrow: false,
    width: 15,
    height: 15,
    font: { size: 11, color: theme.ink, weight: 600 },
    bgcolor: theme.surface,
    bordercolor: theme.cluster(index + 1),
    borderwidth: 2,
    opacity: Math.sqrt(prominence(scene, index + 1)),
  }));
}
