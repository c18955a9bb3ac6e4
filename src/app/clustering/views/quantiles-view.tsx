import { type CSSProperties, use, useMemo } from 'react';
import { countOf } from '../../../data/format.ts';
import type { QuantilePlot } from '../../../mixture/types.ts';
import { useSeen } from '../../parts/use-seen.ts';
import { Plot } from '../../plot/plot.tsx';
import { useTheme } from '../../plot/use-theme.ts';
import { quantileFigure } from '../figures/quantiles.ts';
import { ComponentMark } from '../populations/cluster-mark.tsx';
import { type Cluster, clusterHolding } from '../populations/grouping.ts';
import { useRun } from '../state/run.ts';
import { NoResult, ViewFrame } from './view.tsx';

const CAPTION =
  'Distances of rows from their component, against what the family predicts, with a 95% band. Points ' +
  'above it mean heavier tails; below it, lighter tails or rows lost to a neighbour.';

const WIDENED_CAPTION =
  'Distances of rows from their component, against what the family predicts, with a 95% band. These ' +
  'components were kept wide for merging, so points below the band are to be expected.';

export function QuantilesView() {
  const result = useRun((run) => run.result);
  if (!result) return <NoResult />;
  const plots = use(result.analysis.quantilePlots());
  const style = { '--most-across': Math.ceil(Math.sqrt(plots.length)) } as CSSProperties;
  return (
    <ViewFrame caption={result.fit.model.leastVariances ? WIDENED_CAPTION : CAPTION}>
      <div className="quantile-grid" style={style}>
        {[...plots.keys()].map((index) => (
          <QuantilePanel
            key={index}
            plot={plots[index]}
            component={index}
            clusters={result.clusters}
          />
        ))}
      </div>
    </ViewFrame>
  );
}

interface QuantilePanelProps {
  plot: QuantilePlot;
  component: number;
  clusters: Cluster[];
}

function QuantilePanel({ plot, component, clusters }: QuantilePanelProps) {
  const colour = clusterHolding(clusters, component)?.colour ?? 0;
  const theme = useTheme();
  const { ref, seen } = useSeen();
  const figure = useMemo(() => quantileFigure(plot, colour, theme), [plot, colour, theme]);
  return (
    <section ref={ref} className="quantile-panel">
      <header>
        <ComponentMark component={component} clusters={clusters} />
        <span className="hint truncate" title={`The law of the squared distance: ${plot.law}`}>
          {countOf(plot.rows, 'row')} · {plot.law}
        </span>
      </header>
      {plot.observed.length === 0 ? (
        <p className="placeholder hint">No row is assigned to this component.</p>
      ) : (
        seen && <Plot figure={figure} label={`Q-Q plot of component ${component + 1}`} />
      )}
    </section>
  );
}
