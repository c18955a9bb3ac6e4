/** The models beside the main engine, against the times that their reference programs took. */
import { runChain } from '../src/mixture/calibration/chain.ts';
import { DEFAULT_CHAIN } from '../src/mixture/calibration/types.ts';
import { numbersOf, tableAt } from '../src/testing/data.ts';
import { heading, line, ratio, time } from './report.ts';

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
