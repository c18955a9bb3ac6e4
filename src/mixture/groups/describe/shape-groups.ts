/**
 * Skew-t components for groups that are already found. Each group is fitted to its own rows, so EM
 * cannot trade the groups for a higher likelihood. Σ is kept calm by one of restraints.ts, and a
 * prior δ ~ N(0, Σ/λ) keeps a component from a hard edge.
 */
import { InputError } from '../../../data/input-error.ts';
import { skewT } from '../../../families/skew-t.ts';
import { BLOCK_ROWS, type ComponentSums, Kernel, readStatistics } from '../../../kernels/kernel.ts';
import { exp, log } from '../../../numerics/elementary.ts';
import { diagonalMatrix, scaled } from '../../../numerics/matrix.ts';
import { createRandom } from '../../../numerics/random.ts';
import { clamp, sum, tabulate, times, type Vector } from '../../../numerics/vector.ts';
import { EMPTY, maximiseComponent } from '../../em/m-step.ts';
import { kernelMixture, skewnessOf } from '../../model/geometry.ts';
import { componentOf, leanOfRows } from '../../model/moment-matching.ts';
import type { Component } from '../../model/parameters.ts';
import { cloudOf, groupRows, kMeans, spreadCentres } from '../../search/partitions.ts';
import { pulledIn } from '../units.ts';
import { type Restraint, towardsPooled } from './restraints.ts';

/** λ, in rows. */
const SKEW_RESTRAINT = 0.5;
/** Below 2 degrees of freedom a group would have no variance. */
const NU = { lowest: 2.1, start: 15, highest: 200 };
const MOST_PIECES = 4;

export interface GroupFit {
  /** Their weights add up to 1. */
  components: Component[];
  /** The mean log-likelihood of the group's own rows: at the outset, then after each iteration. */
  trace: number[];
  converged: boolean;
}

export interface Patience {
  iterations: number;
  /** Per row. */
  tolerance: number;
}

/** One step of Fisher scoring in log ν, since EM moves it very slowly. */
function nextNu({ nu = NU.start, location }: Component, { n, s1, tail1, tail2 }: ComponentSums) {
  const means = { e1: s1 / n, tail1: tail1 / n, tail2: tail2 / n };
  const [score = 0] = skewT.tail?.score(means, [nu], location.length) ?? [];
  const [information = 1] = skewT.tail?.information([nu], location.length) ?? [];
  return clamp(nu * exp(clamp(score / (nu * information) || 0, -0.5, 0.5)), NU.lowest, NU.highest);
}

export class GroupShaper {
  readonly groups: Vector[][];
  private readonly kernel: Kernel;
  /** Where each group's rows begin in the kernel, which is always at a block. */
  private readonly firstRows = [0];
  private readonly floors: Vector;
  private readonly restraintFor: (rows: number) => Restraint;

  /** `labels` run from 0 without gaps, and `floors` are the least variances. By default Σ is shrunk towards the pooled one. */
  constructor(
    rows: Vector[],
    labels: number[],
    floors: Vector,
    restraintFor?: (rows: number) => Restraint,
  ) {
    this.groups = groupRows(rows, labels, Math.max(...labels) + 1);
    this.floors = floors;
    for (const [k, { length }] of this.groups.entries())
      this.firstRows.push(this.firstRows[k] + BLOCK_ROWS * Math.ceil(length / BLOCK_ROWS));
    this.kernel = new Kernel(this.firstRows[this.groups.length], floors.length);
    for (const [k, members] of this.groups.entries()) {
      for (const j of floors.keys())
        this.kernel.write(
          j,
          this.firstRows[k],
          Float64Array.from(members, (row) => row[j]),
        );
    }
    if (restraintFor) this.restraintFor = restraintFor;
    else {
      const shared = towardsPooled(rows.map(pulledIn), labels, floors);
      this.restraintFor = () => shared;
    }
  }

  /**
   * One component, or a few where one is plainly untrue to the rows. Each further one must gain
   * `visibleGain` for each row, beyond BIC's charge for its `parameters`.
   */
  fewestPieces(
    group: number,
    parameters: number,
    visibleGain: number,
    patience: Patience,
  ): GroupFit {
    const { length } = this.groups[group];
    const due = (parameters * log(length)) / (2 * length) + visibleGain;
    let best = this.fit(group, 1, patience);
    if (!best) {
      throw new InputError(
        'A group has no finite likelihood, which happens when values differ by very many orders of magnitude. Transform the columns, or remove gross outliers.',
      );
    }
    for (let pieces = 2; pieces <= MOST_PIECES && length > pieces * parameters; pieces++) {
      const finer = this.fit(group, pieces, patience);
      if (!finer || !(lastOf(finer) - lastOf(best) >= due)) break;
      best = finer;
    }
    return best;
  }

