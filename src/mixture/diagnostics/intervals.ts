/**
 * Percentile intervals for each cluster's share and means. A refit numbers its clusters as it likes,
 * so they are paired one to one with the fit's, for the largest total of Jaccard indices.
 */
import { countOf, formatCount, listOf } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import { bestPairing } from '../../data/labels/pairing.ts';
import { applied } from '../../numerics/matrix.ts';
import { summariseReplicates } from '../../numerics/sampling/bootstrap.ts';
import { meanOf } from '../../numerics/statistics.ts';
import { plus, sum, tabulate, type Vector, zeros } from '../../numerics/vector.ts';
import { componentMoments } from '../model/moments.ts';
import type { MixtureModel } from '../model/parameters.ts';
import type { EngineData } from '../parallel/engine-data.ts';
import type { ClusterIntervals, Interval, ResamplingRequest, RunHooks } from '../types.ts';
import {
  jaccardIndices,
  MOST_RESAMPLE_ROWS,
  overResamples,
  type Refit,
  rowsToResample,
} from './resampling.ts';

/** If more refits lack a figure than one tail holds, its interval has no known end. */
const TAIL = 0.025;
/** Below this mean Jaccard index, a cluster is doubtful (Hennig 2007). */
const RECOVERED = 0.75;

/** The mean is absent if the cluster is empty, or its tails are too heavy to have one. */
interface Figures {
  share: number;
  mean?: Vector;
}

function figuresOf(model: MixtureModel, groups: number[] | undefined, count: number): Figures[] {
  const { components, factors, columns } = model;
  const means = componentMoments(model).map(({ mean }) =>
    mean && factors ? plus(factors.centre, applied(factors.loadings, mean)) : mean,
  );
  return tabulate(count, (k) => {
    const members = [...components.keys()].filter((g) => (groups?.[g] ?? g) === k);
    const share = sum(members.map((g) => components[g].weight));
    let mean = share > 0 ? zeros(columns.length) : undefined;
    for (const g of members) {
      const own = means[g];
      mean = mean && own && plus(mean, own, components[g].weight / share);
    }
    return { share, mean };
  });
}

function matched({ model, groups, table }: Refit): (Figures & { jaccard: number })[] {
  const jaccard = jaccardIndices(table);
  const figures = figuresOf(model, groups, table[0].length);
  return bestPairing(jaccard).map((match, k) => ({
    ...figures[match],
    jaccard: jaccard[k][match],
  }));
}

/** `shrink` takes the spread of resamples of m rows to that of all n: it is √(m/n). */
function intervalsOf(
  estimates: Vector,
  replicates: (Vector | undefined)[],
  shrink: number,
): Interval[] | undefined {
  const { figures, failed } = summariseReplicates(replicates);
  if (figures.length === 0 || failed > TAIL * replicates.length) return undefined;
  return figures.map(({ standardError, lower, upper }, j) => ({
    estimate: estimates[j],
    standardError: shrink * standardError,
    lower: estimates[j] + shrink * (lower - estimates[j]),
    upper: estimates[j] + shrink * (upper - estimates[j]),
  }));
}

function warningsOn(clusters: ClusterIntervals['clusters'], failed: number): string[] {
  const named = (has: (cluster: (typeof clusters)[number]) => boolean) => {
    const numbers = clusters.flatMap((cluster, k) => (has(cluster) ? [String(k + 1)] : []));
    return numbers.length > 0 && `cluster${numbers.length > 1 ? 's' : ''} ${listOf(numbers)}`;
  };
  const doubtful = named(({ jaccard }) => jaccard < RECOVERED);
  const meanless = named(({ means }) => !means);
  return [
    failed > 0 &&
      `The intervals leave out ${countOf(failed, 'resample')} that could not be fitted.`,
    doubtful &&
      `The resamples often do not find ${doubtful} again, so those intervals mix different groups of rows. Try fewer clusters.`,
    meanless &&
      `The means of ${meanless} have no interval, since some fits give no mean there: the cluster is empty, or its tails are too heavy. Try fewer clusters, or a family with lighter tails.`,
  ].filter((warning) => warning !== false);
}

export async function clusterIntervals(
  loaded: EngineData,
  request: ResamplingRequest & { resamples: number },
  hooks: RunHooks<number>,
): Promise<ClusterIntervals> {
  const { model, groups, automatic, resamples } = request;
  const rows = rowsToResample(loaded, request).length;
  const size = Math.min(rows, MOST_RESAMPLE_ROWS);
  // The automatic method itself works on a sample of large data, so more rows need not make it surer.
  const shrink = automatic ? 1 : Math.sqrt(size / rows);
  const refits = await overResamples(loaded, request, { resamples, size }, matched, hooks);

  const count = groups ? Math.max(...groups) + 1 : model.components.length;
  const clusters = figuresOf(model, groups, count).map(({ share, mean }, k) => {
    const own = refits.map((refit) => refit[k]);
    const shares = intervalsOf(
      [share],
      own.map((one) => [one.share]),
      shrink,
    );
    if (!shares) {
      throw new InputError(
        `Only ${refits.length} of ${resamples} resamples could be fitted, too few for intervals. Fit fewer clusters.`,
      );
    }
    return {
      share: shares[0],
      means:
        mean &&
        intervalsOf(
          mean,
          own.map((one) => one.mean),
          shrink,
        ),
      jaccard: meanOf(own.map(({ jaccard }) => jaccard)),
    };
  });
  const warnings = warningsOn(clusters, resamples - refits.length);
  if (automatic && size < rows)
    warnings.push(
      `Each resample has ${formatCount(size)} of the ${formatCount(rows)} rows, so the intervals may be too wide.`,
    );
  return { resamples: refits.length, clusters, warnings };
}
