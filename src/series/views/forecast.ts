/** The forecast fan, from simulated continuations of the series. */
import { formatCount } from '../../data/format.ts';
import type { Section } from '../../inference/report.ts';
import { createRandom, type Random } from '../../numerics/random.ts';
import { quantilesOf } from '../../numerics/statistics.ts';
import { tabulate, type Vector } from '../../numerics/vector.ts';
import type { Series } from '../input/series.ts';
import { courseSection } from './course.ts';

const PATHS = 20_000;
const SHARES = [0.025, 0.25, 0.5, 0.75, 0.975];
const LEAST_HISTORY = 60;

/** Starts one continuation, and returns what gives its values one after another. */
export type Simulator = (random: Random) => () => number;

function fanSections(series: Series, name: string, past: Float64Array, paths: Vector[]): Section[] {
  const { horizon, timeAt, labelAt, axis } = series;
  const fan = tabulate(horizon, (h) =>
    quantilesOf(
      paths.map((path) => path[h]),
      SHARES,
    ),
  );
  if (!fan.flat().every(Number.isFinite)) return [];
  const [lowest, low, median, high, highest] = SHARES.map((_, k) => fan.map((step) => step[k]));
  const x = tabulate(horizon, (h) => timeAt(past.length + h));
  const recent = [...past.keys()].slice(-Math.max(LEAST_HISTORY, 4 * horizon));
  const caption = `From ${formatCount(PATHS)} simulated paths, with the parameters taken as known.`;
  return [
    courseSection(series, { tab: 'Forecast', title: `Forecast of ${name}`, caption }, name, [
      { kind: 'band', name: '95% and 50% of paths', x, low: lowest, high: highest },
      { kind: 'band', x, low, high },
      {
        kind: 'line',
        name: 'Observed',
        colour: 'ink',
        thin: true,
        x: recent.map(timeAt),
        y: recent.map((step) => past[step]),
      },
      { kind: 'line', name: 'Median', x, y: median },
    ]),
    {
      tab: 'Forecast',
      title: `Quantiles of ${name}`,
      content: {
        kind: 'table',
        columns: [axis.title, '2.5%', '25%', 'Median', '75%', '97.5%'].map((title) => ({
          name: title,
        })),
        rows: fan.map((quantiles, h) => ({ cells: [labelAt(past.length + h), ...quantiles] })),
      },
    },
  ];
}

export function forecastSections(series: Series, simulator: Simulator): Section[] {
  const { horizon, seed, name, y, recorded } = series;
  if (horizon === 0) return [];
  const random = createRandom(seed, 1);
  const paths = tabulate(PATHS, () => tabulate(horizon, simulator(random)));
  return [
    ...(recorded
      ? fanSections(series, recorded.name, recorded.values, paths.map(recorded.restore))
      : []),
    ...fanSections(series, name, y, paths),
  ];
}
