import { use } from 'react';
import type { Numbers } from '../../../data/table.ts';
import { summarised } from '../raster/rasteriser.ts';

/** A pass over fewer rows takes less time than waiting for the worker would. */
const LEAST_ROWS = 100_000;

/** Suspends until the worker has measured these columns, if they are long. */
export function useSummaries(columns: Numbers[]): void {
  const pending = columns.filter(({ length }) => length >= LEAST_ROWS).map(summarised);
  for (const summary of pending) use(summary);
}
