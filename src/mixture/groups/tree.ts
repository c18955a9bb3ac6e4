import type { MixtureModel } from '../model/parameters.ts';
import type { EngineData } from '../parallel/engine-data.ts';
import { standardModel } from '../rows/model-units.ts';
import type { MergeTree } from '../types.ts';
import { frameOf } from './plan.ts';

/** Built by one worker, on the subsample, ahead of any fitting that waits. */
export async function mergeTreeOf(loaded: EngineData, model: MixtureModel): Promise<MergeTree> {
  const { pool, key, frame } = await loaded.rowsFor(model.family, model.missing);
  const standard = standardModel(frame, model);
  const floors = frameOf(frame, model.leastVariances).columns.map(({ floor }) => floor);
  return (await pool.run((computer) => computer.mergeTree(key, standard, floors), -1)).tree;
}
