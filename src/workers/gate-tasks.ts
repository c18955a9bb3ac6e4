/** What the page has a worker do with gates and whole files. */
import { Pipeline } from '../data/preparation/pipeline.ts';
import { classify } from '../mixture/gate-classifier.ts';
import { countGates } from '../study/counts/count-gates.ts';
import { matchedToPanel, samplesIn } from '../study/rows/prepared-file.ts';
import { type Job, read } from './file-tasks.ts';

export async function countGatesOfFile(job: Job) {
  const { file, panel } = job;
  const table = matchedToPanel(await read(job), file, panel);
  const { samples } = samplesIn(table, file, panel);
  return { samples: await countGates(new Pipeline(table, classify), panel.preparation, samples) };
}
