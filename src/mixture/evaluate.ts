import { InputError } from '../data/input-error.ts';
import type { Dataset } from '../data/table.ts';
import { Computer } from './computer.ts';
import { LoadedData } from './loaded.ts';
import { Pool } from './pool.ts';
import { parameterCount, problemOf } from './problem.ts';
import { criteriaOf } from './ranking.ts';
import type { Fit, MixtureModel } from './types.ts';
import { standardModel } from './units.ts';

/** How well a given model fits these rows, as a fit of no starts and no iterations. */
export async function evaluate(data: Dataset, model: MixtureModel): Promise<Fit> {
  const rows = await new LoadedData(new Pool([new Computer()]), data).rowsFor(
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
