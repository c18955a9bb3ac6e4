import type { Vertex } from '../../../cytometry/gates/polygon.ts';
import { createRandom, sampleIndices } from '../../../numerics/random.ts';
import { padded, quantile, spreadOf } from '../../plot/density/spread.ts';
import { axis, baseLayout, type Figure, line, type Trace } from '../../plot/figure.ts';
import { arrowsTrace } from '../../plot/marks/arrows.ts';
import { badge } from '../../plot/marks/badge.ts';
import { MOVABLE } from '../../plot/marks/labels-apart.ts';
import type { Range } from '../../plot/range.ts';
import type { Theme } from '../../plot/theme.ts';
import type { Result } from '../state/run.ts';

const MOST_POINTS = 20_000;
const MOST_HOVER_TARGETS = 1500;
/** In a strip plot, each cluster's points are spread over this share of the way to the next. */
const STRIP = 0.5;

const median = (values: number[]) => quantile(Float64Array.from(values).sort(), 0.5);

/** Each row's expected factors, and each component's ζ as an arrow from its ξ. One factor gives a strip for each cluster. */
export function scoresFigure(
  { assignments, clusters, fit }: Result,
  pair: Vertex,
  theme: Theme,
): Figure {
  const { cluster, latent = [] } = assignments;
  const isStrip = latent.length === 1;
  const [across, up] = pair.map((k) => latent[isStrip ? 0 : k].values);
  const random = createRandom(1);
  const rows = [...sampleIndices(cluster.length, MOST_POINTS, random)].filter(
    (row) => !Number.isNaN(across[row]),
  );

  const groups = clusters.map(({ number, colour, components }) => {
    const own = rows.filter((row) => cluster[row] === number);
    const at = (vector: number[]): Vertex =>
      isStrip ? [vector[0], number - 0.38] : [vector[pair[0]], vector[pair[1]]];
    const arrows = components.flatMap((g) => {
      const { location, skewness } = fit.model.components[g];
      return skewness
        ? { from: at(location), to: at(location.map((value, k) => value + skewness[k])) }
        : [];
    });
    return {
      number,
      palette: colour,
      rows: own,
      arrows,
      x: own.map((row) => across[row]),
      y: own.map((row) => (isStrip ? number + STRIP * (random.uniform() - 0.5) : up[row])),
    };
  });

  const hover: Trace = {
    type: 'scatter',
    mode: 'markers',
    x: groups.flatMap(({ x }) => x),
    y: groups.flatMap(({ y }) => y),
    text: groups.flatMap(({ rows: own, number }) =>
      own.map((row) => `Row ${row + 1}, cluster ${number}`),
    ),
    hoverinfo: 'text',
    marker: { opacity: 0 },
  };
  const rangeOf = (values: Float32Array): Range => padded(spreadOf(values).near);
  const stripAxis = {
    range: [0.4, clusters.length + 0.6],
    dtick: 1,
    showgrid: false,
    fixedrange: true,
  };
  const few = rows.length <= MOST_HOVER_TARGETS;
  return {
    data: [
      few ? hover : line([], [], theme.ink, 0),
      ...groups.map(({ arrows }) => arrowsTrace(arrows, theme.ink)),
    ],
    clouds: [
      {
        axes: '',
        radius: few ? 2.8 : 1.2,
        groups: groups.map(({ x, y, palette }) => ({
          x,
          y,
          colour: theme.cluster(palette),
          opacity: 0.7,
        })),
      },
    ],
    layout: {
      ...baseLayout(theme),
      xaxis: axis(theme, `Factor ${isStrip ? 1 : pair[0] + 1}`, { range: rangeOf(across) }),
      yaxis: isStrip
        ? axis(theme, 'Cluster', stripAxis)
        : axis(theme, `Factor ${pair[1] + 1}`, { range: rangeOf(up) }),
      annotations: groups.flatMap(({ number, palette, x, y }) =>
        isStrip || x.length === 0
          ? []
          : {
              ...badge(number, [median(x), median(y)], theme, palette),
              ...MOVABLE,
            },
      ),
    },
  };
}
