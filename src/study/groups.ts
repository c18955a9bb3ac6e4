/** From prepared rows to their groups: of one table, or of the rows drawn from many samples. */

import { groupsFor } from '../mixture/groups/cut.ts';
import { createModelFile, type ModelFile } from '../mixture/model/model-file.ts';
import { pooledColumns, type Subsample } from '../mixture/rows/samples.ts';
import type {
  ClusterOptions,
  Engine,
  RunHooks,
  Search,
  SearchOptions,
  Warning,
} from '../mixture/types.ts';
import type { Panel } from './panel/panel.ts';
import { balanced, pickedRows } from './rows/subsample.ts';

export interface GroupMethod {
  options: Partial<SearchOptions>;
  /** Set where the automatic method is to answer, in place of a search with `options`. */
  automatic?: Partial<ClusterOptions>;
}

/** On the rows that the engine holds. */
export function searchBy(engine: Engine, { options, automatic }: GroupMethod, hooks?: RunHooks) {
  return automatic ? engine.cluster(automatic, hooks) : engine.search(options, hooks);
}

/** `groups` are each component's cluster, unless those are one to one. */
export async function findGroups(
  engine: Engine,
  method: GroupMethod,
  hooks?: RunHooks,
): Promise<{ search: Search; groups?: number[] }> {
  const search = await searchBy(engine, method, hooks);
  const { populations } = method.options;
  if (method.automatic || populations === undefined)
    return { search, groups: search.best.found?.groups };
  return { search, groups: await groupsFor(engine, search.best, populations) };
}

/** The others are about likelihoods and Q-Q plots, which the counts of a study do not show. */
const bearsOnCounts = ({ kind }: Warning) => !['tail-limit', 'boundary'].includes(kind);

/** One model for all samples. Unless the number of components is stated, they are merged. */
export async function fitPooled(
  engine: Engine,
  panel: Panel,
  subsamples: Subsample[],
  { options, automatic }: GroupMethod,
  hooks?: RunHooks,
): Promise<{ modelFile: ModelFile; warnings: string[] }> {
  const { parts, notes } = balanced(subsamples);
  const columns = pooledColumns(parts.map(({ sample, rows }) => pickedRows(sample, rows)));
  await engine.load({ names: panel.columns, columns });
  const populations = options.populations ?? (options.components ? undefined : 'auto');
  const method = { options: { ...options, populations }, automatic };
  const { search, groups } = await findGroups(engine, method, hooks);
  const warnings = [...search.warnings, ...search.best.warnings].filter(bearsOnCounts);
  return {
    modelFile: createModelFile(search.best.model, panel.preparation, groups),
    warnings: [...notes, ...warnings.map(({ message }) => message)],
  };
}
