/** Margin events: those at a detector's limit, whose true value is unknown. */
import { isMassChannel } from '../../data/channels/roles.ts';
import type { NumberColumn } from '../../data/table.ts';

export const MARGIN_RULES = ['auto', 'drop', 'keep'] as const;
export type MarginRule = (typeof MARGIN_RULES)[number];

/** A larger pile on one limit is a population, such as the unstained cells, and `auto` keeps it. */
export const LARGEST_PILE = 0.05;
/** Nor does `auto` drop more than this share in all. */
export const MOST_DROPPED = 0.1;

/** The events on one limit of one channel. */
interface Pile {
  column: string;
  end: 'lowest' | 'highest';
  count: number;
  dropped: boolean;
}

export interface Margins {
  piles: Pile[];
  /** An event on several limits counts once. */
  dropped: number;
}

/**
 * Judges the rows marked in `kept` on these uncompensated columns, and unmarks those that the rule
 * drops. The smallest piles go first.
 */
export function dropMargins(columns: NumberColumn[], rule: MarginRule, kept: Uint8Array): Margins {
  const total = countMarked(kept);
  const found = columns
    .flatMap((column) =>
      (['lowest', 'highest'] as const).map((end) => ({
        column: column.name,
        end,
        rows: rowsOnLimit(column, end, kept),
      })),
    )
    .filter(({ rows }) => rows.length > 0)
    .sort((a, b) => a.rows.length - b.rows.length);

  let dropped = 0;
  const piles = found.map(({ column, end, rows }) => {
    const further = rows.filter((row) => kept[row]);
    const affordable =
      rows.length <= LARGEST_PILE * total && dropped + further.length <= MOST_DROPPED * total;
    const goes = rule === 'drop' || (rule === 'auto' && affordable);
    if (goes) {
      for (const row of further) kept[row] = 0;
      dropped += further.length;
    }
    return { column, end, count: rows.length, dropped: goes };
  });
  return { piles: piles.reverse(), dropped };
}

function rowsOnLimit({ name, values, limits }: NumberColumn, end: Pile['end'], kept: Uint8Array) {
  const limit = limits?.[end];
  const rows: number[] = [];
  // In mass cytometry, zero is a measurement: no ion was counted.
  if (limit === undefined || (end === 'lowest' && isMassChannel(name))) return rows;
  const sign = end === 'lowest' ? -1 : 1;
  for (let row = 0; row < values.length; row++) {
    if (sign * values[row] >= sign * limit && kept[row]) rows.push(row);
  }
  return rows;
}

export function countMarked(mask: Uint8Array): number {
  let count = 0;
  for (let row = 0; row < mask.length; row++) count += mask[row];
  return count;
}
