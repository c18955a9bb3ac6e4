import type { QuantilePlot } from '../../../mixture/types.ts';
import { axis, baseLayout, type Figure, line } from '../../plot/figure.ts';
import type { Theme } from '../../plot/theme.ts';

/** Distances, not their squares: under heavy tails the squares leave all but a few points at zero. */
const roots = (squares: number[]) => squares.map(Math.sqrt);

/** A plot of some rows takes its axes from `whole`, the plot of them all. */
export function quantileFigure(
  plot: QuantilePlot,
  colour: number,
  theme: Theme,
  whole = plot,
): Figure {
  const expected = roots(plot.expected);
  const observed = roots(plot.observed);
  const widest = Math.max(...roots(whole.expected));
  // The envelope flares at its end, and would set the scale if it were let to.
  const highest = Math.max(widest, ...roots(whole.observed));
  return {
    data: [
      {
        ...line(
          [...expected, ...expected.toReversed()],
          [...roots(plot.lower), ...roots(plot.upper).reverse()],
          theme.fill,
          0,
        ),
        fill: 'toself',
        fillcolor: theme.fill,
      },
      line([0, 1.05 * widest], [0, 1.05 * widest], theme.inkSoft, 1),
      {
        type: 'scatter',
        mode: 'markers',
        x: expected,
        y: observed,
        marker: { color: theme.cluster(colour), size: 5, opacity: 0.85 },
        hovertemplate: 'Expected %{x:.3~g}<br>Observed %{y:.3~g}<extra></extra>',
      },
    ],
    layout: {
      ...baseLayout(theme, { l: 46, r: 8, t: 6, b: 42 }),
      xaxis: axis(theme, 'Expected distance', { range: [0, 1.05 * widest], nticks: 6 }),
      yaxis: axis(theme, 'Observed distance', { range: [0, 1.1 * highest], nticks: 6 }),
    },
  };
}
