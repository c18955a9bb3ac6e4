/** What is read from the tallies for each sample and cluster. */
import type { Transform } from '../../cytometry/transforms/transform.ts';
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

/**
 * The marker's transform, unless that is a logarithm and a median is not above zero. Then it is
 * arcsinh, whose differences are still log ratios away from zero. Its linear part reaches to the
 * least positive median, and over all the negative ones.
 */
export function transformForMedians(transform: Transform, medians: number[]): Transform {
  if (transform.kind !== 'log' || !medians.some((median) => median <= 0)) return transform;
  const positive = medians.filter((median) => median > 0);
  const negative = medians.filter((median) => median < 0).map(Math.abs);
  const cofactor = Math.max(positive.length > 0 ? Math.min(...positive) : 0, ...negative);
  return { kind: 'arcsinh', cofactor: cofactor || 1 };
}

/** By cluster, in original units; NaN where there is none. */
export function mediansOf({ sizes, medians }: Tally, column: string): number[] {
  const values = medians?.find((own) => own.column === column)?.values;
  return sizes.map((_, k) => values?.[k] ?? Number.NaN);
}
