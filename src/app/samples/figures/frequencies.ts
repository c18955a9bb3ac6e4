import { medianOf } from '../../../numerics/statistics.ts';
import { frequenciesOf, type Tally } from '../../../study/counts/tally.ts';
import type { Grouping } from '../../../study/samples/sheet.ts';
import { axis, type Figure, line, plainText, type Trace } from '../../plot/figure.ts';
import { type Panel, panelsFigure, shortened } from '../../plot/panels.ts';
import type { Theme } from '../../plot/theme.ts';
import { percent } from '../../words.ts';
import { clusterTitle, membersOf } from '../groups.ts';

/** Points of a group are spread over this share of the distance to the next. */
const SPREAD = 0.4;
const MOST_NAMED = 16;

export function panelsAcross(clusters: number, groups: number): number {
  return Math.min(clusters, groups > 6 || clusters === 4 ? 2 : 3);
}

/** For each cluster, a point for each sample and a bar at each group's median. */
export function frequenciesFigure(
  tallies: Tally[],
  grouping: Grouping | undefined,
  names: string[],
  theme: Theme,
): Figure {
  const groups = membersOf(
    tallies.map(({ name }) => name),
    grouping,
  );
  const shares = tallies.map(frequenciesOf);
  const points = groups.flatMap(([, members], place) =>
    members.map((j, i) => ({ j, x: place + SPREAD * ((i + 0.5) / members.length - 0.5) })),
  );
  const named = groups.length <= MOST_NAMED ? groups : [];

  const panels = tallies[0].sizes.map((_, k): Panel => {
    const heights = points.map(({ j }) => 100 * shares[j][k]);
    const medians = groups.flatMap(([, members], place) => {
      // A sample with no clustered row has no shares.
      const known = members.map((j) => shares[j][k]).filter(Number.isFinite);
      return members.length > 1 ? { place, median: 100 * medianOf(known) } : [];
    });
    const bars = line(
      medians.flatMap(({ place }) => [place - 0.3, place + 0.3, null]),
      medians.flatMap(({ median }) => [median, median, null]),
      theme.ink,
      1.5,
    );
    const dots: Trace = {
      type: 'scatter',
      mode: 'markers',
      x: points.map(({ x }) => x),
      y: heights,
      text: points.map(
        ({ j }) => `<b>${plainText(tallies[j].name)}</b><br>${percent(shares[j][k])}`,
      ),
      hoverinfo: 'text',
      cliponaxis: false,
      marker: { color: theme.cluster(k + 1), size: tallies.length > 100 ? 4 : 8, opacity: 0.8 },
    };
    return {
      title: clusterTitle(k, names),
      xaxis: axis(theme, '', {
        range: [-0.6, groups.length - 0.4],
        tickvals: [...named.keys()],
        ticktext: named.map(([name]) => plainText(shortened(name, named.length > 3 ? 9 : 14))),
        showgrid: false,
        fixedrange: true,
      }),
      yaxis: axis(theme, '', {
        range: [0, 1.12 * Math.max(0.01, ...heights.filter(Number.isFinite))],
        ticksuffix: '%',
        nticks: 5,
        fixedrange: true,
      }),
      data: [bars, dots],
    };
  });
  return panelsFigure(
    panels,
    { across: panelsAcross(panels.length, groups.length), gaps: [0.26, 0.45] },
    theme,
  );
}
