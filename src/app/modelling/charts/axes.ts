/** Between a chart's values and Plotly's, which differ on logarithmic and date axes. */
import type { ChartAxis } from '../../../inference/report.ts';
import { dateWords, millisecondsOf } from '../../plot/dates.ts';
import { axis } from '../../plot/figure.ts';
import type { Range } from '../../plot/range.ts';
import type { Theme } from '../../plot/theme.ts';

export function plotted({ scale }: ChartAxis, value: number): number | string | null {
  if (scale === 'date') return dateWords(value);
  return Number.isFinite(value) ? value : null;
}

export function chartAxis(theme: Theme, shown: ChartAxis) {
  const { title, scale = 'linear', range } = shown;
  const ends = range?.map((end) => (scale === 'log' ? Math.log10(end) : plotted(shown, end)));
  return axis(theme, title, {
    type: scale,
    ...(scale !== 'date' && { hoverformat: '.5~g' }),
    ...(ends && { range: ends }),
  });
}

/** The values at the ends of a range as Plotly states it. */
export function windowOf({ scale }: ChartAxis, range: (number | string)[]): Range {
  const [from, to] = range.map((end) => {
    if (typeof end === 'number') return scale === 'log' ? 10 ** end : end;
    return millisecondsOf(end);
  });
  return [from, to];
}
