import type { Population } from '../../../cytometry/markers/populations.ts';
import type { Theme } from '../../plot/theme.ts';

/** "3 T cells", "3" or "Selection". */
export function labelOf({ number, name }: Pick<Population, 'number' | 'name'>): string {
  return `${number || ''} ${name}`.trim();
}

export function colourOf({ number, colour }: Population, theme: Theme): string {
  return number === 0 ? theme.ink : theme.cluster(colour);
}

export function shortened(text: string, longest: number): string {
  const characters = [...text];
  return characters.length > longest ? `${characters.slice(0, longest - 1).join('')}…` : text;
}

/** A percentage of three significant digits or more, which reads 0 or 100 only if it is so. */
export function frequency(count: number, of: number): string {
  if (count === 0) return '0%';
  const value = (100 * count) / of;
  const decimalsFor = (part: number, digits: number) => digits - 1 - Math.floor(Math.log10(part));
  const decimals = Math.max(2, decimalsFor(value, 3), count < of ? decimalsFor(100 - value, 1) : 0);
  return `${value.toFixed(decimals)}%`;
}
