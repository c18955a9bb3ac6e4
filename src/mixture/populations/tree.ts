import type { LoadedData } from '../loaded.ts';
import type { MergeTree, MixtureModel } from '../types.ts';
import { standardModel } from '../units.ts';
import { frameOf } from './plan.ts';

/** Built by one worker, on the subsample, ahead of any fitting that waits. */
export async function mergeTreeOf(loaded: LoadedData, model: MixtureModel): Promise<MergeTree> {
  const { pool, key, frame } = await loaded.rowsFor(model.family, model.missing);
  const standard = standardModel(frame, model);
  const floors = frameOf(frame, model.leastVariances).columns.map(({ floor }) => floor);
  return (await pool.run((computer) => computer.mergeTree(key, standard, floors), -1)).tree;
}
