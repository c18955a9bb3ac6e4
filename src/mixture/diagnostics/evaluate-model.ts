import { InputError } from '../../data/input-error.ts';
import type { Dataset } from '../../data/table.ts';
import { parameterCount, problemOf } from '../em/problem.ts';
import type { MixtureModel } from '../model/parameters.ts';
import { EngineData } from '../parallel/engine-data.ts';
import { Pool } from '../parallel/job-pool.ts';
import { ShardWorker } from '../parallel/shard-worker.ts';
import { standardModel } from '../rows/model-units.ts';
import { criteriaOf } from '../search/criteria.ts';
import type { Fit } from '../types.ts';

/** How well a given model fits these rows, as a fit of no starts and no iterations. */
export async function evaluate(data: Dataset, model: MixtureModel): Promise<Fit> {
  const rows = await new EngineData(new Pool([new ShardWorker()]), data).rowsFor(
    model.family,
    model.missing,
  );
  const { frame, count } = rows;
  const found = await rows.pass(standardModel(frame, model));
  const logLik = (found?.logLik ?? NaN) + count * rows.logJacobian;
  if (!found || !Number.isFinite(logLik)) {
    throw new InputError(
      'The model gives these rows no finite likelihood. Check that they are in the units of the data that it was fitted to.',
    );
  }
  // A model does not say how its tails were estimated; equal ones were at most one parameter.
  const nu =
    new Set(model.components.map((component) => component.nu)).size > 1 ? 'free' : 'shared';
  const parameters = parameterCount(
    problemOf(model, { ...frame, grid: model.grid }, { nu, nuUpdate: 'exact', seed: 0 }),
  );
  return {
    model,
    logLik,
    parameters,
    ...criteriaOf({ logLik, doubt: found.doubt }, parameters, count),
    converged: true,
    iterations: 0,
    passes: 1,
    trace: [logLik],
    starts: { tried: 0, finished: 0, agreed: 0, variations: 0 },
    degenerate: false,
    warnings: [],
  };
}
