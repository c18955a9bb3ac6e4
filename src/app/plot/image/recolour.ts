import type { Figure } from '../figure.ts';
import { coloursOf, type Theme } from '../theme.ts';

/** Only these fields hold colours. A user's text may read like one, and must stay as it is. */
const COLOUR_FIELD = /colou?r$|^(fill|pale|ramp)$/;

/** The figure with each colour of one theme in place of the other's. Columns are shared, not copied. */
export function recoloured(figure: Figure, from: Theme, to: Theme): Figure {
  const wanted = coloursOf(to);
  const swaps = new Map(coloursOf(from).map((colour, i) => [colour, wanted[i]]));
  function swap(value: unknown, field: string): unknown {
    if (typeof value === 'string') return (COLOUR_FIELD.test(field) && swaps.get(value)) || value;
    if (Array.isArray(value)) return value.map((item) => swap(item, field));
    if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return value;
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, swap(item, key)]));
  }
  return swap(figure, '') as Figure;
}
