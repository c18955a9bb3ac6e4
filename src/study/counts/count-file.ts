/** Every row of one file, labelled by the study's model and counted by sample. */

import { groupsOf } from '../../data/model-schema.ts';
import type { ModelFile } from '../../mixture/model/model-file.ts';
import type { Engine } from '../../mixture/types.ts';
import type { Panel } from '../panel/panel.ts';
import type { PreparedFile } from '../rows/prepared-file.ts';
import { talliesOf } from './tally.ts';

export async function countFile(
  engine: Engine,
  file: PreparedFile,
  panel: Panel,
  modelFile: ModelFile,
) {
  const groups = groupsOf(modelFile);
  await engine.load(file.dataset);
  const assignments = await engine.assign(modelFile.model, { groups });
  const tallies = talliesOf(file, assignments.cluster, new Set(groups).size, panel);
  return { assignments, tallies, notes: file.notes };
}
