/** One mixture for all samples, fitted to a balanced subsample of them. */
import { createModelFile, type ModelFile } from '../data/model-file.ts';
import { groupsFor } from '../mixture/groups/cut.ts';
import { pooledColumns, type Subsample } from '../mixture/rows/samples.ts';
import type { Engine, RunHooks, SearchOptions, Warning } from '../mixture/types.ts';
import type { Panel } from './panel/panel.ts';
import { balanced } from './rows/subsample.ts';

export interface PooledFit {
  modelFile: ModelFile;
  /** How many rows it was fitted to. */
  rows: number;
  warnings: string[];
}

/** The others are about likelihoods and Q-Q plots, which a pooled fit does not show. */
const bearsOnCounts = ({ kind }: Warning) => !['tail-limit', 'boundary'].includes(kind);

/** Unless the number of components is stated, they are merged into populations. */
export async function fitPooled(
  engine: Engine,
  panel: Panel,
  subsamples: Subsample[],
  options: Partial<SearchOptions>,
  hooks?: RunHooks,
): Promise<PooledFit> {
  const { samples, notes } = balanced(subsamples);
  const populations = options.populations ?? (options.components ? undefined : 'auto');
  const { complete } = await engine.load({ names: panel.columns, columns: pooledColumns(samples) });
  const { best, warnings } = await engine.search({ ...options, populations }, hooks);
  const groups = populations === undefined ? undefined : await groupsFor(engine, best, populations);
  return {
    modelFile: createModelFile(best.model, panel.preparation, groups),
    rows: complete,
    warnings: [
      ...notes,
      ...[...warnings, ...best.warnings].filter(bearsOnCounts).map(({ message }) => message),
    ],
  };
}
