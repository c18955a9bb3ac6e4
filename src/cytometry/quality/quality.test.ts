import { expect, test } from 'vitest';
import { readTable } from '../../data/read/read-table.ts';
import { createRandom } from '../../numerics/random.ts';
import { sum, tabulate } from '../../numerics/vector.ts';
import { type Fault, simulateRun } from '../../testing/runs.ts';
import { rowsIn } from '../preparation/stretches.ts';
import { segmentEnds } from './departures.ts';
import { flaggedStretches, judgeRun } from './judge.ts';

test('no partition of a short series costs less than the one that is found', () => {
  const random = createRandom(1);
  for (let trial = 0; trial < 20; trial++) {
    const values = tabulate(8, () => 2 * random.normal());
    const weights = tabulate(8, () => 0.5 + random.uniform());
    const costOf = (ends: number[]) =>
      sum(
        ends.map((end, i) => {
          const bins = [...values.keys()].slice(ends[i - 1] ?? 0, end);
          const mean =
            sum(bins.map((b) => weights[b] * values[b])) / sum(bins.map((b) => weights[b]));
          return 3 + sum(bins.map((b) => weights[b] * (values[b] - mean) ** 2));
        }),
      );
    const all = tabulate(128, (cuts) => [
      ...[1, 2, 3, 4, 5, 6, 7].filter((end) => (cuts >> (end - 1)) & 1),
      8,
    ]);
    expect(costOf(segmentEnds(values, weights, 3))).toBeCloseTo(Math.min(...all.map(costOf)), 9);
  }
});

test.each([
  { events: 2500, dyes: 10, tick: 0.001, runs: 60 },
  { events: 10_000, dyes: 10, tick: 0.25, runs: 20 },
])('a clean run is rarely flagged: %o', ({ runs, ...options }) => {
  const judged = tabulate(runs, (seed) => judgeRun(simulateRun(seed, options).table));
  expect(judged.every(({ course }) => course)).toBe(true);
  expect(judged.filter(({ flags }) => flags.length > 0).length).toBeLessThanOrEqual(1);
});

test.each<[string, Fault, string[]]>([
  ['clog', { from: 0.4, to: 0.42, rate: 0.2 }, []],
  ['burst', { from: 0.1, to: 0.15, rate: 3 }, []],
  ['drift', { from: 0.7, to: 1, gain: 1.3 }, ['FL1-A']],
])('a %s is found where it was put', (kind, fault, channels) => {
  for (const seed of [1, 2, 3, 4, 5]) {
    const { flags } = judgeRun(simulateRun(seed, { faults: [fault] }).table);
    expect(flags).toMatchObject([{ kind, channels }]);
    expect(Math.abs(flags[0].rows[0] - 20_000 * fault.from)).toBeLessThan(300);
    expect(Math.abs(flags[0].rows[1] - 20_000 * fault.to)).toBeLessThan(300);
  }
});

test('a gradual drift is flagged to the end of the run, whatever the scale of its channel', () => {
  const { table, columns } = simulateRun(1, {
    faults: [{ from: 0.6, to: 1, gain: 2, ramp: true }],
  });
  const { flags } = judgeRun(table);
  expect(flags[0].rows[0]).toBeGreaterThan(12_000);
  expect(flags.at(-1)?.rows[1]).toBe(20_000);
  expect(rowsIn(flaggedStretches(judgeRun(table)).rows)).toBeGreaterThan(4000);
  columns['FL1-A'].set(columns['FL1-A'].map(Math.log));
  expect(judgeRun(table).flags).toEqual(flags);
});

test('a signal that wavers throughout has no stretch to blame, but its clog is found', () => {
  const { table, columns } = simulateRun(1, { faults: [{ from: 0.4, to: 0.42, rate: 0.2 }] });
  columns['FL1-A'].set(columns['FL1-A'].map((value, row) => value * 1.3 ** Math.sin(row / 250)));
  expect(judgeRun(table).flags).toMatchObject([{ kind: 'clog', channels: [] }]);
});

test('times are in seconds only where $TIMESTEP says so', async () => {
  const { file } = simulateRun(1);
  const courseOf = async (bytes: Buffer) =>
    judgeRun(await readTable(new Blob([new Uint8Array(bytes)]), 'a.fcs')).course;
  const course = await courseOf(file());
  expect(course?.inSeconds).toBe(true);
  expect(course?.times.at(-1)).toBeCloseTo(20, 0);
  expect((await courseOf(file({ $TIMESTEP: undefined })))?.inSeconds).toBe(false);
});

test('a clock that wraps is followed, and says so', () => {
  const { table, columns } = simulateRun(1, { faults: [{ from: 0.5, to: 0.55, rate: 0.2 }] });
  columns.Time.set(columns.Time.map((time) => time % 1024));
  expect(judgeRun(table)).toMatchObject({
    flags: [{ kind: 'clog' }],
    note: expect.stringContaining('starts over 2 times'),
  });
});

test.each<[RegExp, (times: Float32Array) => unknown]>([
  [/the same time/, (times) => times.fill(7)],
  [/not in the order/, (times) => times.set(times.map((_, row) => (row * 7919) % 2000))],
  [/not in the order/, (times) => times.set(times.map((_, row) => -row))],
  [/have no time/, (times) => times.fill(Number.NaN, 5, 6)],
  [/too few different times/, (times) => times.set(times.map((time) => Math.floor(time / 500)))],
])('a clock that cannot be followed flags nothing: %s', (note, spoil) => {
  const { table, columns } = simulateRun(1);
  spoil(columns.Time);
  expect(judgeRun(table)).toMatchObject({ flags: [], note: expect.stringMatching(note) });
});
