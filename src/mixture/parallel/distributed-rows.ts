/**
 * The rows that are fitted, standardised and spread over the workers. They are cut into chunks whose size
 * depends only on their number, and chunks are added in order, so any number of workers gives the
 * same bits.
 */
import type { Dataset } from '../../data/table.ts';
import { BLOCK_ROWS } from '../../kernels/kernel.ts';
import { createRandom, sampleIndices } from '../../numerics/random.ts';
import { sum } from '../../numerics/vector.ts';
import type { StandardModel } from '../em/e-step.ts';
import { readTotals } from '../em/held-rows.ts';
import type { Totals } from '../em/sums.ts';
import { fillHoles, type Holes, holesIn, isCensored } from '../incomplete/holes.ts';
import type { Grouping, Memberships } from '../model/memberships.ts';
import { measureRank, type Rank } from '../rows/collinearity.ts';
import { createFrame, type Frame, standardised } from '../rows/standardise.ts';
import type { Pool, Remote } from './job-pool.ts';

/** Starts race on at most this many rows. */
const SAMPLE_ROWS = 32_768;
const LEAST_CHUNK_ROWS = 2048;
const MOST_CHUNKS = 32;
/** Shards are sent in pieces, so that no second copy of the data is ever whole. */
const ROWS_PER_MESSAGE = 2 ** 19;

interface Shard {
  computer: Remote;
  /** The input rows that it holds. */
  rows: Uint32Array;
}

export interface RowUse {
  onLogScale: boolean;
  /** Some of the rows have missing or censored cells. */
  incomplete: boolean;
}

let nextKey = 0;

export class DistributedRows {
  readonly key = nextKey++;
  readonly pool: Pool;
  readonly frame: Frame;
  readonly count: number;
  /** Standardised, and in random order, so that its first rows are a random sample too. */
  readonly sample: Float64Array[];
  /** What each row adds to its standardised log-density, on average, to be in the user's units. */
  logJacobian = 0;
  private measuredRank?: Rank;
  private sending?: Promise<unknown>;
  private readonly sampleHoles: Holes | undefined;
  private readonly fitted: Uint32Array;
  private readonly data: Dataset;
  private readonly chunkRows: number;
  private readonly shards: Shard[];

  private constructor(
    pool: Pool,
    data: Dataset,
    rows: Uint32Array,
    { onLogScale, incomplete }: RowUse,
  ) {
    const sampled = sampleIndices(rows.length, SAMPLE_ROWS, createRandom(0)).map((i) => rows[i]);
    this.pool = pool;
    this.data = data;
    this.fitted = rows;
    this.count = rows.length;
    this.frame = createFrame(data, sampled, onLogScale);
    this.sample = data.columns.map((column, j) =>
      standardised(column, sampled, this.frame.columns[j], onLogScale),
    );
    if (incomplete) {
      this.sampleHoles = holesIn(data, sampled, this.frame);
      fillHoles(this.sample, this.sampleHoles);
      const censored = [...this.sampleHoles.values()].flat().filter(isCensored).length;
      this.frame.incomplete = {
        share: this.sampleHoles.size / sampled.length,
        censored: censored / sampled.length,
      };
    }
    this.chunkRows = Math.max(
      // Incomplete rows are dear enough to be worth sharing out in smaller lots.
      incomplete ? BLOCK_ROWS : LEAST_CHUNK_ROWS,
      BLOCK_ROWS * Math.ceil(rows.length / MOST_CHUNKS / BLOCK_ROWS),
    );

    const chunks = Math.ceil(rows.length / this.chunkRows);
    const edge = (shard: number): number =>
      this.chunkRows * Math.round((chunks * shard) / pool.computers.length);
    this.shards = pool.computers.map((computer, i) => ({
      computer,
      rows: rows.subarray(edge(i), edge(i + 1)),
    }));
  }

