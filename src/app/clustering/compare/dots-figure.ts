/** One population in every sample, by group. */
import { scaleOf, transformOf } from '../../../cytometry/transforms/transform.ts';
import { meanOf, rangeOf } from '../../../numerics/statistics.ts';
import {
  type Comparison,
  type Difference,
  soundMedians,
  unitValues,
} from '../../../study/compare/compare.ts';
import { known } from '../../../study/compare/means.ts';
import { sharesOf } from '../../../study/compare/measures.ts';
import { formatMean, formatP } from '../../../study/compare/words.ts';
import { dataAxis } from '../../plot/axis.ts';
import { axis, baseLayout, type Figure, line, plainText, type Trace } from '../../plot/figure.ts';
import { shortened } from '../../plot/panels.ts';
import type { Theme } from '../../plot/theme.ts';
import type { StudyCounts } from '../samples/use-counts.tsx';
import { vocabulary } from '../vocabulary.ts';
import { differenceTitle } from './titles.ts';

/** Points of a group are spread over this share of the distance to the next. */
const SPREAD = 0.46;

export const dotsSize = ({ groups }: Comparison) => ({
  width: Math.min(760, 160 + 110 * groups.length),
  height: 380,
});

/** A dot for each sample, a bar at each group's mean, and a line through each donor's samples. */
export function dotsFigure(
  counts: StudyCounts,
  comparison: Comparison,
  shown: Difference,
  theme: Theme,
): Figure {
  const { tallies, transforms, clusters } = counts;
  const { groups, units, isPaired } = comparison;
  const { cluster, column, cofactor, adjustedP } = shown;
  const transform = cofactor
    ? ({ kind: 'arcsinh', cofactor } as const)
    : transformOf(transforms, column ?? '');
  const values =
    column === undefined
      ? tallies.map((tally) => sharesOf(tally, 'clustered')[cluster - 1])
      : soundMedians(tallies, column, cluster - 1);
  const heights = values.map(
    column === undefined ? (share) => 100 * share : scaleOf(transform).forward,
  );
  const ofUnits = unitValues(comparison, heights);
  const across = (g: number, i: number) => g + SPREAD * ((i + 0.5) / units[g].length - 0.5);
  const points = units.flatMap((own, g) =>
    own.flatMap((unit, i) =>
      Number.isNaN(ofUnits[g][i]) ? [] : unit.map((j) => ({ j, x: across(g, i) })),
    ),
  );

  const path = (isPaired ? units[0] : []).flatMap((_, i) => [
    ...ofUnits.flatMap((own, g) => (Number.isNaN(own[i]) ? [] : { x: across(g, i), y: own[i] })),
    { x: null, y: null },
  ]);
  const joins = line(
    path.map(({ x }) => x),
    path.map(({ y }) => y),
    theme.axis,
    1.25,
  );
  const means = ofUnits.map((own) => meanOf(known(own)));
  const bars = line(
    means.flatMap((_, g) => [g - 0.32, g + 0.32, null]),
    means.flatMap((mean) => [mean, mean, null]),
    theme.ink,
    2,
  );
  const subject = column === undefined ? 'abundance' : 'markers';
  const dots: Trace = {
    type: 'scatter',
    mode: 'markers',
    x: points.map(({ x }) => x),
    y: points.map(({ j }) => heights[j]),
    text: points.map(
      ({ j }) =>
        `<b>${plainText(tallies[j].name)}</b><br>${plainText(formatMean(values[j], subject))}`,
    ),
    hoverinfo: 'text',
    cliponaxis: false,
    marker: {
      color: theme.cluster(clusters[cluster - 1].colour),
      size: points.length > 60 ? 6 : 10,
      line: { color: theme.surface, width: 1 },
    },
  };

  const [low, high] = rangeOf(points.length > 0 ? points.map(({ j }) => heights[j]) : [0]);
  const room = 0.12 * (high - low) || 0.5;
  const yaxis =
    column === undefined
      ? axis(theme, `% of clustered ${vocabulary().row}s`, {
          range: [-0.03 * (high || 1), 1.1 * high || 1],
        })
      : dataAxis(theme, { title: `Median ${column}`, transform }, [low - room, high + room]);
  const letters = Math.max(9, Math.floor(34 / groups.length));
  const xaxis = axis(theme, '', {
    range: [-0.6, groups.length - 0.4],
    tickvals: [...groups.keys()],
    ticktext: groups.map(
      (group, g) => `${plainText(shortened(group, letters))}<br>n = ${shown.samples[g]}`,
    ),
    tickfont: { size: 12, color: theme.ink },
    automargin: true,
    ticklabeloverflow: 'allow',
    showgrid: false,
  });
  const test =
    adjustedP === null ? 'Not tested' : `Adjusted p ${formatP(adjustedP).replace(/^(?=\d)/, '= ')}`;
  const title = {
    text: `<b>${plainText(shortened(differenceTitle(counts.clusters, shown), 36))}</b><br>${plainText(test)}`,
    xref: 'paper',
    yref: 'paper',
    x: 0,
    y: 1,
    xanchor: 'left',
    yanchor: 'bottom',
    yshift: 6,
    align: 'left',
    showarrow: false,
    font: { size: 13, color: theme.ink },
  } as const;
  return {
    data: [joins, bars, dots],
    layout: {
      ...baseLayout(theme, { t: 52, l: 60, r: 12 }),
      xaxis: { ...xaxis, fixedrange: true },
      yaxis: { ...yaxis, fixedrange: true },
      annotations: [title],
    },
    exported: { size: dotsSize(comparison) },
  };
}
