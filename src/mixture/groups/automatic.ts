/**
 * The automatic method, which the page, the command line and the library all call. It finds the
 * groups with many cheap, regularised fits, and then describes them with skewed, heavy-tailed components.
 */

import { isCytometry } from '../../data/channels/roles.ts';
import { nameOfFit } from '../em/problem.ts';
import type { EngineData } from '../parallel/engine-data.ts';
import { checkColumns } from '../search/data-checks.ts';
import {
  checkPopulations,
  checkWholeNumber,
  DEFAULT_OPTIONS,
  MOST_POPULATIONS,
  resolveOptions,
} from '../search/options.ts';
import { centroidOf, groupRows } from '../search/partitions.ts';
import { isLeftToAutomatic } from '../search/population-plan.ts';
import { searchModels } from '../search/search-models.ts';
import { farValueWarnings } from '../search/search-warnings.ts';
import type { Candidate, ClusterOptions, Fit, RunHooks, Search, SearchOptions } from '../types.ts';
import { describeByFactors, isWide } from './describe/factor-groups.ts';
import { describeSkewed } from './describe/skewed-groups.ts';
import { clusterEvents } from './events/cluster-events.ts';
import { findTableGroups } from './find/table-groups.ts';
import { foundFit } from './found-fit.ts';
import { type WorkingSample, workingSample } from './working-sample.ts';

/** Groups are found on so many rows, and described on so many. All rows are then assigned. */
const FINDING_ROWS = 2000;
const DESCRIBING_ROWS = 12_000;
const WIDE_ROWS = 1000;
/** The share of the whole that finding takes, for the progress bar. */
const FINDING_SHARE = 0.8;
/** Fewer events than this are searched as a table is. */
const LEAST_EVENTS = 500;
/** So are more channels than a cytometer has. */
const MOST_CHANNELS = 300;

/** By their centres along the first column, so that numbers and colours do not depend on the seed. */
function inStableOrder({ rows }: WorkingSample, labels: number[]): number[] {
  const groups = groupRows(rows.slice(0, labels.length), labels, Math.max(...labels) + 1);
  const centres = groups.map((members) => centroidOf(members)[0]);
  const order = [...centres.keys()].sort((a, b) => centres[a] - centres[b]);
  return labels.map((label) => order.indexOf(label));
}

const isSpecial = ({ data }: EngineData) => Boolean(data.grid || data.bounds?.some(Boolean));

/** Censored cells and rows that are tables need models of their own, among which BIC chooses. */
function searchSpecialModels(
  loaded: EngineData,
  { clusters, seed }: ClusterOptions,
  hooks: RunHooks,
) {
  const usual = loaded.data.grid ? [1] : [1, 2, 3];
  const components = clusters === undefined ? usual : [clusters];
  return searchModels(loaded, { families: ['normal', 'skew-normal'], components, seed }, hooks);
}

export async function clusterRows(
  loaded: EngineData,
  { clusters, seed = DEFAULT_OPTIONS.seed, events }: Partial<ClusterOptions>,
  hooks: RunHooks,
): Promise<Search> {
  const began = performance.now();
  const { data, index, pool } = loaded;
  const { signal, onProgress } = hooks;
  if (clusters !== undefined)
    checkWholeNumber('The number of clusters', clusters, 1, MOST_POPULATIONS);
  checkWholeNumber('The seed', seed, 0, Number.MAX_SAFE_INTEGER);
  if (isSpecial(loaded)) return searchSpecialModels(loaded, { clusters, seed }, hooks);

  const usable = loaded.fittedRows('use');
  checkColumns(data, index, { fitted: usable, hasFactors: true });
  const areMany = index.complete.length >= Math.max(LEAST_EVENTS, index.partial.length);
  if (events && areMany && data.columns.length <= MOST_CHANNELS)
    return clusterEvents(loaded, { clusters, seed, events }, hooks);

  const wide = isWide(usable.length, data.columns.length);
  const sample = workingSample(data, usable, wide ? WIDE_ROWS : DESCRIBING_ROWS, seed);
  const { answers, fits } = await findTableGroups(
    sample.rows.slice(0, FINDING_ROWS),
    { clusters, seed },
    pool,
    {
      signal,
      onProgress: (share) => onProgress?.({ kind: 'finding', fraction: FINDING_SHARE * share }),
    },
  );

  const candidates: (Candidate & { fit: Fit })[] = [];
  const describe = wide ? describeByFactors : describeSkewed;
  for (const { labels, ...count } of answers) {
    const fit = await foundFit(
      loaded,
      describe(sample, inStableOrder(sample, labels)),
      count,
      fits,
    );
    signal?.throwIfAborted();
    const candidate = { ...nameOfFit(fit), fit };
    candidates.push(candidate);
    const fraction = FINDING_SHARE + ((1 - FINDING_SHARE) * candidates.length) / answers.length;
    onProgress?.({ kind: 'candidate', candidate, fraction });
  }
  return {
    best: candidates[0].fit,
    candidates,
    warnings: farValueWarnings(data.names, sample.frame),
    seconds: (performance.now() - began) / 1000,
  };
}

/** The search among models, unless all that is asked for is populations of many rows. */
export function searchAsAsked(
  loaded: EngineData,
  options: Partial<SearchOptions>,
  hooks: RunHooks,
): Promise<Search> {
  const { data, index } = loaded;
  if (isSpecial(loaded) || !isLeftToAutomatic(options, index.complete.length))
    return searchModels(loaded, options, hooks);
  checkPopulations(options);
  checkColumns(data, index, { fitted: index.complete, hasFactors: true });
  const { populations, seed } = resolveOptions(options);
  const clusters = populations === 'auto' ? undefined : populations;
  return clusterEvents(loaded, { clusters, seed, events: isCytometry(data.names) }, hooks);
}
