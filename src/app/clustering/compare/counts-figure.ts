/** A line for each sample: its populations as a stacked bar, or their medians as dots. */
import type { LayoutAxis } from 'plotly.js';
import { scaleOf, type Transform } from '../../../cytometry/transforms/transform.ts';
import { rangeOf } from '../../../numerics/statistics.ts';
import { sum } from '../../../numerics/vector.ts';
import { dataAxis } from '../../plot/axis.ts';
import { axis, baseLayout, type Figure, plainText, type Trace } from '../../plot/figure.ts';
import { shortened } from '../../plot/panels.ts';
import type { Theme } from '../../plot/theme.ts';
import type { Cluster } from '../populations/grouping.ts';
import { titleOf } from './titles.ts';

const HALF_BAR = 0.39;
/** In pixels, for each letter of a label. */
const LETTER = 6.6;

export interface Measure {
  title: string;
  format: (value: number) => string;
  /** That of a marker. Without it the values add up, and are stacked. */
  transform?: Transform;
  isShare?: boolean;
}

export interface SampleLine {
  name: string;
  group: string;
  /** By population. */
  values: number[];
}

export const countsHeight = (lines: number) => 90 + Math.max(140, lines * (lines > 30 ? 16 : 26));

/** Samples of one group must be next to each other. */
export function countsFigure(
  lines: SampleLine[],
  clusters: Cluster[],
  measure: Measure,
  theme: Theme,
): Figure {
  const { title, format, transform, isShare } = measure;
  const isFirst = (i: number) => lines[i].group !== '' && lines[i].group !== lines[i - 1]?.group;
  // Each group has a line of its own above it, for its name.
  let gaps = 0;
  const y = lines.map(({ group }, i) => {
    if (group !== (lines[i - 1]?.group ?? '')) gaps++;
    return i + gaps;
  });
  const key = clusters.map((population) => ({
    name: titleOf(population),
    colour: theme.cluster(population.colour),
  }));
  const { forward } = scaleOf(transform ?? { kind: 'none' });

  const data = key.flatMap(({ name, colour }, k): Trace[] => {
    const text = lines.map(
      (own) => `<b>${plainText(own.name)}</b><br>${plainText(`${name}: ${format(own.values[k])}`)}`,
    );
    const points = { type: 'scatter', mode: 'markers', y, text, hoverinfo: 'text' } as const;
    if (transform) {
      const marker = { color: colour, size: 10, line: { color: theme.surface, width: 1 } };
      return [{ ...points, x: lines.map(({ values }) => forward(values[k])), marker }];
    }
    const spans = lines.map(({ values }) =>
      [k, k + 1].map((end) => sum(values.slice(0, end)) || 0),
    );
    const bars: Trace = {
      type: 'scatter',
      mode: 'lines',
      x: spans.flatMap(([from, to]) => [from, to, to, from, from, null]),
      y: y.flatMap((at) => [...[-1, -1, 1, 1, -1].map((side) => at + side * HALF_BAR), null]),
      fill: 'toself',
      fillcolor: colour,
      line: { color: theme.surface, width: 0.5 },
      hoverinfo: 'skip',
    };
    const middles = spans.map(([from, to]) => (to > from ? (from + to) / 2 : null));
    return [bars, { ...points, x: middles, marker: { opacity: 0 } }];
  });

  function valueAxis(): Partial<LayoutAxis> {
    if (isShare) return axis(theme, title, { range: [0, 1], tickformat: '.0%' });
    if (!transform) return axis(theme, title, { rangemode: 'tozero' });
    const placed = lines.flatMap(({ values }) => values.map(forward)).filter(Number.isFinite);
    const [low, high] = rangeOf(placed.length > 0 ? placed : [0]);
    const room = 0.05 * (high - low) || 0.5;
    return dataAxis(theme, { title, transform }, [low - room, high + room]);
  }
  const labels = lines.flatMap(({ name, group }, i) => [
    ...(isFirst(i) ? [{ at: y[i] - 0.9, text: shortened(group, 28), tag: 'b' }] : []),
    { at: y[i], text: shortened(name, 28), tag: 'span' },
  ]);
  const left = 28 + LETTER * Math.max(...labels.map(({ text }) => text.length));
  return {
    data,
    layout: {
      ...baseLayout(theme, { l: left, r: 28 }),
      xaxis: { ...valueAxis(), fixedrange: true },
      yaxis: axis(theme, '', {
        range: [y[y.length - 1] + 0.7, -0.7],
        tickvals: labels.map(({ at }) => at),
        ticktext: labels.map(({ text, tag }) => `<${tag}>${plainText(text)}</${tag}> `),
        ticks: '',
        showline: false,
        showgrid: transform !== undefined,
        fixedrange: true,
      }),
    },
    exported: {
      key,
      size: { width: 820, height: Math.max(countsHeight(labels.length), 80 + 20 * key.length) },
    },
  };
}
