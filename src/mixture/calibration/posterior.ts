/** What is kept of a chain's sweeps, and their summary in the user's units. */
import { bestPairing } from '../../data/labels/pairing.ts';
import { exp } from '../../numerics/elementary.ts';
import { rescaled, zeroMatrix } from '../../numerics/matrix.ts';
import { addTo, plus, sum, tabulate, times, type Vector, zeros } from '../../numerics/vector.ts';
import type { Component } from '../model/parameters.ts';
import { centroidOf } from '../search/partitions.ts';
import { type Cluster, meanIn } from './model.ts';
import type { Units } from './start.ts';
import type { CalibratedSample, Calibration, ChainOptions } from './types.ts';

/** How many sweeps' mixtures label the rows. */
const LABELLING_DRAWS = 10;
/** With fewer rows than this on average, a cluster is absent from a sample. */
const FEWEST_PRESENT = 2;
/** A weight of 0 would have no logarithm. */
const LEAST_WEIGHT = 1e-300;

/** Every list but `clusters` is by sample. */
export interface Sweep {
  clusters: Cluster[];
  logWeights: Vector[];
  sizes: number[][];
  labels: Uint8Array[];
}

/** One cluster's sums over sweeps. Each sweep counts by the rows that the cluster then had. */
interface Totals {
  mean: Vector;
  skewness: Vector;
  /** The rest is by sample. */
  sizes: Vector;
  shifts: Vector[];
  weights: Vector[];
}

export class Posterior {
  private readonly samples: number;
  private readonly options: ChainOptions;
  private readonly totals: Totals[] = [];
  private readonly draws: Pick<Sweep, 'clusters' | 'logWeights'>[] = [];
  private firstLabels: Uint8Array[] | undefined;
  private sweeps = 0;

  constructor(samples: number, options: ChainOptions) {
    this.samples = samples;
    this.options = options;
  }

  add({ clusters, logWeights, sizes, labels }: Sweep): void {
    const order = this.matching(labels, clusters.length);
    for (const [place, k] of order.entries()) {
      this.totals[place] ??= this.emptyTotals(clusters[k].centre.length);
      for (const [j, weights] of this.totals[place].weights.entries())
        weights.push(exp(logWeights[j][k]));
      addCluster(
        this.totals[place],
        clusters[k],
        sizes.map((sample) => sample[k]),
      );
    }
    if (this.sweeps++ % Math.ceil(this.options.sweeps / LABELLING_DRAWS) === 0) {
      this.draws.push({
        clusters: order.map((k) => clusters[k]),
        logWeights: logWeights.map((sample) => order.map((k) => sample[k])),
      });
    }
  }

  summarise(names: string[], units: Units): Pick<Calibration, 'clusters' | 'samples' | 'warnings'> {
    const average = (totals: Totals, of: Vector) => times(of, 1 / sum(totals.sizes));
    const kept = this.lastingClusters(units.unit.length)
      .map((k) => ({
        k,
        totals: this.totals[k],
        mean: average(this.totals[k], this.totals[k].mean),
      }))
      .sort((a, b) => a.mean[0] - b.mean[0]);
    const clusters = kept.map(({ totals, mean }) => ({
      mean: plus(units.origin, stretched(mean, units)),
      skewness: stretched(average(totals, totals.skewness), units),
    }));
    const order = kept.map(({ k }) => k);
    const samples = names.map((name, j) => ({ name, ...this.sampleSummary(j, order, units) }));
    const warnings =
      kept.length === this.options.maxClusters
        ? [
            `Every cluster that was allowed is in use, so there may be more. Raise the limit of ${kept.length}.`,
          ]
        : [];
    return { clusters, samples, warnings };
  }

  /** For each cluster of the first kept sweep, the present one that shares most rows with it. */
  private matching(labels: Uint8Array[], count: number): number[] {
    this.firstLabels ??= labels.map((sample) => sample.slice());
    const shared = zeroMatrix(count);
    // Half a row breaks ties in favour of no change.
    for (let k = 0; k < count; k++) shared[k][k] = 0.5;
    for (const [j, first] of this.firstLabels.entries()) {
      for (let i = 0; i < first.length; i++) shared[first[i]][labels[j][i]]++;
    }
    return bestPairing(shared);
  }

  private emptyTotals(p: number): Totals {
    return {
      mean: zeros(p),
      skewness: zeros(p),
      sizes: zeros(this.samples),
      shifts: tabulate(this.samples, () => zeros(p)),
      weights: tabulate(this.samples, () => []),
    };
  }

  /** Without the strays: clusters that take in a few outlying rows for a while. */
  private lastingClusters(p: number): number[] {
    const sampleSizes = this.firstLabels?.map(({ length }) => length) ?? [];
    const enough = Math.min(0.01 * sum(sampleSizes), (5 * p + this.samples) / this.options.zeta);
    return [...this.totals.keys()].filter((k) => {
      const sizes = times(this.totals[k].sizes, 1 / this.sweeps);
      const fillsOne = sizes.some((size, j) => size >= Math.max(0.02 * sampleSizes[j], 5 * p));
      return sum(sizes) >= enough || fillsOne;
    });
  }

  private sampleSummary(j: number, order: number[], units: Units): Omit<CalibratedSample, 'name'> {
    const totals = order.map((k) => this.totals[k]);
    const absent = totals.map(({ sizes }) => sizes[j] < FEWEST_PRESENT * this.sweeps);
    const inUnits = ({ locations, scale, skewness }: Cluster, logWeight: number): Component => ({
      weight: Math.max(exp(logWeight), LEAST_WEIGHT),
      location: plus(units.origin, stretched(locations[j], units)),
      scale: rescaled(scale, units.unit),
      skewness: stretched(skewness, units),
    });
    return {
      weights: totals.map(({ weights }) => sum(weights[j]) / this.sweeps),
      intervals: totals.map(({ weights }) => centralInterval(weights[j])),
      absent,
      shifts: totals.map(({ shifts, sizes }, i) =>
        absent[i] ? zeros(shifts[j].length) : stretched(times(shifts[j], 1 / sizes[j]), units),
      ),
      draws: this.draws.map(({ clusters, logWeights }) =>
        order.map((k) => inUnits(clusters[k], logWeights[j][k])),
      ),
    };
  }
}

/** The common place is the average over the samples with rows, which is steadier than ξ_0k. */
function addCluster(totals: Totals, cluster: Cluster, sizes: number[]): void {
  const present = [...sizes.keys()].filter((j) => sizes[j] > 0);
  if (present.length === 0) return;
  const common = centroidOf(present.map((j) => meanIn(cluster, j)));
  for (const j of present) addTo(totals.shifts[j], plus(meanIn(cluster, j), common, -1), sizes[j]);
  addTo(totals.sizes, sizes);
  addTo(totals.mean, common, sum(sizes));
  addTo(totals.skewness, cluster.skewness, sum(sizes));
}

function stretched(vector: Vector, { unit }: Units): Vector {
  return vector.map((value, j) => value * unit[j]);
}

function centralInterval(draws: Vector): [number, number] {
  const sorted = Float64Array.from(draws).sort();
  const outside = Math.floor(0.025 * sorted.length);
  return [sorted[outside], sorted[sorted.length - 1 - outside]];
}
