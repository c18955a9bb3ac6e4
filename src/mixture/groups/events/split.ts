/** Looks for two populations among the events of one, and leaves the others as they are. */
import { InputError } from '../../../data/input-error.ts';
import { sum } from '../../../numerics/vector.ts';
import { completeRowMemberships } from '../../model/assign.ts';
import type { EngineData } from '../../parallel/engine-data.ts';
import { DEFAULT_OPTIONS } from '../../search/options.ts';
import type { Fit, RunHooks, SplitRequest } from '../../types.ts';
import { foundFit } from '../found-fit.ts';
import { Populations } from './populations.ts';

const LEAST_EVENTS = 20;

export async function splitPopulation(
  loaded: EngineData,
  { fit, groups, population, seed = DEFAULT_OPTIONS.seed, events = false }: SplitRequest,
  { signal }: RunHooks<number>,
): Promise<Fit> {
  const { model, found } = fit;
  if (!found || model.family !== 'skew-t')
    throw new InputError('Only the skew-t groups of the automatic method can be split further.');
  const { cluster } = await completeRowMemberships(loaded, model, {
    groups,
    withPosteriors: false,
  });
  const own = loaded.index.complete.filter((row) => cluster[row] === population + 1);
  const pause = async () => signal?.throwIfAborted();
  const inside =
    own.length >= LEAST_EVENTS &&
    (await Populations.find(loaded.data, own, { seed, markers: events }, pause));
  if (!inside || inside.most < 2)
    throw new InputError('This group has too few different rows to be split.');
  const halves = await inside.describe(2, loaded.pool, signal);

  const kept = [...groups.keys()].filter((g) => groups[g] !== population);
  const share = 1 - sum(kept.map((g) => model.components[g].weight));
  const fresh = Math.max(...groups) + 1;
  const components = [
    ...kept.map((g) => model.components[g]),
    ...halves.model.components.map((own) => ({ ...own, weight: share * own.weight })),
  ];
  const description = {
    ...halves,
    model: { ...model, components },
    groups: [...kept.map((g) => groups[g]), ...halves.groups.map((k) => (k ? fresh : population))],
    // Components are counted as alike, since a fit does not record the parameters of each.
    parameters: Math.round((fit.parameters * kept.length) / groups.length) + halves.parameters + 1,
    trace: halves.trace.map((perRow) => share * perRow),
  };
  return foundFit(loaded, description, { count: 'given', votes: 0, voters: 0, cut: found.cut });
}
