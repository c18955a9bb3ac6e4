/** Every row of one file, labelled by the pooled fit. */
import { groupsOf, type ModelFile } from '../../data/model-file.ts';
import type { Assignments, Engine } from '../../mixture/types.ts';
import type { PreparedFile } from '../rows/prepared-file.ts';

export async function labelFile(
  engine: Engine,
  { dataset }: Pick<PreparedFile, 'dataset'>,
  modelFile: ModelFile,
): Promise<Assignments> {
  await engine.load(dataset);
  return engine.assign(modelFile.model, { groups: groupsOf(modelFile) });
}
