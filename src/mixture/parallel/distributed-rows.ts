/**
 * The rows that are fitted, standardised and spread over the workers. They are cut into chunks whose size
 * depends only on their number, and chunks are added in order, so any number of workers gives the
 * same bits.
 */
import type { Dataset } from '../../data/table.ts';
import { BLOCK_ROWS } from '../../kernels/kernel.ts';
import { log } from '../../numerics/elementary.ts';
import { createRandom, sampleIndices } from '../../numerics/random.ts';
import { sum, tabulate } from '../../numerics/vector.ts';
import type { StandardModel } from '../em/e-step.ts';
import { readTotals } from '../em/held-rows.ts';
import type { Totals } from '../em/sums.ts';
import { fillHoles, type Holes, holesIn, isCensored } from '../incomplete/holes.ts';
import type { Grouping, Memberships } from '../model/memberships.ts';
import { measureRank, type Rank } from '../rows/rank.ts';
import { createFrame, type Frame, standardised } from '../rows/standardise.ts';
import type { Pool, Remote } from './job-pool.ts';
import type { ShardKey } from './shard-worker.ts';

/** Starts race on at most this many rows. */
const SAMPLE_ROWS = 32_768;
const LEAST_CHUNK_ROWS = 2048;
const MOST_CHUNKS = 32;
/** A kernel holds 2²⁷ values at most. So the sample is kept within that, and large data has a shard for each chunk. */
const SAMPLE_CELLS = 2 ** 26;
const LARGE_CELLS = 2 ** 24;
/** Shards are sent in pieces, so that no second copy of the data is ever whole. */
const ROWS_PER_MESSAGE = 2 ** 17;

interface Shard {
  key: ShardKey;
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
    const most = Math.min(SAMPLE_ROWS, Math.floor(SAMPLE_CELLS / data.columns.length));
    const sampled = sampleIndices(rows.length, most, createRandom(0)).map((i) => rows[i]);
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
    const { computers } = pool;
    const count = rows.length * data.columns.length > LARGE_CELLS ? chunks : computers.length;
    const edge = (place: number): number => this.chunkRows * Math.round((chunks * place) / count);
    this.shards = tabulate(count, (place) => ({
      key: { key: this.key, place },
      computer: computers[place % computers.length],
      rows: rows.subarray(edge(place), edge(place + 1)),
    }));
  }

  static async send(
    pool: Pool,
    data: Dataset,
    rows: Uint32Array,
    use: RowUse,
  ): Promise<DistributedRows> {
    const distributed = new DistributedRows(pool, data, rows, use);
    const { key, sample, sampleHoles, frame } = distributed;
    await Promise.all(pool.computers.map((computer) => computer.hold(key, sample, sampleHoles)));

    let logSum = 0;
    for (const column of use.onLogScale ? data.columns : [])
      for (const row of rows) logSum += log(column[row]);
    // A cell that is not exact adds a probability, which has no units.
    const exactShare = (j: number) =>
      use.incomplete
        ? rows.filter((row) => !Number.isNaN(data.columns[j][row])).length / rows.length
        : 1;
    const logSpreads = sum(frame.columns.map(({ spread }, j) => exactShare(j) * log(spread)));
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
      this.shards.map(({ key, computer }) =>
        computer.passChunks(key, model, this.chunkRows, stride),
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
      this.shards.map(async ({ key, computer, rows }) => ({
        rows,
        found: await computer.memberships(key, model, grouping),
      })),
    );
  }

  async latent(model: StandardModel, only: 'all' | 'incomplete') {
    await this.sendShards();
    return Promise.all(
      this.shards.map(async ({ key, computer, rows }) => ({
        rows,
        found: await computer.latent(key, model, only),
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
    await Promise.all(this.pool.computers.map((computer) => computer.release(this.key)));
  }

  /** The shards wait until they are needed, so that the first starts need not wait for them. */
  private sendShards(): Promise<unknown> {
    this.sending ??= Promise.all(
      this.pool.computers.map(async (computer) => {
        for (const shard of this.shards)
          if (shard.computer === computer) await this.sendShard(shard);
      }),
    );
    return this.sending;
  }

  private async sendShard({ key, computer, rows }: Shard): Promise<void> {
    await computer.holdShard(
      key,
      rows.length,
      this.sampleHoles && holesIn(this.data, rows, this.frame),
    );
    let values = new Float64Array(0);
    for (let from = 0; from < rows.length; from += ROWS_PER_MESSAGE) {
      const piece = rows.subarray(from, from + ROWS_PER_MESSAGE);
      if (values.length !== piece.length) values = new Float64Array(piece.length);
      for (const [j, column] of this.data.columns.entries()) {
        standardised(column, piece, this.frame.columns[j], this.frame.onLogScale, values);
        // The workers know where the holes are, and never read what they hold.
        await computer.writeShard(
          key,
          j,
          from,
          this.sampleHoles ? values.map((value) => value || 0) : values,
        );
      }
    }
  }
}
