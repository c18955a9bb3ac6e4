/** A description of groups, as a fit to all the rows. */
import { listOf } from '../../data/format.ts';
import { log } from '../../numerics/elementary.ts';
import { logSumExp, tabulate } from '../../numerics/vector.ts';
import { partialRows } from '../model/assign.ts';
import type { MixtureModel } from '../model/parameters.ts';
import type { EngineData } from '../parallel/engine-data.ts';
import { standardModel } from '../rows/model-units.ts';
import { criteriaOf } from '../search/criteria.ts';
import type { Fit, FoundGroups, Warning } from '../types.ts';
import type { Description } from './describe/description.ts';

const FEW_ROWS = 5;

/** Over all the rows. One with missing cells counts through the density of those that it has. */
async function likelihoodOf(loaded: EngineData, model: MixtureModel) {
  const total = { logLik: 0, doubt: 0 };
  if (loaded.index.complete.length > 0) {
    const rows = await loaded.rowsFor(model.family);
    const found = await rows.pass(standardModel(rows.frame, model));
    total.logLik = (found?.logLik ?? NaN) + rows.count * rows.logJacobian;
    total.doubt = found?.doubt ?? NaN;
  }
  const logWeights = model.components.map(({ weight }) => log(weight));
  for (const { density, values } of partialRows(loaded, model)) {
    const joint = density.logDensities(values).map((own, g) => own + logWeights[g]);
    total.logLik += logSumExp(joint);
    total.doubt += logSumExp(joint) - Math.max(...joint);
  }
  return total;
}

function smallGroupWarnings({ model, groups }: Description, rows: number): Warning[] {
  const sizes = tabulate(Math.max(...groups) + 1, () => 0);
  for (const [g, { weight }] of model.components.entries()) sizes[groups[g]] += weight * rows;
  const small = sizes.flatMap((size, k) => (Math.round(size) < FEW_ROWS ? [String(k + 1)] : []));
  if (small.length === 0 || sizes.length === 1) return [];
  const who = small.length === 1 ? `Cluster ${small[0]} has` : `Clusters ${listOf(small)} have`;
  const message = `${who} fewer than ${FEW_ROWS} rows. Look at them in the assignments: they may be outliers or errors.`;
  return [{ kind: 'small', message }];
}

/** `tried` is the number of cheap fits from which the groups were chosen. */
export async function foundFit(
  loaded: EngineData,
  description: Description,
  count: Omit<FoundGroups, 'groups'>,
  tried = 1,
): Promise<Fit> {
  const { model, groups, parameters, trace, converged } = description;
  const rows = loaded.index.complete.length + loaded.index.partial.length;
  const { logLik, doubt } = await likelihoodOf(loaded, model);
  // The climb of the rows that were described, scaled to all the rows.
  const last = trace[trace.length - 1];
  return {
    model,
    logLik,
    parameters,
    ...criteriaOf({ logLik, doubt }, parameters, rows),
    converged,
    iterations: trace.length - 1,
    passes: 1,
    trace: trace.map((perRow) => logLik + rows * (perRow - last)),
    starts: { tried, finished: tried, agreed: Math.max(1, count.votes), variations: 0 },
    degenerate: false,
    warnings: smallGroupWarnings(description, rows),
    found: { groups, ...count },
  };
}
