import { useMemo } from 'react';
import { countOf } from '../../../data/format.ts';
import type { Fit } from '../../../mixture/types.ts';
import { Placeholder } from '../../parts/placeholder.tsx';
import { Plot } from '../../plot/plot.tsx';
import { useTheme } from '../../plot/use-theme.ts';
import { traceFigure } from '../figures/trace.ts';
import { type Climb, useRun } from '../state/run.ts';
import { NoResult, ViewFrame } from './view.tsx';

export function TraceView() {
  const fit = useRun((run) => run.result?.fit);
  const climb = useRun((run) => run.climb);
  const theme = useTheme();
  const trace = fit?.trace ?? climb?.trace;
  const figure = useMemo(() => trace && traceFigure(trace, theme), [trace, theme]);
  if (!figure) return <NoResult />;
  if (fit?.learnt)
    return (
      <Placeholder title="There is no single climb">
        Each class was fitted to its own rows.
      </Placeholder>
    );

  return (
    <ViewFrame caption={captionOf(fit, climb)}>
      <Plot figure={figure} label="Log-likelihood at each iteration" />
    </ViewFrame>
  );
}

function captionOf(fit: Fit | undefined, climb: Climb | undefined): string {
  if (fit?.found?.cut)
    return 'The groups come from a tree, not from EM. EM fits each group’s shape to a sample of its own rows, and this is the sum of those climbs, set to end at the log-likelihood of all rows.';
  if (fit?.found && fit.model.factors)
    return 'A few steps of EM from the groups that were found. It stops early, so as not to drift away from them.';
  if (fit?.found && new Set(fit.found.groups).size > 1)
    return 'EM fits each group’s shape to its own rows. The last step releases the rows from their groups, so that each counts under every shape.';
  if (fit?.found)
    return 'EM fits one skewed shape to the rows, until there is next to nothing left to gain.';
  const subject =
    climb && !fit
      ? `The leading start with ${countOf(climb.model.components.length, 'component')}, on ${countOf(climb.rows, 'row')}.`
      : 'The winning start, on all fitted rows.';
  return `${subject} EM climbs until there is next to nothing left to gain.`;
}
