import type { Dataset } from '../src/data/table.ts';
import type { FamilyId } from '../src/families/registry.ts';
import type { MixtureModel } from '../src/mixture/model/parameters.ts';
import type { Fit, SearchOptions } from '../src/mixture/types.ts';
import { createNodeEngine } from '../src/workers/node-engine.ts';

/** The seconds run from starting the workers to the converged model. */
export async function timedFit(
  data: Dataset,
  options: Partial<SearchOptions>,
  threads?: number,
): Promise<{ fit: Fit; seconds: number }> {
  const began = performance.now();
  const engine = createNodeEngine(threads);
  try {
    await engine.load(data);
    const { best } = await engine.search(options);
    return { fit: best, seconds: (performance.now() - began) / 1000 };
  } finally {
    await engine.close();
  }
}

/** A pass costs what the posteriors make it cost, so it is timed at a model fitted to the first rows. */
export async function roughModel(
  data: Dataset,
  family: FamilyId,
  components: number,
): Promise<MixtureModel> {
  const first = { ...data, columns: data.columns.map((column) => column.subarray(0, 30_000)) };
  const options = { families: [family], components: [components], starts: 4, maxIterations: 25 };
  return (await timedFit(first, options, 1)).fit.model;
}
