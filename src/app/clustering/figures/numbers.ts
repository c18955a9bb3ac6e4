import type { Annotations } from 'plotly.js';
import { plainText } from '../../plot/figure.ts';
import type { Range } from '../../plot/range.ts';
import type { Theme } from '../../plot/theme.ts';
import type { Point } from '../shapes/level-curves.ts';
import type { Peak } from './layers.ts';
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
      const radius = 0.2 * Math.sqrt(step);
      const angle = GOLDEN_ANGLE * step;
      place = [x + gapX * radius * Math.cos(angle), y + gapY * radius * Math.sin(angle)];
    }
    placed.push(place);
  }
  return placed;
}

export function numberMark(
  number: number,
  [x, y]: Point,
  theme: Theme,
  name = '',
): Partial<Annotations> {
  return {
    x,
    y,
    ...(name
      ? { text: `\u00a0${number}\u2002${plainText(name)}\u00a0` }
      : { text: String(number), width: 15 }),
    showarrow: false,
    height: 15,
    font: { size: 11, color: theme.ink, weight: 600 },
    bgcolor: theme.surface,
    borderwidth: 2,
  };
}

/** A badge for each cluster at its peak, so that none is known by its colour alone. */
export function clusterNumbers(
  scene: Scene,
  peaks: Peak[],
  ranges: Range[],
  { gap = 0.04, lift = 0, names = true } = {},
): Partial<Annotations>[] {
  const { theme } = scene;
  const places = spreadApart(
    peaks.map(({ at }) => at),
    ranges,
    gap,
  );
  return peaks.map(({ cluster: { number, colour, name } }, index) => ({
    ...numberMark(number, places[index], theme, names ? name : ''),
    yshift: lift,
    bordercolor: theme.cluster(colour),
    opacity: Math.sqrt(prominence(scene, number)),
  }));
}

/** For one panel of several. */
export function smallNumbers(
  scene: Scene,
  peaks: Peak[],
  ranges: Range[],
  gap: number,
): Partial<Annotations>[] {
  return clusterNumbers(scene, peaks, ranges, { gap, names: false }).map((number) => ({
    ...number,
    width: 12,
    height: 12,
    borderpad: 0,
    borderwidth: 1.5,
    font: { ...number.font, size: 9 },
  }));
}
