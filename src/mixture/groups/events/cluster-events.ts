/** The automatic method for cytometry events. */
import { countOf } from '../../../data/format.ts';
import { InputError } from '../../../data/input-error.ts';
import { nameOfFit } from '../../em/problem.ts';
import type { EngineData } from '../../parallel/engine-data.ts';
import { MOST_POPULATIONS } from '../../search/options.ts';
import { farValueWarnings } from '../../search/search-warnings.ts';
import type { ClusterOptions, RunHooks, Search } from '../../types.ts';
import { foundFit } from '../found-fit.ts';
import { Populations } from './populations.ts';

/** The share of the whole that finding takes, for the progress bar. */
const FINDING_SHARE = 0.5;

/** The last search of each data set, from which another number of populations comes at once. */
const searches = new WeakMap<EngineData, { key: string; populations: Populations }>();

export async function clusterEvents(
  loaded: EngineData,
  { clusters, seed, events = false }: ClusterOptions,
  { signal, onProgress }: RunHooks,
): Promise<Search> {
  const began = performance.now();
  async function pause(share: number): Promise<void> {
    onProgress?.({ kind: 'finding', fraction: FINDING_SHARE * share });
    // A message to cancel can arrive only between tasks.
    if (signal) await new Promise((resume) => setTimeout(resume));
    signal?.throwIfAborted();
  }

  const key = `${seed} ${events}`;
  const known = searches.get(loaded);
  const populations =
    known?.key === key
      ? known.populations
      : await Populations.find(
          loaded.data,
          loaded.index.complete,
          { seed, markers: events },
          pause,
        );
  searches.set(loaded, { key, populations });

  const most = Math.min(populations.most, MOST_POPULATIONS);
  if (clusters !== undefined && clusters > most) {
    throw new InputError(
      `These rows part into at most ${countOf(most, 'cluster')}, not ${clusters}. Ask for fewer.`,
    );
  }
  await pause(1);
  const suggested = Math.min(populations.suggested, most);
  const description = await populations.describe(clusters ?? suggested, loaded.pool, signal);
  const fit = await foundFit(loaded, description, {
    count: clusters === undefined ? 'likely' : 'given',
    votes: 0,
    voters: 0,
    cut: { suggested, most },
  });
  signal?.throwIfAborted();
  const candidate = { ...nameOfFit(fit), fit };
  onProgress?.({ kind: 'candidate', candidate, fraction: 1 });
  return {
    best: fit,
    candidates: [candidate],
    warnings: farValueWarnings(loaded.data.names, populations.space.frame),
    seconds: (performance.now() - began) / 1000,
  };
}
