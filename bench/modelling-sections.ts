/** Regression and time series: the page's examples, and the growth with a series' length. */
import { execFileSync } from 'node:child_process';
import { EXAMPLES as REGRESSIONS } from '../src/app/regression/examples.ts';
import { EXAMPLES as SERIES } from '../src/app/series/examples.ts';
import { inParts } from '../src/inference/follow-ups/parts.ts';
import { regress } from '../src/regression/registry.ts';
import { analyseSeries } from '../src/series/registry.ts';
import { tableAt } from '../src/testing/data.ts';
import { withNodeTasks } from '../src/workers/node-tasks.ts';
import { heading, line, ratio, target, time, whole } from './report.ts';

export async function examples(): Promise<void> {
  heading('The examples of Regression and Time series', ['Example', 'Model', 'Time']);
  for (const [own, analyse] of [
    [REGRESSIONS, regress],
    [SERIES, analyseSeries],
  ] as const) {
    for (const { title, file, specification } of own) {
      const table = await tableAt(`public/examples/${file}`);
      const began = performance.now();
      const report = analyse({ table, specification });
      line(title, report.title, time((performance.now() - began) / 1000));
    }
  }
}

/** Shared among new workers, as the page and the command line do it. */
export async function laws(): Promise<void> {
  heading('Try all laws, on all cores', ['Example', 'Time']);
  let longest = 0;
  for (const [own, analyse, task] of [
    [REGRESSIONS, regress, 'followUpRegression'],
    [SERIES, analyseSeries, 'followUpSeries'],
  ] as const) {
    for (const { title, file, specification } of own) {
      const job = { table: await tableAt(`public/examples/${file}`), specification };
      const { offers, state } = analyse(job);
      const offer = offers.find(({ id }) => id === 'laws');
      if (!offer) continue;
      const began = performance.now();
      await withNodeTasks(undefined, (tasks) =>
        inParts(
          offer,
          (part) => tasks.run(task, { ...job, offer: offer.id, part, state }),
          () => undefined,
        ),
      );
      const seconds = (performance.now() - began) / 1000;
      longest = Math.max(longest, seconds);
      line(title, time(seconds));
    }
  }
  target('Try all laws, on the slowest example', longest, { most: 15 }, 's');
}

const LONG_SERIES = {
  'Skew-t AR(2)': { model: 'ar', errors: 'skew-t', order: '2' },
  'Local level, Kalman': { model: 'local-level' },
  'Local level, closed skew-normal': {
    model: 'local-level',
    errors: 'skew-normal',
    filter: 'window',
  },
  'Local level, skew-normal on the grid': { model: 'local-level', errors: 'skew-normal' },
  'Stochastic volatility': { model: 'volatility' },
  'Two volatilities, 200 particles': { model: 'two-volatilities', particles: '200' },
};

export async function series(): Promise<void> {
  heading('From 10,000 to 100,000 points', [
    'Model',
    'Time',
    'At 100,000',
    'Growth',
    'Memory',
    'At 100,000',
  ]);
  for (const [name, specification] of Object.entries(LONG_SERIES)) {
    // Each has a process of its own, since a peak cannot be reset.
    const [short, long] = ['10000', '100000'].map((length) =>
      JSON.parse(
        execFileSync(
          process.execPath,
          ['dist/bench/series.js', length, JSON.stringify(specification)],
          { encoding: 'utf8' },
        ),
      ),
    );
    const memory = [short, long].map(({ bytes }) => `${whole(bytes / 1e6)} MB`);
    line(
      name,
      time(short.seconds),
      time(long.seconds),
      ratio(long.seconds, short.seconds),
      ...memory,
    );
  }
}