  /** Fits so many components to one group. Undefined if its rows do not part into so many. */
  fit(group: number, pieces: number, { iterations, tolerance }: Patience): GroupFit | undefined {
    const size = this.groups[group].length;
    const from = this.firstRows[group];
    const fit: GroupFit = { components: [], trace: [], converged: false };
    const parts = this.partsOf(group, pieces);
    if (parts.some((part) => part.length === 0)) return undefined;
    const restraints = parts.map((part) => this.restraintFor(part.length));
    let trial = parts.map((part, g) => this.start(part, part.length / size, restraints[g]));
    while (!fit.converged && fit.trace.length <= iterations) {
      const mixture = kernelMixture(skewT, trial);
      if (!mixture) break;
      this.kernel.setMixture(mixture);
      const found = readStatistics(this.kernel.pass(from, from + size), this.floors.length);
      const gain = found.logLik / size - (fit.trace.at(-1) ?? -Infinity);
      fit.converged = !(gain > tolerance);
      if (!(gain > 0)) break;
      fit.components = trial;
      fit.trace.push(found.logLik / size);
      trial = trial.map((own, g) => maximise(own, found.components[g], size, restraints[g]));
    }
    return fit.trace.length > 0 ? fit : undefined;
  }

  get sizes(): number[] {
    return this.groups.map(({ length }) => length);
  }

  /** Of all the rows, whatever their groups, under a whole mixture. */
  logLikOf(components: Component[]): number {
    const mixture = kernelMixture(skewT, components);
    if (!mixture) return -Infinity;
    this.kernel.setMixture(mixture);
    return sum(
      this.sizes.map((size, k) => this.kernel.pass(this.firstRows[k], this.firstRows[k] + size)[0]),
    );
  }

  private partsOf(group: number, pieces: number): Vector[][] {
    const rows = this.groups[group].map(pulledIn);
    if (pieces === 1) return [rows];
    const centres = spreadCentres(rows, pieces, 3, createRandom(0, group));
    return groupRows(rows, kMeans(rows, centres, 10), pieces);
  }

  private start(rows: Vector[], weight: number, restraint: Restraint): Component {
    const { mean, covariance } = cloudOf(rows, diagonalMatrix(this.floors));
    const cloud = { mean, covariance: restraint(covariance, rows.length) };
    const lean = { direction: leanOfRows(rows, cloud).direction, share: 0.2 };
    return componentOf(skewT, weight, cloud, lean, { nu: NU.start });
  }
}

function maximise(
  old: Component,
  sums: ComponentSums,
  rows: number,
  restraint: Restraint,
): Component {
  if (sums.n < EMPTY) return old;
  const free = maximiseComponent(old, { ...sums, s3: sums.s3 + SKEW_RESTRAINT });
  // Dividing by the mean of the t's weights speeds EM (Liu, Rubin and Wu 1998). It also keeps a
  // restraint that widens one direction from raising all the weights, and so widening every other.
  const shrink = sums.n / sums.s1;
  return {
    weight: sums.n / rows,
    location: free.location,
    scale: restraint(scaled(free.scale, shrink), sums.n),
    skewness: times(skewnessOf(free), Math.sqrt(shrink)),
    nu: nextNu(old, sums),
  };
}

const lastOf = ({ trace }: GroupFit) => trace[trace.length - 1];

/** The whole mixture, with each component's group. */
export function mixtureOf(fits: GroupFit[], sizes: number[]) {
  return {
    components: fits.flatMap(({ components }, k) =>
      components.map((own) => ({ ...own, weight: (own.weight * sizes[k]) / sum(sizes) })),
    ),
    groups: fits.flatMap(({ components }, k) => components.map(() => k)),
  };
}

/** The climb per row with each row held to its group, which is a lower bound on the mixture's. */
export function heldTrace(fits: GroupFit[], sizes: number[]): number[] {
  const shares = sizes.map((size) => size / sum(sizes));
  return tabulate(Math.max(...fits.map(({ trace }) => trace.length)), (i) =>
    sum(
      fits.map(
        ({ trace }, k) => shares[k] * (log(shares[k]) + trace[Math.min(i, trace.length - 1)]),
      ),
    ),
  );
}
