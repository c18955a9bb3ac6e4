/**
 * What one worker holds and does. Every worker has the whole subsample, on which it runs whole
 * starts, and its own shards of all the rows, over which it makes single passes.
 * No call runs for long, so a cancelled search frees its workers at once.
 */
import type { Tally } from '../../kernels/diagonal-kernel.ts';
import { Kernel } from '../../kernels/kernel.ts';
import { tabulate, type Vector } from '../../numerics/vector.ts';
import { advance, beginClimb, type Climb } from '../em/climb.ts';
import type { EStep, StandardModel } from '../em/e-step.ts';
import { HeldRows, readTotals } from '../em/held-rows.ts';
import { methodOf } from '../em/methods.ts';
import type { Problem } from '../em/problem.ts';
import { describePopulation, type PopulationFit } from '../groups/describe/population.ts';
import { type CheapFit, cheapFits } from '../groups/find/cheap-fits.ts';
import { firstTree } from '../groups/first-tree/merge.ts';
import { tallyComponents } from '../groups/tally-components.ts';
import type { Holes } from '../incomplete/holes.ts';
import { findMemberships, type Grouping, type Memberships } from '../model/memberships.ts';
import type { Component } from '../model/parameters.ts';
import type { MergeTree } from '../types.ts';
import { withPackedDoubles } from './repack-doubles.ts';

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
  single?: boolean;
}

export interface ShardKey {
  key: number;
  place: number;
}

interface Held {
  sample: HeldRows;
  sampleColumns: Float64Array[];
  /** By their places among all the workers' shards. Each has a kernel of its own. */
  shards: Map<number, HeldRows>;
}

export function hasEnded(
  { status, trace }: Climb,
  { iterations }: Pick<Leg, 'iterations'>,
): boolean {
  return status !== 'climbing' || trace.length > iterations;
}

function regular(eStep: EStep | undefined): EStep {
  if (!eStep) throw new Error('A scale matrix is not positive definite.');
  return eStep;
}

export class ShardWorker {
  private readonly held = new Map<number, Held>();

  hold(key: number, sampleColumns: Float64Array[], holes?: Holes): void {
    const sample = new HeldRows(Kernel.fromColumns(sampleColumns), holes);
    this.held.set(key, { sample, sampleColumns, shards: new Map() });
  }

  /** Its columns follow, through `writeShard`. */
  holdShard({ key, place }: ShardKey, rows: number, holes?: Holes): void {
    const { shards, sampleColumns } = this.heldUnder(key);
    shards.set(place, new HeldRows(new Kernel(rows, sampleColumns.length), holes));
  }

  writeShard(key: ShardKey, column: number, from: number, values: Float64Array): void {
    this.shardUnder(key).kernel.write(column, from, values);
  }

  release(key: number): void {
    this.held.delete(key);
  }

  climb(key: number, problem: Problem, given: Outset, leg: Leg): Climb {
    const outset = withPackedDoubles(given);
    const held = this.heldUnder(key);
    const climb =
      'climb' in outset ? outset.climb : beginClimb(this.startingPoint(held, problem, outset, leg));
    const deadline = performance.now() + SLICE_MILLISECONDS;
    while (!hasEnded(climb, leg) && performance.now() < deadline) {
      const model = {
        family: problem.family,
        components: climb.trial,
        rough: true,
        single: leg.single,
      };
      const flat = held.sample.passUnder(model)?.(0, leg.rows);
      advance(problem, climb, flat && readTotals(flat, model), leg.tolerance * leg.rows);
    }
    return climb;
  }

  /** The statistics of each chunk of the shard, or undefined if a Σ is singular. */
  passChunks(
    key: ShardKey,
    model: StandardModel,
    chunkRows: number,
    stride: number,
  ): Float64Array[] | undefined {
    const shard = this.shardUnder(key);
    const { rows } = shard.kernel;
    const pass = shard.passUnder(model);
    if (!pass) return undefined;
    return tabulate(Math.ceil(rows / chunkRows), (chunk) =>
      Float64Array.from(pass(chunk * chunkRows, Math.min(rows, (chunk + 1) * chunkRows), stride)),
    );
  }

  memberships(key: ShardKey, model: StandardModel, grouping: Grouping): Memberships {
    return findMemberships(regular(this.shardUnder(key).under(model)), model, grouping);
  }

  latent(key: ShardKey, model: StandardModel, only: 'all' | 'incomplete'): Float32Array[] {
    return this.shardUnder(key).latent(model, only);
  }

  tallyComponents(key: number, model: StandardModel, spreads?: Vector): Tally {
    const { eStep, columns, hasFactors } = this.comparedUnder(key, model);
    return tallyComponents(
      eStep,
      columns,
      model.components.length,
      hasFactors ? undefined : spreads,
    );
  }

  firstTree(key: number, model: StandardModel, floors: Vector): MergeTree {
    const { eStep, columns, hasFactors } = this.comparedUnder(key, model);
    return firstTree(
      eStep,
      columns,
      hasFactors ? columns.map(() => 0) : floors,
      model.components.length,
    );
  }

  /** It needs none of the held rows. */
  cheapFits(...given: Parameters<typeof cheapFits>): CheapFit[] {
    return cheapFits(...withPackedDoubles(given));
  }

  /** Nor does this. */
  describePopulation(...given: Parameters<typeof describePopulation>): PopulationFit {
    return describePopulation(...given);
  }

  /** The subsample, in which components are compared. Those on common factors differ only in those. */
  private comparedUnder(key: number, model: StandardModel) {
    const { sample, sampleColumns } = this.heldUnder(key);
    const hasFactors = model.components[0].factors !== undefined;
    const columns = hasFactors
      ? sample.latent(model, 'all').map((values) => Float64Array.from(values))
      : sampleColumns;
    const eStep = regular(sample.under(hasFactors ? model : { ...model, rough: true }));
    return { eStep, columns, hasFactors };
  }

  private heldUnder(key: number): Held {
    const held = this.held.get(key);
    if (!held) throw new Error('The data was replaced while it was in use.');
    return held;
  }

  private shardUnder({ key, place }: ShardKey): HeldRows {
    const shard = this.heldUnder(key).shards.get(place);
    if (!shard) throw new Error('A shard was used before it was sent.');
    return shard;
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
    const method = methodOf(problem);
    return vary ? method.vary(problem, vary, rows, start) : method.start(problem, rows, start);
  }
}
