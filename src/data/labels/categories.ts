import type { Column, TextColumn } from '../table.ts';

const MOST_LEVELS = 12;

/** The text columns that sort rows into a few kinds, as opposed to naming them. */
export function categoriesIn(columns: readonly Column[]): TextColumn[] {
  return columns
    .filter((column) => column.kind === 'text')
    .filter(
      ({ levels, codes }) =>
        levels.length >= 2 && levels.length <= Math.min(MOST_LEVELS, codes.length / 2),
    );
}
