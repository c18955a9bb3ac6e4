/** The test of skewness that was last shown, which is saved with the project. */
import * as v from 'valibot';
import { createStore } from 'zustand';
import type { SkewnessOptions } from '../../../inference/skew-normal/sampling.ts';
import type { Assessment, TestedRows } from '../../../mixture/diagnostics/skewness/types.ts';
import { type SavedTest, SavedTestSchema } from '../saving/skewness-schema.ts';

export const savedTest = createStore<{ test?: SavedTest }>(() => ({}));

/** Sums that depend on the rows' order, and not on the last bits in which browsers' logarithms differ. */
function fingerprintOf(
  { columns, rows, cluster }: TestedRows,
  { particles, prior, seed }: SkewnessOptions,
): string {
  const sums = columns.map((_, j) =>
    rows.reduce((total, row, i) => total + (row[j] - rows[0][j]) * (i + 1), 0).toPrecision(9),
  );
  const origin = rows[0]?.map((value) => value.toPrecision(9));
  return JSON.stringify([columns, cluster, particles, prior, seed, rows.length, origin, sums]);
}

export function keepTest({ tested, ...rest }: Assessment): void {
  const fingerprint = fingerprintOf(tested, rest.options);
  if (savedTest.getState().test?.fingerprint === fingerprint) return;
  const { columns, cluster } = tested;
  // One with a figure that is not finite could not be read back, and is run again instead.
  const checked = v.safeParse(SavedTestSchema, { ...rest, columns, cluster, fingerprint });
  savedTest.setState({ test: checked.success ? checked.output : undefined });
}

/** The saved result, if it is of these very rows and options. */
export function savedAssessment(
  tested: TestedRows,
  options: SkewnessOptions,
): Assessment | undefined {
  const { test } = savedTest.getState();
  return test?.fingerprint === fingerprintOf(tested, options) ? { ...test, tested } : undefined;
}
