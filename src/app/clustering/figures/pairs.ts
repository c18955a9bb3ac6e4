import type { Annotations } from 'plotly.js';
import { ticksOf } from '../../plot/axis.ts';
import { strokeOf } from '../../plot/canvas/strokes.ts';
import { axis, baseLayout, type Figure, line, plainText } from '../../plot/figure.ts';
import type { Range } from '../../plot/range.ts';
import type { ContourStyle } from '../shapes/shapes.ts';
import { axisRange, farMarks } from './framing.ts';
import { contourLayer, densityLayer } from './layers.ts';
import { smallNumbers } from './numbers.ts';
import { pointLayers } from './points.ts';
import type { Scene } from './scene.ts';

const GAP = 0.02;
/** Clusters × columns, beyond which their numbers would fill a panel. */
const ROOM_FOR_NUMBERS = 36;

export const MOST_PAIRED_COLUMNS = 5;
/** With more rows than this, the panels are rasters. */
export const MOST_PAIRS_DOTS = 10_000;

export const PAIRS_CONTOURS: ContourStyle = { levels: [{ mass: 0.75, width: 1.1 }], gridSize: 44 };

export interface Panel {
  /** The columns on the two axes. On the diagonal they are the same. */
  pair: [number, number];
  /** Shares of the plotting area, from its left and from its bottom. */
  across: Range;
  up: Range;
  leftmost: boolean;
  lowest: boolean;
}

/** The lower triangle of the matrix of pairs, with its diagonal. */
export function pairPanels(columns: number[]): Panel[] {
  const last = columns.length - 1;
  const pitch = (1 + GAP) / columns.length;
  const span = (place: number): Range => [place * pitch, Math.min(1, (place + 1) * pitch - GAP)];
  return columns.flatMap((y, row) =>
    columns.slice(0, row + 1).map((x, place) => ({
      pair: [x, y],
      across: span(place),
      up: span(last - row),
      leftmost: place === 0,
      lowest: row === last,
    })),
  );
}

function diagonalTitles({ dataset, theme }: Scene, columns: number[]): Partial<Annotations>[] {
  return pairPanels(columns)
    .filter(({ pair: [x, y] }) => x === y)
    .map(({ pair, across, up }) => ({
      text: plainText(dataset.axes[pair[0]].title),
      xref: 'paper',
      yref: 'paper',
      x: across[0],
      y: up[1],
      xanchor: 'left',
      yanchor: 'top',
      xshift: 4,
      showarrow: false,
      font: { size: 12, color: theme.ink },
    }));
}

export function pairsFigure(scene: Scene, columns: number[]): Figure {
  const { dataset, theme } = scene;
  const figure: Figure & Required<Pick<Figure, 'clouds' | 'rasters' | 'strokes'>> = {
    data: [],
    layout: baseLayout(theme, { l: 56, b: 28 }),
    clouds: [],
    rasters: [],
    strokes: [],
    exported: { annotations: diagonalTitles(scene, columns) },
  };

  function sparseTicks(column: number) {
    const gap = 0.045 * columns.length;
    const { tickvals, ticktext } = ticksOf(
      dataset.axes[column].transform,
      axisRange(scene, column),
      gap,
    );
    return tickvals && { tickvals, ticktext };
  }

  // The axes have no titles: the view writes each name on the diagonal, where it can be cut to fit.
  const columnAxis = (column: number, domain: Range, labelled: boolean) =>
    axis(theme, '', {
      domain,
      range: axisRange(scene, column),
      ...(labelled && sparseTicks(column)),
      showticklabels: labelled,
      ticks: labelled ? 'outside' : '',
      nticks: 4,
      tickangle: 0,
      ticklabeloverflow: 'hide past domain',
      showgrid: false,
      showline: false,
    });

  pairPanels(columns).forEach(({ pair, across, up, leftmost, lowest }, index) => {
    const id = index === 0 ? '' : String(index + 1);
    const [x, y] = pair;
    const xaxis = columnAxis(x, across, lowest);
    const yaxis = columnAxis(y, up, leftmost && x !== y);
    const onPanel = { xaxis: `x${id}`, yaxis: `y${id}` };

    if (x === y) {
      const { traces, top } = densityLayer(scene, x, 1.3);
      yaxis.range = [0, 1.35 * top];
      figure.strokes.push(...traces.map((trace) => strokeOf(trace, id)));
    } else {
      const { traces, peaks } = contourLayer(scene, pair);
      const marks = farMarks(scene, pair, 6);
      if (marks.x?.length) figure.data.push({ ...marks, ...onPanel });
      figure.strokes.push(...traces.map((trace) => strokeOf(trace, id)));
      const { clouds, rasters } = pointLayers(scene, pair, id, columns.length > 3 ? 0.5 : 0.65);
      figure.clouds.push(...clouds);
      figure.rasters.push(...rasters);
      // Numbers on every panel would hide the data, so only the first pair has them.
      const ranges = [xaxis.range, yaxis.range] as Range[];
      const numbered = peaks.length * columns.length <= ROOM_FOR_NUMBERS ? peaks : [];
      figure.layout.annotations ??= smallNumbers(
        scene,
        numbered,
        ranges,
        0.025 * columns.length,
      ).map((number) => ({ ...number, xref: onPanel.xaxis as 'x', yref: onPanel.yaxis as 'y' }));
    }
    // Plotly spends its time by the panel, and leaves out those without a trace: all that have no ticks.
    if (lowest || (leftmost && x !== y))
      figure.data.push({ ...line([], [], theme.ink, 0), ...onPanel });
    const [[left, right], [bottom, top]] = [xaxis.range, yaxis.range] as Range[];
    const frame = line(
      [left, right, right, left, left],
      [bottom, bottom, top, top, bottom],
      theme.axis,
      2,
    );
    figure.strokes.push(strokeOf(frame, id));
    Object.assign(figure.layout, {
      [`xaxis${id}`]: { ...xaxis, anchor: onPanel.yaxis },
      [`yaxis${id}`]: { ...yaxis, anchor: onPanel.xaxis },
    });
  });
  return figure;
}
