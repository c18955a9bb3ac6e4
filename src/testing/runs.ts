/** Seeded runs of a cytometer: Poisson arrivals of three populations, with faults where they are asked for. */
import type { Table } from '../data/table.ts';
import { createRandom } from '../numerics/random.ts';
import { fcsFile } from './fcs.ts';

export interface Fault {
  /** As shares of the events. */
  from: number;
  to: number;
  /** Times the usual rate. */
  rate?: number;
  /** Times the first dye's signal. With `ramp`, that is reached at the end. */
  gain?: number;
  ramp?: boolean;
}

interface RunOptions {
  events?: number;
  dyes?: number;
  faults?: Fault[];
  /** Of the clock, in seconds. There are 1,000 events a second. */
  tick?: number;
}

export function simulateRun(
  seed: number,
  { events = 20_000, dyes = 3, faults = [], tick = 0.01 }: RunOptions = {},
) {
  const random = createRandom(seed);
  const names = ['Time', 'FSC-A', ...Array.from({ length: dyes }, (_, j) => `FL${j + 1}-A`)];
  const values = names.map(() => new Float32Array(events));
  for (let row = 0, time = 0; row < events; row++) {
    const fault = faults.find(({ from, to }) => row >= from * events && row < to * events);
    const { rate = 1, gain = 1, ramp, from = 0, to = 1 } = fault ?? {};
    time -= Math.log(random.uniform()) / (1000 * rate);
    const population = random.integer(3);
    values[0][row] = Math.floor(time / tick);
    values[1][row] = 60_000 + 15_000 * population + 6000 * random.normal();
    for (let j = 0; j < dyes; j++)
      values[2 + j][row] = (j % 3 === population ? 8000 : 300) * Math.exp(0.35 * random.normal());
    values[2][row] *= gain ** (ramp ? (row / events - from) / (to - from) : 1);
  }
  const columns = Object.fromEntries(names.map((name, j) => [name, values[j]]));
  const table: Table = {
    rows: events,
    columns: names.map((name, j) => ({ kind: 'number', name, values: values[j] })),
    notes: [],
  };
  const file = (keywords = {}) => fcsFile({ columns, keywords: { $TIMESTEP: tick, ...keywords } });
  return { table, columns, file };
}
