/**
 * The automatic method, which the page, the command line and the library all call. It finds the
 * groups with many cheap, regularised fits, and then describes them with skewed, heavy-tailed components.
 */
import { listOf } from '../../data/format.ts';
import { logSumExp, tabulate } from '../../numerics/vector.ts';
import { nameOfFit, parameterCount, problemOf } from '../em/problem.ts';
import { partialRows } from '../model/assign.ts';
import type { MixtureModel } from '../model/parameters.ts';
import type { EngineData } from '../parallel/engine-data.ts';
import { standardModel } from '../rows/model-units.ts';
import { criteriaOf } from '../search/criteria.ts';
import { checkColumns } from '../search/data-checks.ts';
import { checkWholeNumber, DEFAULT_OPTIONS, MOST_POPULATIONS } from '../search/options.ts';
import { centroidOf, groupRows } from '../search/partitions.ts';
import { searchModels } from '../search/search-models.ts';
import { farValueWarnings } from '../search/search-warnings.ts';
import type { Candidate, ClusterOptions, Fit, RunHooks, Search, Warning } from '../types.ts';
import type { Description } from './describe/description.ts';
import { describeByFactors, isWide } from './describe/factor-groups.ts';
import { describeSkewed } from './describe/skewed-groups.ts';
import { type Answer, findTableGroups } from './find/table-groups.ts';
import { type WorkingSample, workingSample } from './working-sample.ts';

/** Groups are found on so many rows, and described on so many. All rows are then assigned. */
const FINDING_ROWS = 2000;
const DESCRIBING_ROWS = 12_000;
const WIDE_ROWS = 1000;
/** The share of the whole that finding takes, for the progress bar. */
const FINDING_SHARE = 0.8;
const FEW_ROWS = 5;

/** By their centres along the first column, so that numbers and colours do not depend on the seed. */
function inStableOrder({ rows }: WorkingSample, labels: number[]): number[] {
  const groups = groupRows(rows.slice(0, labels.length), labels, Math.max(...labels) + 1);
  const centres = groups.map((members) => centroidOf(members)[0]);
  const order = [...centres.keys()].sort((a, b) => centres[a] - centres[b]);
  return labels.map((label) => order.indexOf(label));
}

/** Over all the rows. One with missing cells counts through the density of those that it has. */
async function likelihoodOf(loaded: EngineData, model: MixtureModel) {
  const total = { logLik: 0, doubt: 0 };
  if (loaded.index.complete.length > 0) {
    const rows = await loaded.rowsFor(model.family);
    const found = await rows.pass(standardModel(rows.frame, model));
    total.logLik = (found?.logLik ?? NaN) + rows.count * rows.logJacobian;
    total.doubt = found?.doubt ?? NaN;
  }
  const logWeights = model.components.map(({ weight }) => Math.log(weight));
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

async function fitOf(
  loaded: EngineData,
  sample: WorkingSample,
  { labels, ...count }: Answer,
  cheapFits: number,
): Promise<Fit> {
  const rows = loaded.index.complete.length + loaded.index.partial.length;
  const describe = isWide(rows, sample.names.length) ? describeByFactors : describeSkewed;
  const description = describe(sample, inStableOrder(sample, labels));
  const { model, groups, trace, converged } = description;
  const { logLik, doubt } = await likelihoodOf(loaded, model);
  const parameters = parameterCount(problemOf(model, sample.frame, DEFAULT_OPTIONS));
  return {
    model,
    logLik,
    parameters,
    ...criteriaOf({ logLik, doubt }, parameters, rows),
    converged,
    iterations: trace.length - 1,
    passes: Math.ceil((trace.length * sample.rows.length) / rows),
    // The sample's climb, scaled to all the rows.
    trace: trace.map((perRow) => logLik + rows * (perRow - trace[trace.length - 1])),
    starts: { tried: cheapFits, finished: cheapFits, agreed: count.votes, variations: 0 },
    degenerate: false,
    warnings: smallGroupWarnings(description, rows),
    found: { groups, ...count },
  };
}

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
  { clusters, seed = DEFAULT_OPTIONS.seed }: Partial<ClusterOptions>,
  hooks: RunHooks,
): Promise<Search> {
  const began = performance.now();
  const { data, index, pool } = loaded;
  const { signal, onProgress } = hooks;
  if (clusters !== undefined)
    checkWholeNumber('The number of clusters', clusters, 1, MOST_POPULATIONS);
  checkWholeNumber('The seed', seed, 0, Number.MAX_SAFE_INTEGER);
  if (data.grid || data.bounds?.some(Boolean))
    return searchSpecialModels(loaded, { clusters, seed }, hooks);

  const usable = loaded.fittedRows('use');
  checkColumns(data, index, { fitted: usable, hasFactors: true });
  const most = isWide(usable.length, data.columns.length) ? WIDE_ROWS : DESCRIBING_ROWS;
  const sample = workingSample(data, usable, most, seed);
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
  for (const answer of answers) {
    const fit = await fitOf(loaded, sample, answer, fits);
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
