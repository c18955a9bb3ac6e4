/** The forecast fan, from simulated continuations of the series. */
import { formatCount } from '../../data/format.ts';
import type { Section } from '../../inference/report.ts';
import { createRandom, type Random } from '../../numerics/random.ts';
import { quantilesOf } from '../../numerics/statistics.ts';
import { tabulate, type Vector } from '../../numerics/vector.ts';
import type { Series } from '../input/series.ts';
import { courseSection } from './course.ts';

const MOST_PATHS = 20_000;
/** A far forecast has fewer paths, with no more values than this in all. */
const MOST_VALUES = 2_000_000;
const SHARES = [0.025, 0.25, 0.5, 0.75, 0.975];
const LEAST_HISTORY = 60;

/** Starts one continuation, and returns what gives its values one after another. */
export type Simulator = (random: Random) => () => number;

/** Three digits of the fan's width, however high the level. A tiny width is left to exponents. */
function decimalsFor(width: number): number | undefined {
  return width > 1e-5 ? Math.max(0, 2 - Math.floor(Math.log10(width))) : undefined;
}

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
  const decimals = decimalsFor(highest[0] - lowest[0]);
  const caption = `From ${formatCount(paths.length)} simulated paths, with the parameters taken as known.`;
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
        columns: [
          { name: axis.title },
          ...['2.5%', '25%', 'Median', '75%', '97.5%'].map((title) => ({ name: title, decimals })),
        ],
        rows: fan.map((quantiles, h) => ({ cells: [labelAt(past.length + h), ...quantiles] })),
      },
    },
  ];
}

export function forecastSections(series: Series, simulator: Simulator): Section[] {
  const { horizon, seed, name, y, recorded } = series;
  if (horizon === 0) return [];
  const random = createRandom(seed, 1);
  const paths = tabulate(Math.min(MOST_PATHS, Math.floor(MOST_VALUES / horizon)), () =>
    tabulate(horizon, simulator(random)),
  );
  return [
    ...(recorded
      ? fanSections(series, recorded.name, recorded.values, paths.map(recorded.restore))
      : []),
    ...fanSections(series, name, y, paths),
  ];
}
