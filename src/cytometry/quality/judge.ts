/** Finds the stretches of a run in which the flow or a signal was unsteady. docs/reference/preparing.md gives the rule. */
import { isSignal, measuresScatter } from '../../data/channels/roles.ts';
import { formatCount } from '../../data/format.ts';
import { isCoarse } from '../../data/sample.ts';
import type { NumberColumn, Table } from '../../data/table.ts';
import { exp, log } from '../../numerics/elementary.ts';
import { type FileStretches, fingerprintOf, type Stretch } from '../preparation/stretches.ts';
import { clockOf, timeColumn } from './clock.ts';
import { type Binned, departuresOf } from './departures.ts';
import { bandsOf, rankScores } from './signal.ts';

const MOST_BINS = 400;
const FEWEST_BINS = 20;
const FEWEST_IN_BIN = 100;
/** The rate must be this many times above or below the usual. */
const RATE_FACTOR = 1.6;
/** In mean rank, from 0 to 1. It is what a normal signal shows when it moves by a quarter of its deviation. */
const LEAST_SHIFT = 0.07;
/** Flagged bins with no more than so many between them are one stretch. */
const LONGEST_GAP = 2;

export interface Flag {
  rows: Stretch;
  /** A drift is a change of signal at the usual rate. */
  kind: 'clog' | 'burst' | 'drift';
  /** Those whose signal departs. */
  channels: string[];
}

export interface Course {
  /** The first row of each bin, and then the number of rows. */
  edges: number[];
  /** At each edge. */
  times: number[];
  inSeconds: boolean;
  /** Events for each unit of time, by bin. */
  rates: number[];
  signals: { name: string; marker?: string; bands: Float32Array[] }[];
}

export interface Quality {
  fingerprint: string;
  rows: number;
  flags: Flag[];
  /** Absent if the run cannot be judged. The note then says why. */
  course?: Course;
  note?: string;
}

export function judgeRun(table: Table): Quality {
  const file = { fingerprint: fingerprintOf(table), rows: table.rows };
  const unjudged = (cause: string) => ({
    ...file,
    flags: [],
    note: `${cause}, so the run is not judged over time.`,
  });
  const fewest = FEWEST_BINS * FEWEST_IN_BIN;
  if (table.rows < fewest) return unjudged(`The file has fewer than ${formatCount(fewest)} events`);
  const clock = clockOf(table);
  if (typeof clock === 'string') return unjudged(clock);
  const { times, inSeconds, note } = clock;
  const edges = edgesOf(times);
  if (edges.length <= FEWEST_BINS / 2) return unjudged('The clock has too few different times');

  const flow = logRates(times, edges);
  const channels = watchedChannels(table);
  const drifts = channels.map(({ name, values }) => {
    const { level, spread } = rankScores(values, edges);
    // Distances from the middle rank have half the range of the ranks.
    const [moved, widened] = [
      departuresOf(level, LEAST_SHIFT),
      departuresOf(spread, LEAST_SHIFT / 2),
    ];
    return { name, bins: moved.map((gap, bin) => gap !== 0 || widened[bin] !== 0) };
  });
  const course = {
    edges,
    times: edges.map((row) => times[Math.min(row, table.rows - 1)]),
    inSeconds,
    rates: flow.values.map(exp),
    signals: channels.map(({ name, marker, values }) => ({
      name,
      marker,
      bands: bandsOf(values, edges),
    })),
  };
  return {
    ...file,
    flags: flagsOf(edges, departuresOf(flow, log(RATE_FACTOR)), drifts),
    course,
    note,
  };
}

export function flaggedStretches({ fingerprint, flags }: Quality): FileStretches {
  return { fingerprint, rows: flags.map(({ rows }) => rows) };
}

/** Labels and counters change along a file by design. */
function watchedChannels(table: Table): NumberColumn[] {
  const time = timeColumn(table);
  return table.columns
    .filter((column) => column.kind === 'number')
    .filter((column) => column !== time && (isSignal(column) || measuresScatter(column)))
    .filter(
      ({ values }) => !isCoarse(values) && values.some((value, row) => value < values[row - 1]),
    );
}

/** Bins of about equal counts, and so of equal noise. None ends within a tick of the clock. */
function edgesOf(times: Float64Array): number[] {
  const size = Math.max(FEWEST_IN_BIN, Math.ceil(times.length / MOST_BINS));
  const edges = [0];
  for (let row = size; row <= times.length - size; row++) {
    if (row - edges[edges.length - 1] >= size && times[row] > times[row - 1]) edges.push(row);
  }
  return [...edges, times.length];
}

/** The logarithm of a Poisson rate from n events has variance 1/n. The run's first and last ticks may be partial. */
function logRates(times: Float64Array, edges: number[]): Binned {
  const second = times.findIndex((time) => time > times[0]);
  const last = times.indexOf(times[times.length - 1]);
  const spans = edges
    .slice(1)
    .map((end, bin) => [Math.max(edges[bin], second), Math.min(end, last)]);
  return {
    values: spans.map(([first, end]) => log((end - first) / (times[end] - times[first]))),
    events: spans.map(([first, end]) => end - first),
    variance: 1,
  };
}

function flagsOf(
  edges: number[],
  flow: number[],
  drifts: { name: string; bins: boolean[] }[],
): Flag[] {
  const runs: [first: number, end: number][] = [];
  for (const [bin, gap] of flow.entries()) {
    if (gap === 0 && !drifts.some(({ bins }) => bins[bin])) continue;
    const last = runs.at(-1);
    if (last && bin - last[1] <= LONGEST_GAP) last[1] = bin + 1;
    else runs.push([bin, bin + 1]);
  }
  return runs.map(([first, end]) => {
    const gap = flow.slice(first, end).find((own) => own !== 0);
    return {
      rows: [edges[first], edges[end]],
      kind: gap === undefined ? 'drift' : gap < 0 ? 'clog' : 'burst',
      channels: drifts
        .filter(({ bins }) => bins.slice(first, end).includes(true))
        .map(({ name }) => name),
    };
  });
}
