import { axis, baseLayout, type Figure, line } from '../../plot/figure.ts';
import type { Theme } from '../../plot/theme.ts';

const MOST_MARKERS = 80;

/** The log-likelihood above and, on a log scale, each iteration's gain below: EM's slow end. */
export function traceFigure(trace: number[], theme: Theme): Figure {
  const iterations = [...trace.keys()];
  const gains = trace.map((value, i) => (value > trace[i - 1] ? value - trace[i - 1] : null));
  const series = (y: (number | null)[], colour: string, width: number, hover: string) => ({
    ...line(iterations, y, colour, width),
    mode: trace.length <= MOST_MARKERS ? ('lines+markers' as const) : ('lines' as const),
    marker: { size: 5 },
    hoverinfo: undefined,
    hovertemplate: `Iteration %{x}<br>${hover}<extra></extra>`,
  });
  return {
    data: [
      series(trace, theme.accent, 2, 'Log-likelihood %{y:,.3f}'),
      { ...series(gains, theme.inkSoft, 1.2, 'Gain %{y:.3~g}'), yaxis: 'y2' },
    ],
    layout: {
      ...baseLayout(theme, { l: 88, t: 24 }),
      xaxis: axis(theme, 'Iteration', { anchor: 'y2', dtick: trace.length < 8 ? 1 : undefined }),
      yaxis: axis(theme, 'Log-likelihood', { domain: [0.38, 1], tickformat: ',~f' }),
      yaxis2: axis(theme, 'Gain per iteration', {
        domain: [0, 0.32],
        type: 'log',
        nticks: 6,
        tickformat: '~g',
      }),
    },
  };
}
