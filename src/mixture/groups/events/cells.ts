/**
 * Over-clustering: far more cells than there are populations, as normal components of equal weight
 * that share one diagonal covariance. They are fitted to a sample, more are put where any event fits badly, and
 * the last passes are over all the events.
 */
import { DiagonalKernel, emptyTally, type Tally } from '../../../kernels/diagonal-kernel.ts';
import { pow } from '../../../numerics/elementary.ts';
import { type Random, sampleIndices } from '../../../numerics/random.ts';
import { quantilesOf } from '../../../numerics/statistics.ts';
import { clamp, tabulate, times, type Vector } from '../../../numerics/vector.ts';
import { spreadCentres } from '../../search/partitions.ts';
import { pooledVariances } from '../merge.ts';
import type { EventSpace } from './event-space.ts';

/** The kernel holds so many events at a time, and the sample is no larger. */
export const HELD_EVENTS = 32_768;
const CELLS = 100;
/** Along a single column. Finer cells would hardly overlap, even inside one population. */
const CELLS_ACROSS = 12;
const EVENTS_PER_CELL = 20;
const SEEDING_EVENTS = 3000;
const ITERATIONS = { hard: 5, soft: 10, last: 4 };
/** The last iterations are cut short once they have passed over so many events. */
const LAST_EVENTS = 400_000;
/** The share of events that are looked at again, and the cells for them as a share of the first ones. */
const SECOND_LOOK = { events: 0.02, cells: 0.2 };
/** Fewer events than this are strays, and get no cell. */
const LEAST_EVENTS = 3;

export interface Cells extends Tally {
  /** Each event's likeliest cell. */
  labels: Uint8Array;
}

export interface Layout {
  means: Vector[];
  variances: Vector;
  /** Equal, if they are left out. */
  logWeights?: Vector;
}

/** The M-step. */
function layoutFrom({ sums }: Tally): Layout {
  const least = Math.min(LEAST_EVENTS, Math.max(...sums.map(({ size }) => size)));
  return {
    means: sums
      .filter(({ size }) => size >= least)
      .map(({ size, total }) => times(total, 1 / size)),
    variances: pooledVariances(sums),
  };
}

function iterate(
  kernel: DiagonalKernel,
  rows: number,
  { means, variances }: Layout,
  isSoft: boolean,
): Layout {
  kernel.setCells(means, variances);
  return layoutFrom(kernel.pass(rows, isSoft, emptyTally(means.length, kernel.columns)));
}

/** On the kernel's first rows, which are in random order. */
function kMeans(kernel: DiagonalKernel, rows: number, count: number, random: Random): Layout {
  const seeding = kernel.firstRows(Math.min(rows, SEEDING_EVENTS));
  const variances = tabulate(kernel.columns, () => 1);
  let layout = { means: spreadCentres(seeding, count, 2, random), variances };
  for (let iteration = 0; iteration < ITERATIONS.hard; iteration++)
    layout = iterate(kernel, rows, { ...layout, variances }, false);
  return layout;
}

function passOverAll(
  space: EventSpace,
  kernel: DiagonalKernel,
  events: Uint32Array,
  { means, variances, logWeights }: Layout,
) {
  const tally = emptyTally(means.length, kernel.columns);
  const labels = new Uint8Array(events.length);
  const logDensities = new Float32Array(events.length);
  kernel.setCells(means, variances, logWeights);
  for (let from = 0; from < events.length; from += HELD_EVENTS) {
    const held = events.subarray(from, from + HELD_EVENTS);
    space.load(kernel, held);
    kernel.pass(held.length, true, tally);
    labels.set(kernel.labels.subarray(0, held.length), from);
    logDensities.set(kernel.logDensities.subarray(0, held.length), from);
  }
  return { ...tally, labels, logDensities };
}

/** Without any that is no event's likeliest, since it could give a population with no events. */
export function takenCells(
  space: EventSpace,
  kernel: DiagonalKernel,
  events: Uint32Array,
  layout: Layout,
): Cells {
  const { sums, overlaps, labels } = passOverAll(space, kernel, events, layout);
  const isTaken = sums.map(() => false);
  for (const label of labels) isTaken[label] = true;
  if (isTaken.every(Boolean)) return { sums, overlaps, labels };
  return takenCells(space, kernel, events, {
    ...layout,
    means: layout.means.filter((_, g) => isTaken[g]),
    logWeights: layout.logWeights?.filter((_, g) => isTaken[g]),
  });
}

/** The events of least density, in random order. A population too rare for the sample is among them. */
function worstFitted(events: Uint32Array, logDensities: Float32Array, random: Random): Uint32Array {
  const share = Math.min(SECOND_LOOK.events, SEEDING_EVENTS / events.length);
  const stride = Math.ceil(events.length / 100_000);
  const [limit] = quantilesOf(
    logDensities.filter((_, i) => i % stride === 0),
    [share],
  );
  const worst = events.filter((_, i) => logDensities[i] <= limit);
  return sampleIndices(worst.length, HELD_EVENTS, random).map((i) => worst[i]);
}

/** `sample` is in random order. `pause` is told the share of the work that is done. */
export async function overCluster(
  space: EventSpace,
  events: Uint32Array,
  sample: Uint32Array,
  random: Random,
  pause: (share: number) => Promise<void>,
): Promise<Cells> {
  const kernel = new DiagonalKernel(sample.length, space.floors.length);
  const most = Math.min(CELLS, pow(CELLS_ACROSS, kernel.columns));
  const count = clamp(Math.floor(events.length / EVENTS_PER_CELL), 2, most);
  space.load(kernel, sample);
  let cells = kMeans(kernel, sample.length, count, random);
  for (let iteration = 0; iteration < ITERATIONS.soft; iteration++)
    cells = iterate(kernel, sample.length, cells, true);
  await pause(0.3);

  const worst = worstFitted(events, passOverAll(space, kernel, events, cells).logDensities, random);
  const more = Math.floor(Math.min(SECOND_LOOK.cells * count, worst.length / LEAST_EVENTS ** 2));
  if (more > 0) {
    space.load(kernel, worst);
    cells.means.push(...kMeans(kernel, worst.length, more, random).means);
  }

  const iterations = clamp(Math.floor(LAST_EVENTS / events.length), 1, ITERATIONS.last);
  for (let iteration = 0; iteration < iterations; iteration++) {
    await pause(0.5 + (0.4 * iteration) / iterations);
    cells = layoutFrom(passOverAll(space, kernel, events, cells));
  }
  return takenCells(space, kernel, events, cells);
}
