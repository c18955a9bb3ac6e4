/** A saved model, as the settings and choices of the page. */

import { groupsOf } from '../../../data/model-schema.ts';
import { type ModelFile, preparationOf } from '../../../mixture/model/model-file.ts';
import type { Fit } from '../../../mixture/types.ts';
import { type Grouping, givenGrouping } from '../populations/grouping.ts';
import { MOST_COMPONENTS, type Settings } from './settings.ts';

/** Whether the model came from a file, and was not fitted to the open table. */
export function isApplied({ starts }: Fit): boolean {
  return starts.tried === 0;
}

/** Those that would fit the like of the model afresh. */
export function settingsFor(file: ModelFile, { label }: Settings): Partial<Settings> {
  const { columns, family, structure, components, factors, missing } = file.model;
  return {
    columns,
    label: label !== null && columns.includes(label) ? null : label,
    teacher: undefined,
    preparation: preparationOf(file),
    families: [family],
    structures: [structure],
    missing: missing ?? 'skip',
    ...(components[0].directions && { directions: components[0].directions.length }),
    ...(factors && {
      mostFactors: factors.loadings[0].length,
      centre: factors.centre.some(Boolean),
    }),
    ...(new Set(groupsOf(file)).size < components.length
      ? { count: 'merge', populations: 'auto' }
      : { count: 'exact', components: Math.min(components.length, MOST_COMPONENTS) }),
  };
}

export function groupingFor(file: ModelFile): Grouping | undefined {
  if (!file.populations && !file.names) return undefined;
  return givenGrouping(file.model, groupsOf(file), file.names);
}
