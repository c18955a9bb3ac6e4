/** One Markov chain for the model of model.ts. For ζ < 1 it only approximates the power posterior. */
import { byName } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import { log } from '../../numerics/elementary.ts';
import { createRandom } from '../../numerics/random.ts';
import { sum } from '../../numerics/vector.ts';
import type { Subsample } from '../rows/samples.ts';
import { drawCluster, rowsIn } from './conditionals.ts';
import { withCredibleShifts } from './credible.ts';
import { LatentRows } from './latent-rows.ts';
import { drawFromPriors } from './model.ts';
import { findMerge, hasEnoughRows, momentFit } from './moves.ts';
import { Posterior } from './posterior.ts';
import { type Start, standardise, startFrom } from './start.ts';
import type { Calibration, ChainOptions } from './types.ts';
import { drawConcentration, drawLogWeights } from './weights.ts';

const FIRST_MERGE = 20;
const MERGE_INTERVAL = 10;
const REPORTS = 100;

export interface ChainRequest {
  columns: string[];
  samples: Subsample[];
  options: ChainOptions;
}

/** Changes the clusters and labels if a move is due, and says whether it did. */
function makeMoves(sweep: number, start: Start, rows: LatentRows, options: ChainOptions): boolean {
  const { clusters, priors } = start;
  const resets = sweep === 0 || sweep === Math.floor(options.burnIn / 2);
  const merges = sweep >= FIRST_MERGE && sweep < options.burnIn && sweep % MERGE_INTERVAL === 0;
  if (!resets && !merges) return false;

  const members = rows.members(clusters.length);
  for (const [k, own] of members.entries()) {
    if (!resets || !hasEnoughRows(own, clusters[k].centre.length)) continue;
    const { locations, skewness, scale } = momentFit(own, priors);
    clusters[k] = { ...clusters[k], locations, skewness, scale };
  }
  const merge = merges && findMerge(clusters, members, priors, options.zeta);
  if (!merge) return resets;
  clusters[merge.kept] = merge.merged;
  for (const labels of rows.labels) {
    for (let i = 0; i < labels.length; i++) if (labels[i] === merge.emptied) labels[i] = merge.kept;
  }
  return true;
}

/** Progress is the share of the sweeps that is done. The samples' order has no bearing on the result. */
export function runChain(request: ChainRequest, report?: (fraction: number) => void): Calibration {
  const sorted = {
    ...request,
    samples: request.samples.toSorted((a, b) => byName(a.name, b.name)),
  };
  const found = withCredibleShifts(findDisplacements(sorted, report), sorted);
  const samples = request.samples.map((sample) => found.samples[sorted.samples.indexOf(sample)]);
  return { ...found, samples };
}

/** The chain alone, which takes every displacement of a cluster for a shift. */
export function findDisplacements(
  { columns, samples, options }: ChainRequest,
  report: (fraction: number) => void = () => {},
): Calibration {
  if (samples.length < 2) {
    throw new InputError(
      'Calibration needs at least two samples. Give several files, or name the column that says which sample each row is from.',
    );
  }
  const { zeta, burnIn, sweeps } = options;
  const random = createRandom(options.seed);
  const standard = standardise(columns, samples);
  const start = startFrom(standard.rows, options.maxClusters, random);
  const { priors, clusters } = start;
  const rows = new LatentRows(standard.rows, start.labels);
  const total = sum(start.labels.map(({ length }) => length));
  const logJacobian = -total * sum(standard.units.unit.map(log));

  const posterior = new Posterior(samples.length, options);
  const trace: Calibration['trace'] = { logLik: [], clusters: [] };
  let { sums } = rows.draw(clusters, undefined, random);
  let eta = 1;
  for (let sweep = 0; sweep < burnIn + sweeps; sweep++) {
    if (makeMoves(sweep, start, rows, options)) ({ sums } = rows.draw(clusters, undefined, random));

    const sizes = sums.map((sample) => sample.map(({ n }) => n));
    eta = drawConcentration(eta, sizes, zeta, random);
    const logWeights = sizes.map((own) => drawLogWeights(eta, own, zeta, random));
    let counted = 0;
    for (const [k, cluster] of clusters.entries()) {
      const own = sums.map((sample) => sample[k]);
      if (rowsIn(own) >= 0.01 * total) counted++;
      clusters[k] =
        rowsIn(own) > 0
          ? drawCluster(cluster, own, priors, zeta, random)
          : drawFromPriors(priors, samples.length, random);
    }
    // Here the labels are still those from which the parameters were drawn.
    if (sweep >= burnIn) posterior.add({ clusters, logWeights, sizes, labels: rows.labels });

    const drawn = rows.draw(clusters, logWeights, random);
    sums = drawn.sums;
    trace.logLik.push(drawn.logLik + logJacobian);
    trace.clusters.push(counted);
    if (sweep % Math.ceil((burnIn + sweeps) / REPORTS) === 0) report(sweep / (burnIn + sweeps));
  }
  const names = samples.map(({ name }) => name);
  return { options, trace, ...posterior.summarise(names, standard.units) };
}
