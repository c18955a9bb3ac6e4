import { medianOf, rangeOf } from '../../../numerics/statistics.ts';
import { tabulate } from '../../../numerics/vector.ts';
import { axis, baseLayout, type Cloud, type Figure, plainText } from '../../plot/figure.ts';
import type { Range } from '../../plot/range.ts';
import type { Theme } from '../../plot/theme.ts';
import { spreadApart } from '../figures/numbers.ts';
import { shortened } from '../markers/labels.ts';
import { badgeTrace } from '../markers/overview-figure.ts';
import type { Cluster } from '../populations/grouping.ts';
import type { Paint } from './colouring.ts';
import type { Frame } from './embed.ts';

/** Points are dealt into this many layers, so that no colour lies wholly on top of another. */
const LAYERS = 8;
/** As many characters as an exported key has room for. */
const LONGEST_IN_KEY = 24;

interface UmapScene {
  frame: Frame;
  paint: Paint;
  /** What the colours stand for. */
  title: string;
  clusters: Cluster[];
  /** For each point, its cluster's number. */
  numbers: number[];
  /** For each point. Absent while nothing is selected. */
  selected?: boolean[];
}

function groupsOf({ frame, paint, selected }: UmapScene, theme: Theme): Cloud['groups'] {
  const group = (colour: string, opacity: number): Cloud['groups'][number] => ({
    x: [],
    y: [],
    colour,
    opacity,
  });
  const others = group(theme.axis, 0.45);
  const layers = tabulate(LAYERS, () => paint.colours.map((colour) => group(colour, 0.8)));
  for (const [i, shade] of paint.shades.entries()) {
    const { x, y } = selected?.[i] === false ? others : layers[i % LAYERS][shade];
    x.push(frame.x[i]);
    y.push(frame.y[i]);
  }
  return [others, ...layers.flat()].filter(({ x }) => x.length > 0);
}

/** The point nearest to the median, which may itself lie between two islands. */
function middleOf({ x, y }: Frame, points: number[]): [number, number] {
  const [across, up] = [x, y].map((side) => medianOf(points.map((i) => side[i])));
  const distance = (i: number) => Math.hypot(x[i] - across, y[i] - up);
  const nearest = points.reduce((best, i) => (distance(i) < distance(best) ? i : best));
  return [x[nearest], y[nearest]];
}

/** The drawn rows and, once they have settled, a badge for each cluster. */
export function umapFigure(scene: UmapScene, theme: Theme): Figure {
  const { frame, paint, title, clusters, numbers } = scene;
  const ranges = [frame.x, frame.y].map((values): Range => {
    const [low, high] = rangeOf(values);
    const room = 0.05 * (high - low) || 1;
    return [low - room, high + room];
  });
  const badged = (frame.fraction < 1 ? [] : clusters)
    .map((cluster) => ({
      cluster,
      points: [...numbers.keys()].filter((i) => numbers[i] === cluster.number),
    }))
    .filter(({ points }) => points.length > 0);
  // A badge would hide a small island, so it stands beside one.
  const lift = 0.035 * (ranges[1][1] - ranges[1][0]);
  const middles = badged.map(({ points }): [number, number] => {
    const [x, y] = middleOf(frame, points);
    return [x, points.length < numbers.length / 50 ? y + lift : y];
  });
  const [xaxis, yaxis] = ranges.map((range, side) =>
    axis(theme, `UMAP ${side + 1}`, { range, showgrid: false, showticklabels: false, ticks: '' }),
  );
  const key = paint.key.map((entry) => ({ ...entry, name: shortened(entry.name, LONGEST_IN_KEY) }));
  return {
    data: [
      badgeTrace(
        badged.map(({ cluster }) => cluster),
        spreadApart(middles, ranges, 0.035),
        theme,
      ),
    ],
    layout: {
      ...baseLayout(theme, { l: 48, b: 32 }),
      xaxis,
      yaxis,
      uirevision: frame.fraction,
      legend: { title: { text: plainText(title) }, font: { size: 10 } },
    },
    clouds: [
      {
        axes: '',
        radius: numbers.length > 8000 ? 1.2 : numbers.length > 2000 ? 1.6 : 2.4,
        groups: groupsOf(scene, theme),
      },
    ],
    exported: { key: paint.graded ? key.toReversed() : key },
  };
}
