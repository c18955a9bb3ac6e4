/**
 * The few two-channel gates that best isolate a population. A gate is the overlap of up to four bands,
 * along its two channels and their diagonals, so it is a rectangle with corners cut off. Gates are added
 * one at a time, and after each all the bands are moved in turn to raise F1, the harmonic mean of purity and yield.
 */
import { InputError } from '../../data/input-error.ts';
import { picked } from '../../data/pick-rows.ts';
import type { Numbers } from '../../data/table.ts';
import { createRandom, sampleIndices } from '../../numerics/random.ts';
import { rangeOf } from '../../numerics/statistics.ts';
import { tabulate } from '../../numerics/vector.ts';
import { type Band, bandAlong, clipped, REACH, Sieve } from './bands.ts';
import { rowsInside, type Vertex } from './polygon.ts';

const MOST_GATES = 4;
const FEWEST_MEMBERS = 10;
/** Of the population, and of the other rows, so many choose the gates. */
const MOST_CHOOSING = { members: 2000, others: 12_000 };
/** In F1: what a further gate must gain, and what a pair of cut corners must. */
const LEAST_GAIN = { gate: 0.005, corners: 0.002 };
/** So many pairs of channels, the best as rectangles, are also tried with diagonals. */
const FINALISTS = 12;
/** Among more channels than this, only the best on their own are paired. */
const MOST_PAIRED = 30;

export interface IsolatingGate {
  /** Places among the columns. */
  x: number;
  y: number;
  points: Vertex[];
  /** Of the rows in this gate and all before it, the share that are members. */
  purity: number;
  /** Of the members, the share that are in this gate and all before it. */
  yield: number;
}

export interface IsolationRequest {
  columns: Numbers[];
  /** From 1. A row with 0 takes no part. */
  cluster: Uint16Array;
  population: number;
}

interface Trial {
  x: number;
  y: number;
  bands: Band[];
  f1: number;
}

/** At random, into the rows that choose and the rows that measure. */
function halves(rows: number[], most: number) {
  const order = sampleIndices(rows.length, rows.length, createRandom(1)).map((i) => rows[i]);
  const count = Math.min(most, rows.length >> 1);
  return { choosing: order.subarray(0, count), measuring: order.subarray(count), all: rows.length };
}

function bestGate(sieve: Sieve, columns: Float64Array[]): Trial {
  const tried = (x: number, y: number, slopes: [number, number][]): Trial => {
    const bands = slopes.map((slope) => bandAlong(columns[x], columns[y], slope, sieve.members));
    return { x, y, bands, f1: sieve.tried(bands) };
  };
  const bestOf = (trials: Trial[], count: number) =>
    trials.sort((a, b) => b.f1 - a.f1).slice(0, count);
  const alone = bestOf(
    columns.map((_, j) => tried(j, j, [[1, 0]])),
    MOST_PAIRED,
  );
  const rectangles = alone.flatMap((first, i) =>
    alone.slice(i + 1).map((second) => {
      const bands = [{ ...first.bands[0] }, { ...second.bands[0], slope: [0, 1] as Vertex }];
      return { x: first.x, y: second.x, bands, f1: sieve.tried(bands) };
    }),
  );
  const finalists = bestOf(rectangles, FINALISTS);
  const octagons = finalists.map(({ x, y }) => {
    const [across, up] = [x, y].map((j) => {
      const [low, high] = rangeOf(columns[j].subarray(0, sieve.members).filter(Number.isFinite));
      return 1 / (high - low || 1);
    });
    // biome-ignore format: four slopes
    const trial = tried(x, y, [[across, up], [across, -up], [1, 0], [0, 1]]);
    return { ...trial, f1: trial.f1 - LEAST_GAIN.corners };
  });
  return bestOf([...finalists, ...octagons], 1)[0];
}

/** An open side lies some way beyond the members, but only just beyond the farthest of all rows. */
function outlineOf({ x, y, bands }: Trial, columns: Numbers[], members: Uint32Array): Vertex[] {
  const widened = (values: Numbers, share: number) => {
    const [low, high] = rangeOf(values.filter(Number.isFinite));
    return [low - share * (high - low || 1), high + share * (high - low || 1)];
  };
  const [[left, right], [bottom, top]] = [x, y].map((j) => {
    const [own, all] = [widened(picked(columns[j], members), REACH), widened(columns[j], 0.02)];
    return [Math.max(own[0], all[0]), Math.min(own[1], all[1])];
  });
  // biome-ignore format: four corners
  return bands.reduce<Vertex[]>(clipped, [[left, bottom], [right, bottom], [right, top], [left, top]]);
}

/** Purity and yield are measured on rows that had no say in the gates. */
export function isolatingGates({
  columns,
  cluster,
  population,
}: IsolationRequest): IsolatingGate[] {
  const [inside, outside] = tabulate<number[]>(2, () => []);
  for (let row = 0; row < cluster.length; row++)
    if (cluster[row] > 0) (cluster[row] === population ? inside : outside).push(row);
  if (columns.length < 2) throw new InputError('A gate needs two columns. Cluster on two or more.');
  if (inside.length < FEWEST_MEMBERS || outside.length < FEWEST_MEMBERS) {
    throw new InputError(
      `Gates need at least ${FEWEST_MEMBERS} rows in the population and as many outside it. Choose another, or add rows.`,
    );
  }
  const members = halves(inside, MOST_CHOOSING.members);
  const others = halves(outside, MOST_CHOOSING.others);
  type Half = 'choosing' | 'measuring';
  /** How many of the other rows each one stands for, if a member stands for itself. */
  const otherWeight = (half: Half) =>
    others.all / others[half].length / (members.all / members[half].length);

  const rows = Uint32Array.from([...members.choosing, ...others.choosing]);
  const choosing = columns.map((column) => picked(column, rows));
  const sieve = new Sieve(rows.length, members.choosing.length, otherWeight('choosing'));
  const chosen: Trial[] = [];
  for (let f1 = -1; chosen.length < MOST_GATES; ) {
    const gate = bestGate(sieve, choosing);
    if (gate.f1 < f1 + LEAST_GAIN.gate) break;
    chosen.push(gate);
    f1 = sieve.add(gate.bands);
  }

  const passing = new Uint8Array(cluster.length).fill(1);
  return chosen.map((gate) => {
    const { x, y } = gate;
    const points = outlineOf(gate, columns, members.choosing);
    const within = rowsInside(columns[x], columns[y], points);
    for (let row = 0; row < passing.length; row++) passing[row] &= within[row];
    const [caught, strays] = [members, others].map(({ measuring }) =>
      measuring.reduce((count, row) => count + passing[row], 0),
    );
    const purity = caught > 0 ? caught / (caught + strays * otherWeight('measuring')) : 0;
    return { x, y, points, purity, yield: caught / members.measuring.length };
  });
}
