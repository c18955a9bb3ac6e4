/** Plain EM, one step at a time, with the kernel and the M-step of every other fit. */
import { type FamilyId, familyOf } from '../../families/registry.ts';
import { Kernel, readStatistics, type Statistics } from '../../kernels/kernel.ts';
import { diagonalMatrix } from '../../numerics/matrix.ts';
import { tabulate, type Vector } from '../../numerics/vector.ts';
import { kernelMixture } from '../model/geometry.ts';
import { componentOf, leanOfRows } from '../model/moment-matching.ts';
import type { Component, MixtureModel } from '../model/parameters.ts';
import { criteriaOf } from '../search/criteria.ts';
import { cloudOf, groupRows, nearestCentres } from '../search/partitions.ts';
import { startingTail } from '../search/starts.ts';
import { maximise, maximiseTails } from './m-step.ts';
import { type Problem, parameterCount } from './problem.ts';

/** Rows are taken as they are, so they should spread over a few units. */
const STARTING_VARIANCE = 0.4;
const LEAST_VARIANCE = 1e-3;
/** A climb ends when an iteration gains less than this, or after this many. */
const LEAST_GAIN = 1e-3;
export const MOST_ITERATIONS = 500;

/** A model, and what the E-step makes of it. */
export interface Iterate {
  model: MixtureModel;
  statistics: Statistics;
}

export class EmByHand {
  readonly parameters: number;
  private readonly kernel: Kernel;
  private readonly problem: Problem;
  private readonly iterates: Iterate[] = [];
  private ended = false;

  /** The components begin round, equal and small, on the given centres. */
  constructor(rows: Vector[], id: FamilyId, centres: Vector[]) {
    const family = familyOf(id);
    const columns = centres[0].map(() => ({
      centre: 0,
      spread: 1,
      floor: LEAST_VARIANCE,
      collapse: 0,
    }));
    this.kernel = Kernel.fromColumns(
      columns.map((_, j) => Float64Array.from(rows, (row) => row[j])),
    );
    this.problem = {
      family: id,
      structure: 'VVV',
      components: centres.length,
      nu: 'free',
      nuUpdate: 'exact',
      seed: 0,
      frame: { onLogScale: false, columns },
    };
    this.parameters = parameterCount(this.problem);

    const covariance = diagonalMatrix(columns.map(() => STARTING_VARIANCE));
    const nearest = groupRows(rows, nearestCentres(rows, centres), centres.length);
    this.expect(
      centres.map((mean, g) => {
        const own = nearest[g].length > 0 ? nearest[g] : [mean];
        const lean = leanOfRows(own, cloudOf(own, covariance));
        return componentOf(
          family,
          1 / centres.length,
          { mean, covariance },
          lean,
          startingTail(family, this.problem),
        );
      }),
    );
  }

  /** The start and the result of each iteration, up to `iterations` of them or until EM has converged. */
  upTo(iterations: number): Iterate[] {
    while (!this.ended && this.iterates.length <= iterations) {
      const { model, statistics } = this.iterates[this.iterates.length - 1];
      const moved = maximise(this.problem, model.components, statistics.components).components;
      const logLik = this.expect(maximiseTails(this.problem, moved, statistics.components));
      this.ended =
        !(logLik - statistics.logLik >= LEAST_GAIN) || this.iterates.length > MOST_ITERATIONS;
    }
    return this.iterates.slice(0, iterations + 1);
  }

  /** Each row's responsibilities under a model. */
  responsibilities({ components }: MixtureModel): Vector[] {
    const found: Vector[] = [];
    this.install(components);
    this.kernel.scan(this.kernel.rows, (sheets, _from, count) => {
      found.push(...tabulate(count, (i) => sheets.map(({ posterior }) => posterior[i])));
    });
    return found;
  }

  bic({ statistics }: Iterate): number {
    return criteriaOf(statistics, this.parameters, this.kernel.rows).bic;
  }

  private install(components: Component[]): boolean {
    const mixture = kernelMixture(familyOf(this.problem.family), components);
    if (mixture) this.kernel.setMixture(mixture);
    return mixture !== undefined;
  }

  /** Adds an iterate and returns its log-likelihood, which is NaN where a Σ is singular. */
  private expect(components: Component[]): number {
    if (!this.install(components)) return Number.NaN;
    const { family, structure, frame } = this.problem;
    const statistics = readStatistics(this.kernel.pass(0, this.kernel.rows), frame.columns.length);
    const columns = frame.columns.map((_, j) => `x${j + 1}`);
    this.iterates.push({ model: { family, structure, columns, components }, statistics });
    return statistics.logLik;
  }
}
