import { useCallback, useEffect, useMemo, useRef, useState } from 'react';
import {
  listedPopulations,
  type PopulationStatistics,
} from '../../../cytometry/markers/populations.ts';
import { Placeholder } from '../../parts/placeholder.tsx';
import { Plot } from '../../plot/plot.tsx';
import { useTheme } from '../../plot/use-theme.ts';
import { ViewFrame } from '../views/view.tsx';
import { ClusterButtons } from './cluster-buttons.tsx';
import { type PanelProps, useStatistics } from './panel.ts';
import { ridgeFigure, ridgeHeight } from './ridge-figure.ts';

const CAPTION =
  'Each histogram counts every row of its cluster and is scaled to its own peak; a tick marks the ' +
  'median. Far values pile up at the ends. Click a cluster to select its rows.';

export function Histograms(props: PanelProps) {
  const { statistics } = useStatistics(props);
  const { toggle } = props.selection;
  const onPick = useCallback((number: string) => toggle(Number(number)), [toggle]);
  if (!statistics) return <Placeholder busy title="Counting rows" />;
  const gridAutoRows = ridgeHeight(listedPopulations(statistics).length);
  return (
    <ViewFrame follows="rows" tools={<ClusterButtons {...props} />} caption={CAPTION}>
      <div className="ridge-grid" style={{ gridAutoRows: `${gridAutoRows}px` }}>
        {statistics.markers.map(({ name }, j) => (
          <Ridges key={name} statistics={statistics} j={j} onPick={onPick} />
        ))}
      </div>
    </ViewFrame>
  );
}

interface RidgesProps {
  statistics: PopulationStatistics;
  j: number;
  onPick(number: string): void;
}

/** Drawn only while in view, so that a selection does not redraw fifty plots. */
function Ridges({ statistics, j, onPick }: RidgesProps) {
  const theme = useTheme();
  const place = useRef<HTMLDivElement>(null);
  const [inView, setInView] = useState(false);
  useEffect(() => {
    const observer = new IntersectionObserver((entries) =>
      setInView(entries[entries.length - 1].isIntersecting),
    );
    if (place.current) observer.observe(place.current);
    return () => observer.disconnect();
  }, []);
  const figure = useMemo(
    () => inView && ridgeFigure(statistics, j, theme),
    [inView, statistics, j, theme],
  );
  const label = `Histograms of ${statistics.markers[j].title} by cluster`;
  return <div ref={place}>{figure && <Plot figure={figure} label={label} onPick={onPick} />}</div>;
}