  static async send(
    pool: Pool,
    data: Dataset,
    rows: Uint32Array,
    use: RowUse,
  ): Promise<DistributedRows> {
    const distributed = new DistributedRows(pool, data, rows, use);
    const { key, sample, shards, sampleHoles, frame } = distributed;
    await Promise.all(
      shards.map((shard) => {
        const holes = sampleHoles && {
          sample: sampleHoles,
          shard: holesIn(data, shard.rows, frame),
        };
        return shard.computer.hold(key, sample, shard.rows.length, holes);
      }),
    );

    let logSum = 0;
    for (const column of use.onLogScale ? data.columns : [])
      for (const row of rows) logSum += Math.log(column[row]);
    // A cell that is not exact adds a probability, which has no units.
    const exactShare = (j: number) =>
      use.incomplete
        ? rows.filter((row) => !Number.isNaN(data.columns[j][row])).length / rows.length
        : 1;
    const logSpreads = sum(frame.columns.map(({ spread }, j) => exactShare(j) * Math.log(spread)));
    distributed.logJacobian = -logSpreads - logSum / rows.length;
    return distributed;
  }

  get rank(): Rank {
    this.measuredRank ??= measureRank(this.sample, this.count);
    return this.measuredRank;
  }

  get sampleRows(): number {
    return this.sample[0].length;
  }

  /** One pass over all rows, or over one block in every `stride`; undefined if a Σ is singular. */
  async pass(model: StandardModel, stride = 1): Promise<Totals | undefined> {
    await this.sendShards();
    const parts = await Promise.all(
      this.shards.map(({ computer }) =>
        computer.passChunks(this.key, model, this.chunkRows, stride),
      ),
    );
    if (parts.includes(undefined)) return undefined;
    const [total, ...rest] = parts.flatMap((chunks) => chunks ?? []);
    for (const chunk of rest) for (let i = 0; i < total.length; i++) total[i] += chunk[i];
    return readTotals([...total], model);
  }

  async memberships(
    model: StandardModel,
    grouping: Grouping,
  ): Promise<{ rows: Uint32Array; found: Memberships }[]> {
    await this.sendShards();
    return Promise.all(
      this.shards.map(async ({ computer, rows }) => ({
        rows,
        found: await computer.memberships(this.key, model, grouping),
      })),
    );
  }

  async latent(model: StandardModel, only: 'all' | 'incomplete') {
    await this.sendShards();
    return Promise.all(
      this.shards.map(async ({ computer, rows }) => ({
        rows,
        found: await computer.latent(this.key, model, only),
      })),
    );
  }

  /** With each column's mean over all the rows. */
  get frameWithMeans(): Frame {
    const totalOf = (column: ArrayLike<number>) =>
      this.fitted.reduce((total, row) => total + column[row], 0);
    const columns = this.frame.columns.map((column, j) => ({
      ...column,
      mean: totalOf(this.data.columns[j]) / this.count,
    }));
    return { ...this.frame, columns };
  }

  async release(): Promise<void> {
    await Promise.all(this.shards.map(({ computer }) => computer.release(this.key)));
  }

  /** The shards wait until they are needed, so that the first starts need not wait for them. */
  private sendShards(): Promise<unknown> {
    this.sending ??= Promise.all(this.shards.map((shard) => this.sendShard(shard)));
    return this.sending;
  }

  private async sendShard({ computer, rows }: Shard): Promise<void> {
    for (let from = 0; from < rows.length; from += ROWS_PER_MESSAGE) {
      const piece = rows.subarray(from, from + ROWS_PER_MESSAGE);
      for (const [j, column] of this.data.columns.entries()) {
        const values = standardised(column, piece, this.frame.columns[j], this.frame.onLogScale);
        // The workers know where the holes are, and never read what they hold.
        await computer.writeShard(
          this.key,
          j,
          from,
          this.sampleHoles ? values.map((value) => value || 0) : values,
        );
      }
    }
  }
}
