/** What is read from the tallies for each sample and cluster. */
import { sum } from '../../numerics/vector.ts';
import type { Tally } from '../counts/tally.ts';

/** The rows of a sample that a share may be taken of. */
export const WHOLES = {
  clustered: ({ sizes }: Tally) => sum(sizes),
  parent: ({ parent, rows }: Tally) => parent ?? rows,
  total: ({ rows }: Tally) => rows,
};

export type Whole = keyof typeof WHOLES;

/** By cluster; NaN where the whole is empty. */
export function sharesOf(tally: Tally, whole: Whole): number[] {
  const rows = WHOLES[whole](tally);
  return tally.sizes.map((size) => size / rows);
}

export function markersOf(tallies: Tally[]): string[] {
  return [...new Set(tallies.flatMap(({ medians = [] }) => medians.map(({ column }) => column)))];
}

/** By cluster, in original units; NaN where there is none. */
export function mediansOf({ sizes, medians }: Tally, column: string): number[] {
  const values = medians?.find((own) => own.column === column)?.values;
  return sizes.map((_, k) => values?.[k] ?? Number.NaN);
}
