import type { Vertex } from '../../../cytometry/gates/polygon.ts';
import { clamp } from '../../../numerics/vector.ts';
import type { Region } from './region.ts';

/** In pixels. */
const HEIGHT = 22;
const LETTER = 6.4;
const WIDEST = 220;
const GAP = 8;

interface Labelled {
  text: string;
  /** In pixels. */
  outline: Vertex[];
  region?: Region;
}

type Area = { x: number; y: number; width: number; height: number };

/** The middle of each label, in pixels: over its outline or else under it, or in a quadrant's far corner, and clear of the others. */
export function placeLabels(all: Labelled[], area: Area): Vertex[] {
  const placed: { x: number; y: number; half: number }[] = [];
  for (const { text, outline, region } of all) {
    const half = Math.min(WIDEST, LETTER * text.length + 16) / 2;
    const [xs, ys] = [0, 1].map((axis) => outline.map((point) => point[axis]));
    const left = Math.max(area.x, Math.min(...xs));
    const right = Math.min(area.x + area.width, Math.max(...xs));
    let [x, y] = [(left + right) / 2, Math.min(...ys) - HEIGHT / 2 - GAP];
    // The buttons that save the image lie along the top.
    const [highest, lowest] = [area.y + HEIGHT + GAP, area.y + area.height - HEIGHT / 2 - GAP];
    const below = Math.max(...ys) + HEIGHT / 2 + GAP;
    if (y < highest) y = below <= lowest ? below : Math.min(...ys) + 2 * HEIGHT;
    if (region?.kind === 'quadrant') {
      const [[xLow, xHigh], [yLow, yHigh]] = [region.x, region.y];
      if (Number.isFinite(xLow) !== Number.isFinite(xHigh)) x = xLow + xHigh;
      y = Number.isFinite(yHigh) && !Number.isFinite(yLow) ? Infinity : Math.min(...ys) + HEIGHT;
    }
    x = clamp(x, area.x + half + GAP, area.x + area.width - half - GAP);
    y = clamp(y, highest, lowest);
    const step = y > area.y + area.height / 2 ? -HEIGHT : HEIGHT;
    const clashes = (other: (typeof placed)[number]) =>
      Math.abs(other.x - x) < other.half + half && Math.abs(other.y - y) < HEIGHT - 1;
    while (placed.some(clashes)) y += step;
    placed.push({ x, y, half });
  }
  return placed.map(({ x, y }) => [x, y]);
}
