/** The models beside the main engine, against the times that their reference programs took. */

import { basename } from 'node:path';
import { selectDataset } from '../src/data/dataset.ts';
import type { Dataset } from '../src/data/table.ts';
import { runChain } from '../src/mixture/calibration/chain.ts';
import { DEFAULT_CHAIN } from '../src/mixture/calibration/types.ts';
import type { SearchOptions } from '../src/mixture/types.ts';
import { createRandom } from '../src/numerics/random.ts';
import { dot, tabulate } from '../src/numerics/vector.ts';
import { numbersOf, tableAt } from '../src/testing/data.ts';
import { timedFit } from './ours.ts';
import { heading, line, ratio, time, whole } from './report.ts';

/** Of all threads, so the compiler's too. */
export async function cpuSeconds(work: () => unknown): Promise<number> {
  const before = process.cpuUsage();
  await work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1e6;
}

/** COMIX 1.0.2 on the same rows and sweeps, with its 10 particles, on another machine. */
const COMIX_SECONDS = 17.9;

export async function calibration(): Promise<void> {
  const table = await tableAt('src/testing/reference/calibration-ideal.csv');
  const columns = ['x1', 'x2'];
  const sample = numbersOf(table, 'sample');
  const samples = [1, 2, 3].map((j) => ({
    name: String(j),
    columns: columns.map((name) =>
      Float64Array.from(numbersOf(table, name).filter((_, row) => sample[row] === j)),
    ),
  }));
  heading('Calibration: 750 sweeps of 3,000 rows', ['Run', 'CPU time', 'Against COMIX']);
  for (const [seed, name] of ['First, with compilation', 'Second', 'Third'].entries()) {
    const options = { ...DEFAULT_CHAIN, burnIn: 500, sweeps: 250, seed: seed + 1 };
    const seconds = await cpuSeconds(() => runChain({ columns, samples, options }));
    line(name, time(seconds), ratio(COMIX_SECONDS, seconds));
  }
}

/** The time of a pass and its M-step, as a difference between a long run and a short one. */
async function iterationSeconds(data: Dataset, options: Partial<SearchOptions>): Promise<number> {
  const timeOf = async (maxIterations: number) => {
    const { fit, seconds } = await timedFit(
      data,
      { ...options, starts: 1, tolerance: 0, maxIterations },
      1,
    );
    return { seconds, passes: fit.passes };
  };
  await timeOf(5);
  const short = await timeOf(10);
  const long = await timeOf(50);
  return (long.seconds - short.seconds) / (long.passes - short.passes);
}

/** CPU seconds for each iteration of EMMIXuskew 0.11-6 and EMMIXcskew, on another machine. */
const DIRECTION_CASES = [
  ['public/examples/ais.csv', ['Ht', 'Bfat'], 'unrestricted-skew-t', 2, 2, 28.9 / 100],
  ['public/examples/ais.csv', ['Ht', 'Bfat'], 'cfust', 2, 2, 16.5 / 50],
  [
    'src/testing/reference/iris.csv',
    ['Sepal.Length', 'Sepal.Width', 'Petal.Length', 'Petal.Width'],
    'cfust',
    3,
    1,
    8.5 / 100,
  ],
] as const;

export async function directions(): Promise<void> {
  heading('Several directions: one iteration', [
    'Data',
    'Family',
    'Directions',
    'Time',
    'Against R',
  ]);
  for (const [path, names, family, components, count, peer] of DIRECTION_CASES) {
    const data = selectDataset(await tableAt(path), names);
    const seconds = await iterationSeconds(data, {
      families: [family],
      components: [components],
      directions: count,
    });
    line(basename(path), family, count, time(seconds), ratio(peer, seconds));
  }
}

export async function factors(): Promise<void> {
  heading('Common factors: one pass over 200 rows', ['Columns', 'Time', 'For each 1,000 columns']);
  for (const count of [250, 1000, 4000]) {
    const random = createRandom(count);
    const scores = tabulate(200, (row) =>
      tabulate(3, (k) => random.normal() + 4 * Number(row % 3 === k)),
    );
    const columns = tabulate(count, () => {
      const loadings = tabulate(3, random.normal);
      return Float64Array.from(scores, (own) => dot(own, loadings) + random.normal());
    });
    const data = { names: columns.map((_, j) => `x${j}`), columns };
    const seconds = await iterationSeconds(data, {
      families: ['common-factor-skew-t'],
      components: [3],
      factors: [3],
    });
    line(whole(count), time(seconds), time((1000 * seconds) / count));
  }
}
