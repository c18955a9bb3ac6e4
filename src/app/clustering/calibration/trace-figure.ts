import type { Calibration } from '../../../mixture/calibration/types.ts';
import { rangeOf } from '../../../numerics/statistics.ts';
import { axis, type Figure, line, type Trace } from '../../plot/figure.ts';
import { panelsFigure } from '../../plot/panels.ts';
import type { Theme } from '../../plot/theme.ts';

/** The log-likelihood and the number of clusters by sweep. The burn-in is grey. */
export function traceFigure({ trace, options: { burnIn } }: Calibration, theme: Theme): Figure {
  const sweeps = trace.logLik.map((_, i) => i + 1);
  const parts = (values: number[], shape: 'linear' | 'hv'): Trace[] =>
    [
      line(sweeps.slice(0, burnIn + 1), values.slice(0, burnIn + 1), theme.cluster(0), 1.2),
      line(sweeps.slice(burnIn), values.slice(burnIn), theme.accent, 1.2),
    ].map((part) => ({ ...part, line: { ...part.line, shape }, hoverinfo: 'x+y' }));
  const along = (title: string) => axis(theme, title, { range: [0, sweeps.length] });
  const [, most] = rangeOf(trace.clusters);
  const panels = [
    {
      title: 'Log-likelihood',
      xaxis: along(''),
      yaxis: axis(theme),
      data: parts(trace.logLik, 'linear'),
    },
    {
      title: 'Clusters with at least 1% of the rows',
      xaxis: along('Sweep'),
      yaxis: axis(theme, '', { range: [0, most + 0.5], dtick: Math.ceil(most / 6) }),
      data: parts(trace.clusters, 'hv'),
    },
  ];
  return panelsFigure(panels, { across: 1, gaps: [0, 0.5], shared: 'x' }, theme);
}
