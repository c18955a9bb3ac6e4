/** The tested rows under the posterior predictive skew-normal and the fitted normal. */
import type { Axis } from '../../../cytometry/preparation/prepared-dataset.ts';
import {
  logDensityOf,
  marginOf,
  type SkewNormal,
} from '../../../inference/skew-normal/skew-normal.ts';
import type { Assessment } from '../../../mixture/diagnostics/skewness/types.ts';
import { applied, positiveCholesky } from '../../../numerics/matrix.ts';
import { clamp, plus, tabulate } from '../../../numerics/vector.ts';
import { dataAxis } from '../../plot/axis.ts';
import { axis, type Figure, type KeyEntry, line, type Trace } from '../../plot/figure.ts';
import { type Panel, panelsFigure } from '../../plot/panels.ts';
import type { Range } from '../../plot/range.ts';
import type { Theme } from '../../plot/theme.ts';
import { levelCurves } from '../shapes/level-curves.ts';
import { bars, spanOf } from './bars.ts';

/** Averaging densities respects a posterior of several modes, whose mean may fit nothing. */
const AVERAGED_DRAWS = 125;
const GRID = 56;
/** The grid reaches this many standard deviations from the mean. */
const REACH = 4.5;
const SHARES = [0.5, 0.9];

type Density = (y: number[]) => number;
type Curve = { x: number[]; y: number[] };

export function fitLegend(theme: Theme): KeyEntry[] {
  return [
    { name: 'Skew-normal', colour: theme.accent, dash: 'solid' },
    { name: 'Normal', colour: theme.ink, dash: 'dash' },
  ];
}

function meanDensity(models: SkewNormal[], columns: number[]): Density {
  const parts = models.map((model) => logDensityOf(marginOf(model, columns)));
  return (y) => parts.reduce((total, part) => total + Math.exp(part(y)), 0) / parts.length;
}

/** The grid follows the axes of the normal fit, so that it resolves highly correlated columns. */
function contours(density: Density, { xi, sigma }: SkewNormal): Curve[] {
  const lower = positiveCholesky(sigma);
  const step = (2 * REACH) / (GRID - 1);
  const place = (i: number, j: number) =>
    plus(xi, applied(lower, [i * step - REACH, j * step - REACH]));
  const at = (i: number, j: number) => density(place(i, j));
  const values = Float64Array.from({ length: GRID * GRID }, (_, node) =>
    at(Math.floor(node / GRID), node % GRID),
  );
  const cell = step * step * lower[0][0] * lower[1][1];
  const descending = values.toSorted().reverse();
  return SHARES.flatMap((share) => {
    let last = 0;
    for (let mass = 0; mass < share && last < values.length - 1; last++) {
      mass += cell * descending[last];
    }
    return levelCurves({ size: GRID, values, at }, descending[last]).map((curve) => {
      const points = curve.map(([i, j]) => place(i, j));
      return { x: points.map(([x]) => x), y: points.map(([, y]) => y) };
    });
  });
}

function profile(density: Density, [low, high]: Range): Curve[] {
  const x = tabulate(241, (i) => low + ((high - low) * i) / 240);
  return [{ x, y: x.map((value) => density([value])) }];
}

/** `columns` are one or two of the tested ones. */
export function fitFigure(
  { tested: { rows }, draws, normal }: Assessment,
  axes: Axis[],
  columns: number[],
  theme: Theme,
): Figure {
  const stride = draws.length / AVERAGED_DRAWS;
  const averaged = tabulate(AVERAGED_DRAWS, (i) => draws[Math.floor(i * stride)]);
  const [x, y] = columns.map((j) => rows.map((row) => row[j]));
  const [skewed, plain] = [averaged, [normal]].map((models) => {
    const density = meanDensity(models, columns);
    return y ? contours(density, marginOf(normal, columns)) : profile(density, spanOf(x, 0, 0.2));
  });
  const lines: Trace[] = [
    ...plain.map((curve) => ({
      ...line(curve.x, curve.y, theme.ink, 1.2),
      line: { color: theme.ink, width: 1.2, dash: 'dash' as const },
    })),
    ...skewed.map((curve) => line(curve.x, curve.y, theme.accent, 2)),
  ];
  const along = (side: 'x' | 'y', column: number, values: number[]) => {
    const drawn = [...skewed, ...plain].flatMap((curve) => curve[side]);
    return dataAxis(theme, axes[column], spanOf([...values, ...drawn], 0, 0.03));
  };

  const xaxis = along('x', columns[0], x);
  const bins = clamp(Math.round(1.5 * Math.sqrt(x.length)), 6, 60);
  const panel: Panel = y
    ? {
        xaxis,
        yaxis: along('y', columns[1], y),
        data: lines,
        cloud: {
          radius: x.length > 1000 ? 1.4 : 2.6,
          groups: [{ x, y, colour: theme.inkSoft, opacity: 0.45 }],
        },
      }
    : {
        xaxis,
        yaxis: axis(theme, 'Density', { rangemode: 'tozero' }),
        data: [bars(x, spanOf(x, 0, 0.001), bins, theme), ...lines],
      };
  return {
    ...panelsFigure([panel], { across: 1 }, theme),
    transforms: columns.map((j) => axes[j].transform),
    exported: { key: fitLegend(theme) },
  };
}
