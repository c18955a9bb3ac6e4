/** Between a chart's values and Plotly's, which differ on logarithmic and date axes. */
import type { ChartAxis } from '../../../inference/report.ts';
import { axis, type Range } from '../../plot/figure.ts';
import type { Theme } from '../../plot/theme.ts';

const LATEST_DATE = 8.64e15;

/** Plotly would read milliseconds in the local time zone, but takes a date in words as it stands. */
export function plotted({ scale }: ChartAxis, value: number): number | string | null {
  if (!Number.isFinite(value)) return null;
  if (scale !== 'date') return value;
  if (Math.abs(value) > LATEST_DATE) return null;
  return new Date(value).toISOString().replace('T', ' ').replace('Z', '');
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
    const [day, time = '00:00'] = end.split(' ');
    return Date.parse(`${day}T${time.includes(':') ? time : `${time}:00`}Z`);
  });
  return [from, to];
}
