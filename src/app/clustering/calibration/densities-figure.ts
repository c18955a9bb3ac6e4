/** Each marker's density in each sample, before and after calibration. */
import type { Axis } from '../../../cytometry/preparation/prepared-dataset.ts';
import { pooledColumns, type Subsample } from '../../../mixture/rows/samples.ts';
import { tabulate } from '../../../numerics/vector.ts';
import { dataAxis } from '../../plot/axis.ts';
import { padded, spreadOf } from '../../plot/density/spread.ts';
import { axis, type Figure, type KeyEntry, line, plainText } from '../../plot/figure.ts';
import { type Panel, panelsFigure } from '../../plot/panels.ts';
import type { Range } from '../../plot/range.ts';
import type { Theme } from '../../plot/theme.ts';

const BINS = 120;
/** Of the bell that smooths a histogram, in bins. */
const SMOOTHING = 1.6;

/** A histogram smoothed by a narrow bell, at the middles of its bins. Its area is the share within range. */
function densityCurve(values: Float64Array, [low, high]: Range): number[] {
  const width = (high - low) / BINS;
  const counts = new Float64Array(BINS);
  for (const value of values)
    if (value >= low && value < high) counts[Math.floor((value - low) / width)]++;
  // Few rows need more smoothing.
  const spread = SMOOTHING * Math.max(1, (4000 / values.length) ** 0.2);
  const scale = values.length * width * spread * Math.sqrt(2 * Math.PI);
  const bell = tabulate(BINS, (gap) => Math.exp(-((gap / spread) ** 2) / 2) / scale);
  return tabulate(BINS, (bin) =>
    counts.reduce((total, count, other) => total + count * bell[Math.abs(other - bin)], 0),
  );
}

export interface Marker {
  column: number;
  axis: Axis;
  /** How far apart the samples lie, at each stage. */
  distances: number[];
  /** The samples that are unlike the rest in it. */
  unlike: string[];
}

interface Densities {
  /** The rows before calibration, and after it if there is one. */
  stages: Subsample[][];
  markers: Marker[];
  marked: string;
}

export const panelsAcross = ({ stages, markers }: Omit<Densities, 'marked'>) =>
  stages.length === 2 ? 2 : Math.min(markers.length, markers.length > 4 ? 3 : 2);

export function densitiesFigure(densities: Densities, theme: Theme): Figure {
  const { stages, markers, marked } = densities;
  const many = stages[0].length > 30;
  const kinds: (KeyEntry & { width: number })[] = [
    { name: 'A sample', colour: theme.accent, width: many ? 0.7 : 1.2, opacity: many ? 0.35 : 0.6 },
    { name: 'Unlike the rest', colour: theme.cluster(2), width: 2, dash: 'dash' },
    { name: marked, colour: theme.ink, width: 2 },
  ];
  const used = new Set<number>();

  const panels = markers.flatMap(({ column, axis: shown, distances, unlike }) => {
    const alone = stages[0].map(({ name, columns }) => ({ name, columns: [columns[column]] }));
    const range = padded(spreadOf(pooledColumns(alone)[0]).near);
    const middles = tabulate(BINS, (i) => range[0] + ((i + 0.5) * (range[1] - range[0])) / BINS);
    const curves = stages.map((samples) =>
      samples.map(({ name, columns }) => ({
        name,
        kind: name === marked ? 2 : Number(unlike.includes(name)),
        heights: densityCurve(columns[column], range),
      })),
    );
    const top = Math.max(...curves.flat().map(({ heights }) => Math.max(...heights)));
    return curves.map(
      (own, stage): Panel => ({
        title: `${shown.title}${stages.length === 2 ? [', before', ', after'][stage] : ''}: ${distances[stage].toFixed(2)} apart`,
        xaxis: dataAxis(theme, { ...shown, title: '' }, range),
        yaxis: axis(theme, '', { range: [0, 1.05 * top], visible: false, fixedrange: true }),
        data: kinds.flatMap(({ colour, width, opacity, dash = 'solid' }, kind) => {
          const alike = own.filter((curve) => curve.kind === kind);
          if (alike.length === 0) return [];
          used.add(kind);
          const x = alike.flatMap(() => [...middles, null]);
          const y = alike.flatMap(({ heights }) => [...heights, null]);
          const text = alike.flatMap(({ name }) => tabulate(BINS + 1, () => plainText(name)));
          const style = { color: colour, width, dash };
          return { ...line(x, y, colour, width), line: style, opacity, text, hoverinfo: 'text' };
        }),
      }),
    );
  });
  const key = kinds
    .filter((_, kind) => used.has(kind))
    .map(({ name, colour, dash = 'solid' }): KeyEntry => ({ name, colour, dash }));
  const figure = panelsFigure(
    panels,
    { across: panelsAcross(densities), gaps: [0.08, 0.5] },
    theme,
  );
  const margin = { ...figure.layout.margin, l: 20, b: 32 };
  return { ...figure, layout: { ...figure.layout, margin }, exported: { key } };
}
