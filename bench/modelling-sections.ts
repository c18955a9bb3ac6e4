/** Regression and time series: the page's examples, and the growth with a series' length. */
import { execFileSync } from 'node:child_process';
import { EXAMPLES as REGRESSIONS } from '../src/app/regression/examples.ts';
import { EXAMPLES as SERIES } from '../src/app/series/examples.ts';
import { followUpRegression, regress } from '../src/regression/registry.ts';
import { analyseSeries, followUpSeries } from '../src/series/registry.ts';
import { tableAt } from '../src/testing/data.ts';
import { heading, line, ratio, time, whole } from './report.ts';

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

/** On one thread. The page and the command line share this work among their workers. */
export async function laws(): Promise<void> {
  heading('Try all laws', ['Example', 'CPU time']);
  for (const [own, analyse, followUp] of [
    [REGRESSIONS, regress, followUpRegression],
    [SERIES, analyseSeries, followUpSeries],
  ] as const) {
    for (const { title, file, specification } of own) {
      const job = { table: await tableAt(`public/examples/${file}`), specification };
      const { offers, state } = analyse(job);
      if (!offers.some(({ id }) => id === 'laws')) continue;
      const began = process.cpuUsage();
      followUp({ ...job, offer: 'laws', state });
      line(title, time(process.cpuUsage(began).user / 1e6));
    }
  }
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
