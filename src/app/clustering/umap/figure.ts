import { rangeOf } from '../../../numerics/statistics.ts';
import { indexOfMax, sum, tabulate } from '../../../numerics/vector.ts';
import { axis, baseLayout, type Cloud, type Figure, plainText } from '../../plot/figure.ts';
import type { Range } from '../../plot/range.ts';
import type { Theme } from '../../plot/theme.ts';
import { spreadApart } from '../figures/numbers.ts';
import { sampleRows } from '../figures/sample.ts';
import { shortened } from '../markers/labels.ts';
import { badgeTrace } from '../markers/overview/overview-figure.ts';
import type { Cluster } from '../populations/grouping.ts';
import type { Paint } from './colouring.ts';
import type { Frame } from './embed.ts';

/** Points are dealt into this many layers, so that no colour lies wholly on top of another. */
const LAYERS = 8;
const LONGEST_IN_KEY = 44;
/** Of an exported map, in pixels. It is tall enough for a key of 35 entries. */
const SIDE = 760;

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
  /** For each point. The axes and badges are those of all points. */
  shown?: boolean[];
}

function groupsOf({ frame, paint, selected, shown }: UmapScene, theme: Theme): Cloud['groups'] {
  const group = (colour: string, opacity: number): Cloud['groups'][number] => ({
    x: [],
    y: [],
    colour,
    opacity,
  });
  const others = group(theme.axis, 0.45);
  const layers = tabulate(LAYERS, () => paint.colours.map((colour) => group(colour, 0.8)));
  for (const [i, shade] of paint.shades.entries()) {
    if (shown?.[i] === false) continue;
    const { x, y } = selected?.[i] === false ? others : layers[i % LAYERS][shade];
    x.push(frame.x[i]);
    y.push(frame.y[i]);
  }
  return [others, ...layers.flat()].filter(({ x }) => x.length > 0);
}

/** Plotly clips a key to its width in the page's font, and a file may be shown in a wider one. */
const padded = (name: string) => name + '\u00a0'.repeat(Math.ceil(name.length / 4));

/** Where the points crowd most, judged on a few of them. Their median may lie between two islands. */
function middleOf({ x, y }: Frame, points: number[]): [number, number] {
  const some = sampleRows(points.length, 60).map((place) => points[place]);
  const closeness = some.map(
    (i) => -sum(some.map((j) => Math.hypot(x[i] - x[j], y[i] - y[j]) ** 0.5)),
  );
  const best = some[indexOfMax(closeness)];
  return [x[best], y[best]];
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
  const dots = scene.shown?.filter(Boolean).length ?? numbers.length;
  const key = paint.key.map((entry) => ({
    ...entry,
    name: padded(shortened(entry.name, LONGEST_IN_KEY)),
  }));
  const keyWidth = 60 + 6 * Math.max(title.length, ...key.map(({ name }) => name.length));
  // The rings' colours would be misread on another key.
  const rings = paint.kind === 'clusters' ? theme : { ...theme, cluster: () => theme.axis };
  return {
    data: [
      badgeTrace(
        badged.map(({ cluster }) => cluster),
        spreadApart(middles, ranges, 0.035),
        rings,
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
        radius: dots > 8000 ? 1.2 : dots > 2000 ? 1.6 : 2.4,
        groups: groupsOf(scene, theme),
      },
    ],
    exported: {
      key: paint.kind === 'scale' ? key.toReversed() : key,
      keyWidth,
      size: { width: SIDE + keyWidth, height: SIDE },
    },
  };
}
