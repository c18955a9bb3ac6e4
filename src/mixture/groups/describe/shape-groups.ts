/**
 * Skew-t components for groups that are already found. Each group is fitted to its own rows, so EM
 * cannot trade the groups for a higher likelihood. Two mild restraints keep the fit calm, and neither
 * widens a component:
 *
 * - the correlations in Σ are shrunk towards the pooled ones, while its variances stay the rows' own;
 * - δ ~ N(0, Σ/λ), which keeps a component from a hard edge.
 */
import { skewT } from '../../../families/skew-t.ts';
import { BLOCK_ROWS, type ComponentSums, Kernel, readStatistics } from '../../../kernels/kernel.ts';
import {
  added,
  diagonalMatrix,
  diagonalOf,
  type Matrix,
  rescaled,
  scaled,
  weightedSum,
} from '../../../numerics/matrix.ts';
import { createRandom } from '../../../numerics/random.ts';
import { clamp, sum, type Vector } from '../../../numerics/vector.ts';
import { EMPTY, maximiseComponent } from '../../em/m-step.ts';
import { kernelMixture } from '../../model/geometry.ts';
import { componentOf, leanOfRows } from '../../model/moment-matching.ts';
import type { Component } from '../../model/parameters.ts';
import { cloudOf, groupRows, kMeans, spreadCentres } from '../../search/partitions.ts';
import { pooledSquares, scattersOf, towardsDiagonal } from '../find/scatters.ts';

/** λ, in rows. */
const SKEW_RESTRAINT = 0.5;
/** Below 2 degrees of freedom a group would have no variance. */
const NU = { lowest: 2.1, start: 15, highest: 200 };
/** A start pulls in rows beyond so many spreads, which would otherwise set its shape. */
const FARTHEST = 20;

export interface GroupFit {
  /** Their weights add up to 1. */
  components: Component[];
  /** The log-likelihood of the group's own rows: at the outset, then after each iteration. */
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
  return clamp(
    nu * Math.exp(clamp(score / (nu * information) || 0, -0.5, 0.5)),
    NU.lowest,
    NU.highest,
  );
}

export class GroupShaper {
  readonly groups: Vector[][];
  private readonly kernel: Kernel;
  /** Where each group's rows begin in the kernel, which is always at a block. */
  private readonly firstRows = [0];
  private readonly floors: Vector;
  private readonly pooled: Matrix;

  /** `labels` run from 0 without gaps, and `floors` are the least variances. */
  constructor(rows: Vector[], labels: number[], floors: Vector) {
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
    const within = scaled(pooledSquares(scattersOf(rows.map(pulledIn), labels)), 1 / rows.length);
    const p = floors.length;
    this.pooled = added(
      towardsDiagonal(within, p / (10 * rows.length + p)),
      diagonalMatrix(floors),
    );
  }

  /** Fits so many components to one group. Undefined if its rows do not part into so many. */
  fit(group: number, pieces: number, { iterations, tolerance }: Patience): GroupFit | undefined {
    const size = this.groups[group].length;
    const from = this.firstRows[group];
    const fit: GroupFit = { components: [], trace: [], converged: false };
    let trial = this.start(group, pieces);
    while (trial && !fit.converged && fit.trace.length <= iterations) {
      const mixture = kernelMixture(skewT, trial);
      if (!mixture) break;
      this.kernel.setMixture(mixture);
      const found = readStatistics(this.kernel.pass(from, from + size), this.floors.length);
      const gain = found.logLik - (fit.trace.at(-1) ?? -Infinity);
      fit.converged = !(gain > tolerance * size);
      if (!(gain > 0)) break;
      fit.components = trial;
      fit.trace.push(found.logLik);
      trial = trial.map((own, g) => this.maximise(own, found.components[g], size));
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

  private start(group: number, pieces: number): Component[] | undefined {
    const rows = this.groups[group].map(pulledIn);
    const centres = spreadCentres(rows, pieces, 3, createRandom(0, group));
    const parts = pieces === 1 ? [rows] : groupRows(rows, kMeans(rows, centres, 10), pieces);
    if (parts.some((part) => part.length === 0)) return undefined;
    return parts.map((part) => {
      const { mean, covariance } = cloudOf(part, diagonalMatrix(this.floors));
      const cloud = { mean, covariance: this.restrained(covariance, part.length) };
      const lean = { direction: leanOfRows(part, cloud).direction, share: 0.2 };
      return componentOf(skewT, part.length / rows.length, cloud, lean, { nu: NU.start });
    });
  }

  private maximise(old: Component, sums: ComponentSums, rows: number): Component {
    if (sums.n < EMPTY) return old;
    const free = maximiseComponent(old, { ...sums, s3: sums.s3 + SKEW_RESTRAINT });
    const scale = this.restrained(free.scale, sums.n);
    return { ...free, weight: sums.n / rows, scale, nu: nextNu(old, sums) };
  }

  private restrained(scale: Matrix, rows: number): Matrix {
    const pooledVariances = diagonalOf(this.pooled);
    // Rows that share one value in a column have no variance of their own, so they borrow a row's worth.
    const lacking = diagonalOf(scale).map((variance, j) =>
      Math.max(0, Math.max(this.floors[j], pooledVariances[j] / (rows + 1)) - variance),
    );
    const own = added(scale, diagonalMatrix(lacking));
    const units = diagonalOf(own).map((variance, j) => Math.sqrt(variance / pooledVariances[j]));
    const belief = scale.length + 3;
    const share = belief / (rows + belief);
    return weightedSum([own, rescaled(this.pooled, units)], [1 - share, share]);
  }
}

function pulledIn(row: Vector): Vector {
  return row.map((value) => clamp(value, -FARTHEST, FARTHEST));
}

/** The whole mixture, with each component's group. */
export function mixtureOf(fits: GroupFit[], sizes: number[]) {
  return {
    components: fits.flatMap(({ components }, k) =>
      components.map((own) => ({ ...own, weight: (own.weight * sizes[k]) / sum(sizes) })),
    ),
    groups: fits.flatMap(({ components }, k) => components.map(() => k)),
  };
}
