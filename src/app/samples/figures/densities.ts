/** One channel's density in each sample. */

import { tabulate } from '../../../numerics/vector.ts';
import type { Grouping } from '../../../study/samples/sheet.ts';
import { dataAxis } from '../../plot/axis.ts';
import { axis, type Figure, type KeyEntry, plainText, type Trace } from '../../plot/figure.ts';
import { type Panel, panelsFigure } from '../../plot/panels.ts';
import type { Range } from '../../plot/range.ts';
import { dashAt } from '../../plot/symbols.ts';
import type { Theme } from '../../plot/theme.ts';
import { membersOf } from '../groups.ts';
import type { Result } from '../state.ts';
import { rangesOf, stagesOf } from './framing.ts';

const BINS = 120;
/** Of the bell that smooths a histogram, in bins. */
const SMOOTHING = 1.6;
const MOST_KEYED = 14;

/** A histogram smoothed by a narrow bell, at the middles of its bins. Its area is the share within range. */
function densityCurve(values: Float64Array, [low, high]: Range): number[] {
  const width = (high - low) / BINS;
  const counts = new Float64Array(BINS);
  for (const value of values)
    if (value >= low && value < high) counts[Math.floor((value - low) / width)]++;
  // Few rows need more smoothing.
  const spread = SMOOTHING * Math.max(1, (4000 / values.length) ** 0.2);
  const scale = values.length * width * spread * Math.sqrt(2 * Math.PI);
  return tabulate(
    BINS,
    (bin) =>
      counts.reduce(
        (total, count, other) =>
          total + (count && count * Math.exp(-(((other - bin) / spread) ** 2) / 2)),
        0,
      ) / scale,
  );
}

export function densitiesFigure(
  result: Result,
  column: number,
  grouping: Grouping | undefined,
  theme: Theme,
): Figure & { key: KeyEntry[] } {
  const { previews, tallies } = result;
  const range = rangesOf(result)[column];
  const middles = tabulate(BINS, (bin) => range[0] + ((bin + 0.5) * (range[1] - range[0])) / BINS);
  const previewOf = new Map(previews.map((preview) => [preview.name, preview]));
  const members = membersOf(
    tallies.map(({ name }) => name),
    grouping,
  );
  const keyed = members.length <= MOST_KEYED;
  const series = (keyed ? members : [['All samples', [...tallies.keys()]] as const]).map(
    ([name, places], i) => ({
      name,
      colour: keyed ? theme.cluster(i + 1) : theme.accent,
      dash: dashAt(i),
      own: places.flatMap((j) => previewOf.get(tallies[j].name) ?? []),
    }),
  );

  const stages = stagesOf(result);
  const panels = stages.map(
    (stage, index): Panel => ({
      title: stages.length === 2 ? `${index === 0 ? 'Before' : 'After'} calibration` : undefined,
      xaxis: dataAxis(
        theme,
        { ...result.axes[column], ...(index < stages.length - 1 && { title: '' }) },
        range,
      ),
      yaxis: axis(theme, 'Density', { nticks: 4 }),
      data: series.map(
        ({ colour, dash, own }): Trace => ({
          type: 'scatter',
          mode: 'lines',
          x: own.flatMap(() => [...middles, null]),
          y: own.flatMap((preview) => [
            ...densityCurve((preview[stage] ?? preview.before)[column], range),
            null,
          ]),
          text: own.flatMap(({ name }) => new Array<string>(BINS + 1).fill(plainText(name))),
          hoverinfo: 'text',
          opacity: previews.length > 30 ? 0.45 : 0.85,
          line: { color: colour, dash, width: previews.length > 30 ? 0.7 : 1.4 },
        }),
      ),
    }),
  );
  // Plotly finds no range by itself for axes that zoom together.
  const heights = panels.flatMap(({ data = [] }) =>
    data.flatMap(({ y }) => y as (number | null)[]),
  );
  const top = heights.reduce<number>((most, height) => Math.max(most, height ?? 0), 0);
  for (const { yaxis } of panels) yaxis.range = [0, 1.05 * top];
  const key = series.map(({ name, colour, dash }) => ({ name, colour, dash }));
  return {
    ...panelsFigure(panels, { across: 1, gaps: [0, 0.25], shared: 'xy' }, theme),
    key,
    exported: { key },
  };
}
