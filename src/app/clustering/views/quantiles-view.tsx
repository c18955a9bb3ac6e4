import { type CSSProperties, use, useDeferredValue, useMemo } from 'react';
import { countOf } from '../../../data/format.ts';
import type { QuantilePlot } from '../../../mixture/types.ts';
import { useSeen } from '../../parts/use-seen.ts';
import { Plot } from '../../plot/plot.tsx';
import { useTheme } from '../../plot/use-theme.ts';
import { quantileFigure } from '../figures/quantiles.ts';
import { ComponentMark } from '../populations/cluster-mark.tsx';
import { type Cluster, clusterHolding } from '../populations/grouping.ts';
import { useSamples, useShown } from '../samples/shown/shown.ts';
import { maskOf } from '../samples/shown/subsets.ts';
import { useRun } from '../state/run.ts';
import { NoResult, ViewFrame } from './view.tsx';

const CAPTION =
  'Distances of rows from their component, against what the family predicts, with a 95% band. Points ' +
  'above it mean heavier tails; below it, lighter tails or rows lost to a neighbour.';

const WIDENED_CAPTION =
  'Distances of rows from their component, against what the family predicts, with a 95% band. These ' +
  'components were kept wide for merging, so points below the band are to be expected.';

const NO_TEST = 'The band allows for no difference between samples, and is no test of one.';

export function QuantilesView() {
  const result = useRun((run) => run.result);
  const samples = useSamples();
  // The last sample's plots stay until the next are ready.
  const shown = useDeferredValue(useShown());
  if (!result) return <NoResult />;
  const { analysis, fit } = result;
  const whole = use(analysis.quantilePlots());
  const plots =
    shown && shown.samples === samples ? use(analysis.quantilePlotsAmong(maskOf(shown))) : whole;
  const caption = fit.model.leastVariances ? WIDENED_CAPTION : CAPTION;
  const style = { '--most-across': Math.ceil(Math.sqrt(plots.length)) } as CSSProperties;
  return (
    <ViewFrame follows="model" caption={samples ? `${caption} ${NO_TEST}` : caption}>
      <div className="quantile-grid" style={style}>
        {[...plots.keys()].map((index) => (
          <QuantilePanel
            key={index}
            plot={plots[index]}
            whole={whole[index]}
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
  whole: QuantilePlot;
  component: number;
  clusters: Cluster[];
}

function QuantilePanel({ plot, whole, component, clusters }: QuantilePanelProps) {
  const colour = clusterHolding(clusters, component)?.colour ?? 0;
  const theme = useTheme();
  const { ref, seen } = useSeen();
  const figure = useMemo(
    () => quantileFigure(plot, colour, theme, whole),
    [plot, colour, theme, whole],
  );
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
