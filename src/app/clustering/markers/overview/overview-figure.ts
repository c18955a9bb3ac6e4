import {
  type PrincipalComponents,
  scoresOf,
} from '../../../../data/statistics/principal-components.ts';
import type { Numbers } from '../../../../data/table.ts';
import { quantile } from '../../../../numerics/quantile.ts';
import { clamp } from '../../../../numerics/vector.ts';
import { axis, baseLayout, type Figure, plainText, type Trace } from '../../../plot/figure.ts';
import { MOVABLE } from '../../../plot/marks/labels-apart.ts';
import type { Range } from '../../../plot/range.ts';
import type { Theme } from '../../../plot/theme.ts';
import { percent } from '../../../words.ts';
import { clusterLabel, spreadApart } from '../../figures/numbers.ts';
import type { Cluster } from '../../populations/grouping.ts';
import { labelOf, shortened } from '../labels.ts';

interface OverviewScene {
  components: PrincipalComponents;
  /** The two that are plotted, from 0. */
  plotted: number[];
  columns: Numbers[];
  clusters: Cluster[];
  /** For each cluster. */
  rows: number[][];
  /** Where only part of a study is shown. The axes and badges are still those of `rows`. */
  drawn?: number[][];
  selectedRows?: number[];
}

const quantileOf = (values: number[], share: number) => quantile(new Float64Array(values), share);

/** Takes in every point but those that lie far beyond the bulk of all clusters. */
function rangeOf(scores: number[][]): Range {
  const ends = scores.flatMap((some) => [quantileOf(some, 0.02), quantileOf(some, 0.98)]);
  const first = Math.min(...ends);
  const last = Math.max(...ends);
  const all = scores.flat();
  const low = Math.max(quantileOf(all, 0), first - (last - first) / 2);
  const high = Math.min(quantileOf(all, 1), last + (last - first) / 2);
  const room = 0.04 * (high - low) || 1;
  return [low - room, high + room];
}

/** Each cluster's number in a ring, which a click picks. */
export function badgeTrace(clusters: Cluster[], places: number[][], theme: Theme): Trace {
  return {
    type: 'scatter',
    mode: 'text+markers',
    x: places.map(([x]) => x),
    y: places.map(([, y]) => y),
    text: clusters.map((cluster) => String(cluster.number)),
    textfont: { size: 11, color: theme.ink },
    marker: {
      size: 20,
      opacity: 1,
      color: theme.surface,
      line: { width: 2, color: clusters.map((cluster) => theme.cluster(cluster.colour)) },
    },
    customdata: clusters.map((cluster) => cluster.number),
    hovertext: clusters.map((cluster) => plainText(labelOf(cluster))),
    hoverinfo: 'text',
  };
}

/** Rows on two principal components, with a badge at each cluster's median. */
export function overviewFigure(scene: OverviewScene, theme: Theme): Figure {
  const { components, plotted, columns, clusters, rows, drawn = rows, selectedRows } = scene;
  const project = (some: number[]) => plotted.map((k) => scoresOf(components, k, columns, some));
  const shown = clusters
    .map((cluster, index) => ({ cluster, scores: project(rows[index]) }))
    .filter(({ scores }) => scores[0].length > 0)
    // Small clusters are painted last, on top.
    .sort((a, b) => b.scores[0].length - a.scores[0].length);
  const ranges = plotted.map((_, side) => rangeOf(shown.map(({ scores }) => scores[side])));

  function cloud(scores: number[][], colour: string, opacity: number) {
    const [x, y] = ranges.map(([low, high], side) => {
      const inset = 0.003 * (high - low);
      return scores[side].map((score) => clamp(score, low + inset, high - inset));
    });
    return { x, y, colour, opacity };
  }
  const groups = shown.map(({ cluster, scores }) =>
    cloud(
      drawn === rows ? scores : project(drawn[cluster.number - 1]),
      theme.cluster(cluster.colour),
      selectedRows ? 0.25 : 0.7,
    ),
  );
  if (selectedRows) groups.push(cloud(project(selectedRows), theme.ink, 0.6));

  const places = spreadApart(
    shown.map(({ scores: [x, y] }) => [quantileOf(x, 0.5), quantileOf(y, 0.5)]),
    ranges,
    0.05,
  );
  // Names give way to the badges, for which unseen labels keep room.
  const reserved = places.map(([x, y]) => ({ ...MOVABLE, x, y, width: 15, visible: false }));
  const names = shown.flatMap(({ cluster }, index) => {
    const text = `\u00a0${plainText(shortened(cluster.name, 24))}\u00a0`;
    const label = { ...clusterLabel(cluster, places[index], theme), text, standoff: 10 };
    return cluster.name ? { ...label, borderwidth: 1 } : [];
  });
  const [xaxis, yaxis] = plotted.map((k, side) =>
    axis(theme, `PC${k + 1} (${percent(components.shares[k])} of variance)`, {
      range: ranges[side],
    }),
  );
  return {
    data: [
      badgeTrace(
        shown.map(({ cluster }) => cluster),
        places,
        theme,
      ),
    ],
    layout: {
      ...baseLayout(theme),
      xaxis,
      yaxis,
      annotations: [...reserved, ...names],
    },
    clouds: [{ axes: '', radius: drawn.flat().length > 2000 ? 1.2 : 2.6, groups }],
  };
}
