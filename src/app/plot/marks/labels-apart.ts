/** Labels are sized in pixels, so they can be kept apart only once the plot's size is known. */
import type { Annotations } from 'plotly.js';
import { clamp } from '../../../numerics/vector.ts';
import { placePanel } from '../canvas/clouds.ts';
import type { Figure } from '../figure.ts';

/** Marks an annotation of the first axes as one that gives way to those before it. */
export const MOVABLE = { name: 'movable' };

/** In pixels: a bold letter, and a label's borders with the room between two. */
const LETTER = 7;
const AROUND = 7;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));
const MOST_STEPS = 4000;

/** Points that fill the plane evenly from the origin outwards, which the first `steps` do up to √steps. */
export const spiral = (step: number) =>
  [Math.cos, Math.sin].map((wave) => Math.sqrt(step) * wave(GOLDEN_ANGLE * step));

/** Each movable label takes the nearest free place within the axes, with a line back to its point. */
export function withLabelsApart(layout: Figure['layout']): Figure['layout'] {
  const isMovable = (note: Partial<Annotations>) => 'name' in note && note.name === MOVABLE.name;
  if (!layout.annotations?.some(isMovable)) return layout;
  const { across, up, box } = placePanel(layout);
  const placed: { x: number; y: number; wide: number; high: number }[] = [];

  function moved(note: Partial<Annotations>): Partial<Annotations> {
    const [left, top] = [across.pixel(Number(note.x)), up.pixel(Number(note.y))];
    const letters = (note.text ?? '').replace(/&#\d+;/g, '_').length;
    const wide = ((note.width ?? LETTER * letters) + AROUND) / 2;
    const high = ((note.height ?? 15) + AROUND) / 2;
    for (let step = 0; step < MOST_STEPS; step++) {
      const [dx, dy] = spiral(step);
      const x = clamp(left + 4 * dx, box.x + wide, box.x + box.width - wide);
      const y = clamp(top + 4 * dy, box.y + high, box.y + box.height - high);
      const isFree = placed.every(
        (other) =>
          Math.abs(other.x - x) >= other.wide + wide || Math.abs(other.y - y) >= other.high + high,
      );
      if (!isFree) continue;
      placed.push({ x, y, wide, high });
      const line = { arrowhead: 0, arrowwidth: 1.5, arrowcolor: note.bordercolor };
      return { ...note, ...line, showarrow: x !== left || y !== top, ax: x - left, ay: y - top };
    }
    return note;
  }

  const isInView = ({ x, y }: Partial<Annotations>) =>
    [across, up].every(({ range }, j) => {
      const value = Number([x, y][j]);
      return value >= range[0] && value <= range[1];
    });
  const annotations = layout.annotations.map((note) =>
    isMovable(note) && isInView(note) ? moved(note) : note,
  );
  return { ...layout, annotations };
}
