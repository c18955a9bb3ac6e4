/** A saved model, as the settings and choices of the page. */

import { markerOf } from '../../../data/channels/marker-names.ts';
import { groupsOf } from '../../../data/model-schema.ts';
import { nameOfModel } from '../../../mixture/em/problem.ts';
import { type ModelFile, preparationOf } from '../../../mixture/model/model-file.ts';
import type { Fit } from '../../../mixture/types.ts';
import { tasks } from '../../workers/pool.ts';
import type { KnownSearch } from '../fitting/fitter.ts';
import { givenGrouping } from '../populations/grouping.ts';
import { fitKey } from './candidates.ts';
import { setGrouping } from './choices.ts';
import { MOST_COMPONENTS, type Settings } from './settings.ts';

/** Whether the model came from a file, and was not fitted to the open table. */
export function isApplied({ starts }: Fit): boolean {
  return starts.tried === 0;
}

/** Those that would fit the like of the model afresh. A marker that the user has named keeps that name. */
export function settingsFor(file: ModelFile, { label, markers }: Settings): Partial<Settings> {
  const { columns, family, structure, components, factors, missing } = file.model;
  const named = (file.markers ?? []).filter(({ channel }) => !markerOf(markers, channel));
  return {
    columns,
    ...(named.length > 0 && { markers: [...(markers ?? []), ...named] }),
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

/** Stands in for a search. In a study, the rows are those drawn from all the samples. */
export function searchApplying(file: ModelFile): KnownSearch {
  return async (signal, rows) => {
    const began = performance.now();
    const best = await tasks.runNow('evaluate', [rows, file.model], { signal });
    signal.throwIfAborted();
    if (file.populations || file.names)
      setGrouping(fitKey(best), givenGrouping(file.model, groupsOf(file), file.names));
    const candidates = [{ ...nameOfModel(best.model), fit: best }];
    return { best, candidates, warnings: [], seconds: (performance.now() - began) / 1000 };
  };
}
