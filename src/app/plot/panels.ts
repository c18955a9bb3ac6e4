/** Small multiples: one figure of several panels, each with axes of its own. */
import type { Annotations, LayoutAxis } from 'plotly.js';
import { tabulate } from '../../numerics/vector.ts';
import { baseLayout, type Cloud, type Figure, line, plainText, type Trace } from './figure.ts';
import type { Range } from './range.ts';
import type { Theme } from './theme.ts';

export interface Panel {
  title?: string;
  /** Follows the title, in a lighter type. */
  note?: string;
  xaxis: Partial<LayoutAxis>;
  yaxis: Partial<LayoutAxis>;
  data?: Trace[];
  cloud?: Omit<Cloud, 'axes'>;
  /** In the panel's own coordinates. */
  annotations?: Partial<Annotations>[];
}

interface Arrangement {
  across: number;
  /** Without it, as many rows as the panels fill. */
  down?: number;
  /** Between neighbours, as shares of one panel's width and height. */
  gaps?: [number, number];
  /** The most characters in a panel's title. */
  room?: number;
  /** Which axes zoom together. */
  shared?: 'x' | 'xy';
}

function spans(count: number, gap: number): Range[] {
  const size = 1 / (count + gap * (count - 1));
  return tabulate(count, (i) => [i * size * (1 + gap), Math.min(1, size * (i * (1 + gap) + 1))]);
}

/** Panels fill the rows from the top left. */
export function panelsFigure(panels: Panel[], arrangement: Arrangement, theme: Theme): Figure {
  const {
    across,
    down = Math.ceil(panels.length / across),
    gaps = [0.22, 0.36],
    shared = '',
  } = arrangement;
  const { room = Math.floor(96 / across) } = arrangement;
  const columns = spans(across, gaps[0]);
  const rows = spans(down, gaps[1]).reverse();
  const titled = panels.some(({ title }) => title);
  const layout = baseLayout(theme, { t: titled ? 28 : 12 });
  const data: Trace[] = [];
  const clouds: Cloud[] = [];
  const annotations: Partial<Annotations>[] = [];

  for (const [index, panel] of panels.entries()) {
    const id = index === 0 ? '' : String(index + 1);
    const x = `x${id}` as 'x';
    const y = `y${id}` as 'y';
    const horizontal = columns[index % across];
    const vertical = rows[Math.floor(index / across)];
    const matching = (axis: 'x' | 'y') => index > 0 && shared.includes(axis) && { matches: axis };
    Object.assign(layout, {
      [`xaxis${id}`]: { ...panel.xaxis, ...matching('x'), domain: horizontal, anchor: y },
      [`yaxis${id}`]: { ...panel.yaxis, ...matching('y'), domain: vertical, anchor: x },
    });
    // Plotly leaves out a panel that has no trace.
    const traces = panel.data?.length ? panel.data : [line([], [], theme.ink, 0)];
    data.push(...traces.map((trace) => ({ ...trace, xaxis: x, yaxis: y })));
    if (panel.cloud) clouds.push({ ...panel.cloud, axes: id });
    annotations.push(...(panel.annotations ?? []).map((note) => ({ ...note, xref: x, yref: y })));
    if (!panel.title) continue;
    const note =
      panel.note && shortened(panel.note, Math.max(room / 3, room - panel.title.length - 2));
    const title = plainText(shortened(panel.title, note ? room - note.length - 2 : room));
    annotations.push({
      text: note ? `${title}<span style="font-weight:400"> · ${plainText(note)}</span>` : title,
      xref: 'paper',
      yref: 'paper',
      x: horizontal[0],
      y: vertical[1],
      xanchor: 'left',
      yanchor: 'bottom',
      yshift: 2,
      showarrow: false,
      font: { size: 12, color: theme.ink, weight: 550 },
    });
  }
  return { data, layout: { ...layout, annotations }, ...(clouds.length > 0 && { clouds }) };
}

/** Names of files tend to differ at their ends, so the middle goes. */
export function shortened(text: string, most: number): string {
  const half = Math.floor((most - 1) / 2);
  return text.length > most ? `${text.slice(0, half)}…${text.slice(-half)}` : text;
}
