/** Charts along the time axis. */
import type { Layer, Report, Section } from '../../inference/report.ts';
import { tabulate, type Vector } from '../../numerics/vector.ts';
import type { Series } from '../input/series.ts';

/** With more values than this, the series is a line and not points. */
const MOST_POINTS = 500;

export const timesOf = ({ y, timeAt }: Series): Vector => tabulate(y.length, timeAt);

export function dataLayer(series: Series, x = timesOf(series)): Layer {
  const { y, seen, source } = series;
  if (seen.length > MOST_POINTS)
    return { kind: 'line', name: 'Observed', colour: 'faint', thin: true, x, y: Array.from(y) };
  return {
    kind: 'points',
    name: 'Observed',
    colour: 'ink',
    x: seen.map((step) => x[step]),
    y: seen.map((step) => y[step]),
    source: seen.map((step) => source[step]),
  };
}

export function courseSection(
  { axis }: Series,
  heading: Pick<Section, 'tab' | 'title' | 'caption'>,
  quantity: string,
  layers: Layer[],
): Section {
  return { ...heading, content: { kind: 'chart', x: axis, y: { title: quantity }, layers } };
}

/** For export: columns that have a value for each step, on the steps that have a row. */
export function byRowOf(
  { source }: Series,
  columns: Record<string, ArrayLike<number> | undefined>,
): Report['byRow'] {
  const steps = [...source.keys()].filter((step) => source[step] >= 0);
  return {
    source: steps.map((step) => source[step]),
    columns: Object.entries(columns).flatMap(([name, values]) =>
      values ? { name, values: steps.map((step) => values[step]) } : [],
    ),
  };
}
