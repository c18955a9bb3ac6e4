/** What is fitted when the user asks for populations, and leaves the components to the engine. */
import { FAMILIES } from '../../families/registry.ts';
import { clamp, tabulate } from '../../numerics/vector.ts';
import type { SearchOptions } from '../types.ts';

/** Below this, there are too few rows to spare, and the criterion chooses the components as usual. */
const LEAST_ROWS = 2000;
/** The number of populations that an automatic cut has room for. */
const USUAL_POPULATIONS = 9;
/** Per row. Populations settle long before the last digits of the likelihood do. */
const TOLERANCE = 1e-4;

/** Whether nothing is asked of the model that the automatic method's would not give. */
export function isLeftToAutomatic(given: Partial<SearchOptions>, rows: number): boolean {
  const { populations, components, families = ['skew-t'], structures = ['VVV'] } = given;
  const isUsual = `${families} ${structures} ${given.nu ?? 'free'}` === 'skew-t VVV free';
  return (
    populations !== undefined &&
    !components &&
    isUsual &&
    given.missing !== 'use' &&
    rows >= LEAST_ROWS
  );
}

/** For any other model: a generous number of components, which are merged afterwards. */
export function withComponentsToMerge(
  given: Partial<SearchOptions>,
  rows: number,
  columns: number,
): Partial<SearchOptions> {
  const { populations, components } = given;
  if (populations === undefined || components) return given;

  const least = populations === 'auto' ? 1 : populations;
  const hasFactors = given.families?.some((id) =>
    FAMILIES.some((family) => family.id === id && family.factors),
  );
  if (rows < LEAST_ROWS || hasFactors)
    return { ...given, components: tabulate(9, (i) => least + i) };

  const generous = 2 * (populations === 'auto' ? USUAL_POPULATIONS : populations) + 6;
  const affordable = Math.floor(rows / (10 * (columns + 2)));
  return {
    ...given,
    components: [Math.max(least, clamp(affordable, 1, generous))],
    starts: typeof given.starts === 'number' ? given.starts : 1,
    tolerance: given.tolerance ?? TOLERANCE,
  };
}
