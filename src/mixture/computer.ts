/**
 * What one worker holds and does. Every worker has the whole subsample, on which it runs whole
 * starts, and its own shard of all the rows, over which it makes single passes.
 * No call runs for long, so a cancelled search frees its workers at once.
 */
import { familyOf } from '../families/registry.ts';
import { Kernel, readStatistics } from '../kernels/kernel.ts';
import { tabulate, type Vector } from '../numerics/vector.ts';
import { advance, beginClimb, type Climb } from './climb.ts';
import { kernelMixture } from './geometry.ts';
import { findMemberships, type Grouping, type Memberships } from './memberships.ts';
import { buildMergeTree, type SampleTree } from './populations/merge.ts';
import type { Problem } from './problem.ts';
import { freshStart } from './starts.ts';
import type { Component, MixtureModel } from './types.ts';
import { variation } from './variations.ts';

/** A climb hands its state back after this long. Where it pauses has no effect on its course. */
const SLICE_MILLISECONDS = 40;

export type Outset = { start: number } | { vary: Component[]; start: number } | { climb: Climb };

/** A stretch of a climb, on the first rows of the subsample. */
export interface Leg {
  rows: number;
  /** It ends when the climb has made this many iterations in all, or converged. */
  iterations: number;
  /** Per row. */
  tolerance: number;
}

/** In standardised units. */
export type StandardModel = Pick<MixtureModel, 'family' | 'components'>;

interface Held {
  sample: Kernel;
  sampleColumns: Float64Array[];
  shard: Kernel;
}

export function hasEnded(
  { status, trace }: Climb,
  { iterations }: Pick<Leg, 'iterations'>,
): boolean {
  return status !== 'climbing' || trace.length > iterations;
}

function install(kernel: Kernel, { family, components }: StandardModel): boolean {
  const mixture = kernelMixture(familyOf(family), components);
  if (mixture) kernel.setMixture(mixture);
  return mixture !== undefined;
}

export class Computer {
  private readonly held = new Map<number, Held>();

  /** The shard's columns follow, through `writeShard`. */
  hold(key: number, sampleColumns: Float64Array[], shardRows: number): void {
    const shard = new Kernel(shardRows, sampleColumns.length);
    this.held.set(key, { sample: Kernel.fromColumns(sampleColumns), sampleColumns, shard });
  }

  writeShard(key: number, column: number, from: number, values: Float64Array): void {
    this.heldUnder(key).shard.write(column, from, values);
  }

  release(key: number): void {
    this.held.delete(key);
  }

  climb(key: number, problem: Problem, outset: Outset, leg: Leg): Climb {
    const held = this.heldUnder(key);
    const climb =
      'climb' in outset ? outset.climb : beginClimb(this.startingPoint(held, problem, outset, leg));
    const deadline = performance.now() + SLICE_MILLISECONDS;
    while (!hasEnded(climb, leg) && performance.now() < deadline) {
      const regular = install(held.sample, { family: problem.family, components: climb.trial });
      const statistics = regular
        ? readStatistics(held.sample.pass(0, leg.rows), held.sample.columns)
        : undefined;
      advance(problem, climb, statistics, leg.tolerance * leg.rows);
    }
    return climb;
  }

  /** The statistics of each chunk of the shard, or undefined if a Σ is singular. */
  passChunks(
    key: number,
    model: StandardModel,
    chunkRows: number,
    stride: number,
  ): Float64Array[] | undefined {
    const { shard } = this.heldUnder(key);
    if (!install(shard, model)) return undefined;
    return tabulate(Math.ceil(shard.rows / chunkRows), (chunk) =>
      Float64Array.from(
        shard.pass(chunk * chunkRows, Math.min(shard.rows, (chunk + 1) * chunkRows), stride),
      ),
    );
  }

  memberships(key: number, model: StandardModel, grouping: Grouping): Memberships {
    const { shard } = this.heldUnder(key);
    install(shard, model);
    return findMemberships(shard, familyOf(model.family), model.components, grouping);
  }

  mergeTree(key: number, model: StandardModel, floors: Vector): SampleTree {
    const { sample, sampleColumns } = this.heldUnder(key);
    install(sample, model);
    return buildMergeTree(sample, sampleColumns, floors, model.components.length);
  }

  private heldUnder(key: number): Held {
    const held = this.held.get(key);
    if (!held) throw new Error('The data was replaced while it was in use.');
    return held;
  }

  private startingPoint(
    { sampleColumns }: Held,
    problem: Problem,
    outset: { start: number; vary?: Component[] },
    leg: Leg,
  ): Component[] {
    const count = Math.min(
      leg.rows,
      Math.max(1000, 20 * problem.components * Math.sqrt(sampleColumns.length)),
    );
    const rows: Vector[] = tabulate(Math.floor(count), (i) =>
      sampleColumns.map((column) => column[i]),
    );
    const { vary, start } = outset;
    return vary ? variation(problem, vary, rows, start) : freshStart(problem, rows, start);
  }
}
