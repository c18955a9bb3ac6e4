import { type CSSProperties, use, useMemo } from 'react';
import { countOf } from '../../../data/format.ts';
import type { QuantilePlot } from '../../../mixture/types.ts';
import { ClusterMark } from '../../parts/cluster-mark.tsx';
import { useSeen } from '../../parts/use-seen.ts';
import { Plot } from '../../plot/plot.tsx';
import { useTheme } from '../../plot/use-theme.ts';
import { quantileFigure } from '../figures/quantiles.ts';
import { useRun } from '../state/run.ts';
import { NoResult, ViewFrame } from './view.tsx';

const CAPTION =
  'Distances of rows from their cluster, against what the family predicts, with a 95% band. Points ' +
  'above it mean heavier tails; below it, lighter tails or rows lost to a neighbouring cluster.';

export function QuantilesView() {
  const result = useRun((run) => run.result);
  if (!result) return <NoResult />;
  const plots = use(result.quantilePlots());
  const style = { '--most-across': Math.ceil(Math.sqrt(plots.length)) } as CSSProperties;
  return (
    <ViewFrame caption={CAPTION}>
      <div className="quantile-grid" style={style}>
        {[...plots.keys()].map((index) => (
          <QuantilePanel key={index} plot={plots[index]} cluster={index + 1} />
        ))}
      </div>
    </ViewFrame>
  );
}

function QuantilePanel({ plot, cluster }: { plot: QuantilePlot; cluster: number }) {
  const theme = useTheme();
  const { ref, seen } = useSeen();
  const figure = useMemo(() => quantileFigure(plot, cluster, theme), [plot, cluster, theme]);
  return (
    <section ref={ref} className="quantile-panel">
      <header>
        <ClusterMark cluster={cluster} />
        <span className="hint">{countOf(plot.rows, 'row')}</span>
        <span className="hint truncate" title={`The law of the squared distance: ${plot.law}`}>
          {plot.law}
        </span>
      </header>
      {plot.observed.length === 0 ? (
        <p className="placeholder hint">No row is assigned to this cluster.</p>
      ) : (
        seen && <Plot figure={figure} label={`Q-Q plot of cluster ${cluster}`} />
      )}
    </section>
  );
}
