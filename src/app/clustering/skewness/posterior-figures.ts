import { ENTRIES } from '../../../mixture/diagnostics/skewness/posterior.ts';
import { SYMBOLS } from '../../../mixture/diagnostics/skewness/report.ts';
import type { Assessment, ParameterName } from '../../../mixture/diagnostics/skewness/types.ts';
import { axis, type Figure, line, type Trace } from '../../plot/figure.ts';
import { type Panel, panelsFigure } from '../../plot/panels.ts';
import type { Theme } from '../../plot/theme.ts';
import { bars, spanOf } from './bars.ts';

const BINS = 40;

/** A histogram of each entry of a parameter, and for ψ the draws of a pair of its entries. */
export function posteriorFigure(
  { draws, estimates, tested }: Assessment,
  parameter: ParameterName,
  pair: number[],
  theme: Theme,
): Figure {
  const entries = draws.map(ENTRIES[parameter]);
  const valuesOf = (j: number) => entries.map((entry) => entry[j]);
  const rangeOf = (j: number) => spanOf(valuesOf(j), parameter === 'alpha' ? 0.02 : 0.001);
  const own = estimates.filter((estimate) => estimate.parameter === parameter);

  const panels = own.map(({ columns, skewNormalFit: fitted }, j): Panel => {
    const histogram = bars(valuesOf(j), rangeOf(j), BINS, theme);
    const top = 1.05 * Math.max(...(histogram.y as number[]));
    const marks: Trace[] = (fitted === undefined ? [] : [fitted]).map((x) => ({
      ...line([x, x], [0, top], theme.accent, 1.5),
      line: { color: theme.accent, width: 1.5, dash: 'dash' },
    }));
    return {
      title: `${SYMBOLS[parameter]} of ${columns.join(' and ')}`,
      xaxis: axis(theme, '', { range: rangeOf(j) }),
      yaxis: axis(theme, '', { range: [0, top], visible: false }),
      data: [histogram, ...marks],
    };
  });

  if (parameter === 'psi' && pair.length === 2) {
    const [x, y] = pair.map(valuesOf);
    const [xaxis, yaxis] = pair.map((j) =>
      axis(theme, `ψ of ${tested.columns[j]}`, {
        range: rangeOf(j),
        zeroline: true,
        zerolinecolor: theme.axis,
      }),
    );
    const groups = [{ x, y, colour: theme.accent, opacity: 0.2 }];
    panels.push({ xaxis, yaxis, cloud: { radius: 1.3, groups } });
  }
  const across = Math.ceil(Math.sqrt(panels.length));
  return panelsFigure(panels, { across, gaps: [0.3, 0.45] }, theme);
}

/** The rounds of adaptation, and then the final draws. */
export function samplerFigure({ iterations, evidence }: Assessment, theme: Theme): Figure {
  const rounds = [...iterations, evidence];
  const x = rounds.map((_, i) => i + 1);
  const panel = (title: string, y: number[], rangemode: 'tozero' | 'normal'): Panel => ({
    title,
    xaxis: axis(theme, 'Iteration'),
    yaxis: axis(theme, '', { rangemode }),
    data: [{ ...line(x, y, theme.accent, 1.5), mode: 'lines+markers', hoverinfo: 'x+y' }],
  });
  const shares = rounds.map(({ ess, particles }) => (100 * ess) / particles);
  const logs = rounds.map(({ logB10 }) => logB10);
  return panelsFigure(
    [
      panel('Effective sample size, % of particles', shares, 'tozero'),
      panel('log B₁₀', logs, 'normal'),
    ],
    { across: 2, shared: 'x' },
    theme,
  );
}
