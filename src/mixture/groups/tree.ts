import { isCytometry } from '../../data/channels/roles.ts';
import type { MixtureModel } from '../model/parameters.ts';
import type { EngineData } from '../parallel/engine-data.ts';
import { standardModel } from '../rows/model-units.ts';
import type { MergeTree } from '../types.ts';
import { mergeTreeFrom } from './merge.ts';

/** From one worker's subsample, ahead of any fitting that waits. One of its cuts gives any `groups`. */
export async function mergeTreeOf(
  loaded: EngineData,
  model: MixtureModel,
  groups?: number[] | 'first',
): Promise<MergeTree> {
  const { pool, key, frame } = await loaded.rowsFor(model.family, model.missing);
  const standard = standardModel(frame, model);
  if (groups === 'first') {
    const floors = frame.columns.map(({ floor, spread }, j) =>
      Math.max(floor, (model.leastVariances?.[j] ?? 0) / spread ** 2),
    );
    return pool.run((worker) => worker.firstTree(key, standard, floors), -1);
  }
  const spreads = isCytometry(model.columns)
    ? frame.columns.map(({ spread }) => spread)
    : undefined;
  const tally = await pool.run((worker) => worker.tallyComponents(key, standard, spreads), -1);
  return mergeTreeFrom(tally, { groups, markers: spreads !== undefined });
}
