import type { Classifier } from '../cytometry/preparation/pipeline.ts';
import { createEngine } from './engine.ts';

/** What gates on a model's population need of the engine. It works in the calling thread. */
export const classify: Classifier = async (dataset, model, groups) => {
  const engine = createEngine();
  await engine.load(dataset);
  return (await engine.assign(model, { groups })).cluster;
};
