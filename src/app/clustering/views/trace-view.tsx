import { useMemo } from 'react';
import { countOf } from '../../../data/format.ts';
import { Plot } from '../../plot/plot.tsx';
import { useTheme } from '../../plot/use-theme.ts';
import { traceFigure } from '../figures/trace.ts';
import { useRun } from '../state/run.ts';
import { NoResult, ViewFrame } from './view.tsx';

export function TraceView() {
  const fit = useRun((run) => run.result?.fit);
  const climb = useRun((run) => run.climb);
  const theme = useTheme();
  const trace = fit?.trace ?? climb?.trace;
  const figure = useMemo(() => trace && traceFigure(trace, theme), [trace, theme]);
  if (!figure) return <NoResult />;

  const subject =
    climb && !fit
      ? `The leading start with ${countOf(climb.model.components.length, 'component')}, on ${countOf(climb.rows, 'row')}.`
      : 'The winning start, on all fitted rows.';
  return (
    <ViewFrame caption={`${subject} EM climbs until there is next to nothing left to gain.`}>
      <Plot figure={figure} label="Log-likelihood at each iteration" />
    </ViewFrame>
  );
}
