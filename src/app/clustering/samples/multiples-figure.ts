/** Small multiples: the scene once for each sample or group, on axes that all share. */
import { clamp } from '../../../numerics/vector.ts';
import { ticksOf } from '../../plot/axis.ts';
import { strokeOf } from '../../plot/canvas/strokes.ts';
import { axis, type Figure, line, plainText } from '../../plot/figure.ts';
import { type Panel, panelsFigure } from '../../plot/panels.ts';
import type { Range } from '../../plot/range.ts';
import { axisRange, farMarks } from '../figures/framing.ts';
import { contourLayer, densityLayer } from '../figures/layers.ts';
import { smallNumbers } from '../figures/numbers.ts';
import { pointLayers } from '../figures/points.ts';
import { colourOf, type Scene } from '../figures/scene.ts';
import { labelOf, shortened } from '../markers/labels.ts';
import type { Subset } from './shown/subsets.ts';

export const PANELS_ON_A_PAGE = 12;
const SIDE_MARGINS = 84;
const NARROWEST_PANEL = 140;
const LETTER_WIDTH = 7;
/** A saved image may be shown in a wider font. */
const WIDEST_LETTER = 9;
const KEY_WIDTH = 190;
const LONGEST_IN_KEY = 22;
/** Clusters × panels across, beyond which their numbers would fill a panel. */
const ROOM_FOR_NUMBERS = 48;

export interface Multiple {
  subset: Subset;
  /** The group of a sample. */
  note?: string;
}

/** From the number of all panels, so that the last page has panels of the same size. `width` is in pixels. */
export function gridFor(panels: number, width: number) {
  const count = Math.min(panels, PANELS_ON_A_PAGE);
  const inside = width - SIDE_MARGINS;
  const wanted = count <= 3 ? count : Math.ceil(Math.sqrt(count));
  const across = clamp(Math.floor(inside / NARROWEST_PANEL), 1, wanted);
  const room = Math.max(8, Math.floor(inside / across / LETTER_WIDTH));
  return { across, down: Math.ceil(count / across), room };
}

/** With the same column twice, the panels are histograms. */
export function multiplesFigure(
  scene: Scene,
  pair: [number, number],
  multiples: Multiple[],
  grid: ReturnType<typeof gridFor>,
): Figure {
  const { dataset, theme, clusters } = scene;
  const [x, y] = pair;
  const scenes = multiples.map(({ subset }): Scene => ({ ...scene, shown: subset }));
  const densities = x === y ? scenes.map((one) => densityLayer(one, x, 1.3)) : undefined;
  const ranges: Range[] = [
    axisRange(scene, x),
    densities ? [0, 1.05 * Math.max(...densities.map(({ top }) => top))] : axisRange(scene, y),
  ];
  const contours = densities ? undefined : contourLayer(scene, pair);
  const peaks = contours?.peaks ?? densities?.[0].peaks ?? [];

  function sideAxis(side: number, labelled: boolean) {
    const { transform } = dataset.axes[pair[side]];
    const { tickvals, ticktext } =
      side === 1 && densities ? {} : ticksOf(transform, ranges[side], 0.05 * grid.across);
    return axis(theme, '', {
      range: ranges[side],
      ...(tickvals && { tickvals, ticktext }),
      showticklabels: labelled,
      nticks: 5,
      tickangle: 0,
      ticklabeloverflow: 'hide past domain',
      mirror: true,
    });
  }

  const panels = multiples.map(
    ({ subset, note }, index): Panel => ({
      title: subset.name,
      note,
      xaxis: sideAxis(0, index + grid.across >= multiples.length),
      yaxis: sideAxis(1, index % grid.across === 0),
      data: [line([], [], theme.ink, 0), farMarks(scenes[index], densities ? [x] : pair, 6)],
      annotations:
        index === 0 && peaks.length * grid.across <= ROOM_FOR_NUMBERS
          ? smallNumbers(scene, peaks, ranges, 0.025 * grid.across)
          : [],
    }),
  );
  const { data, layout } = panelsFigure(
    panels,
    { ...grid, gaps: [0.07, grid.down > 2 ? 0.17 : 0.13] },
    theme,
  );

  const panelWidth = Math.max(240, WIDEST_LETTER * grid.room);
  const idOf = (index: number) => (index === 0 ? '' : String(index + 1));
  const points = densities ? [] : scenes.map((one, i) => pointLayers(one, pair, idOf(i), 0.55));
  const titles = [dataset.axes[x].title, densities ? 'Density' : dataset.axes[y].title];
  const axisTitles = [
    { x: 0.5, y: 0, yanchor: 'top', yshift: -26 } as const,
    { x: 0, y: 0.5, xanchor: 'right', xshift: -42, textangle: '-90' } as const,
  ].map((place, side) => ({
    ...place,
    text: plainText(titles[side]),
    xref: 'paper' as const,
    yref: 'paper' as const,
    showarrow: false,
    font: { size: 12, color: theme.ink },
  }));
  return {
    data,
    layout: { ...layout, annotations: [...(layout.annotations ?? []), ...axisTitles] },
    clouds: points.flatMap(({ clouds }) => clouds),
    rasters: points.flatMap(({ rasters }) => rasters),
    strokes: scenes.flatMap((_, i) =>
      ((densities?.[i] ?? contours)?.traces ?? []).map((trace) => strokeOf(trace, idOf(i))),
    ),
    exported: {
      keyWidth: KEY_WIDTH,
      size: {
        width: SIDE_MARGINS + KEY_WIDTH + panelWidth * grid.across,
        height: panelWidth * grid.down + 80,
      },
      key: clusters.map((cluster) => ({
        name: shortened(labelOf(cluster), LONGEST_IN_KEY),
        colour: colourOf(scene, cluster.number),
      })),
    },
  };
}
