import { Suspense, useCallback, useMemo, useState } from 'react';
import type { ChartContent } from '../../../inference/report.ts';
import { memoWeakly } from '../../memo.ts';
import { Placeholder } from '../../parts/placeholder.tsx';
import { useSeen } from '../../parts/use-seen.ts';
import { SeriesKey } from '../../plot/marks/series-key.tsx';
import { Plot } from '../../plot/plot.tsx';
import type { Range } from '../../plot/range.ts';
import { useTheme } from '../../plot/use-theme.ts';
import { windowOf } from '../charts/axes.ts';
import { drawChart, withRowMarked } from '../charts/figure.ts';
import type { Session } from '../session.ts';

let charts = 0;
const serialOf = memoWeakly<ChartContent, number>(() => ++charts);

interface ChartProps {
  session: Session;
  title: string;
  chart: ChartContent;
}

export function Chart({ session: { useStore }, title, chart }: ChartProps) {
  const theme = useTheme();
  const row = useStore((state) => state.row);
  const { ref, seen } = useSeen();
  const [zoom, setZoom] = useState<{ chart: ChartContent; window?: Range }>();
  const window = zoom?.chart === chart ? zoom.window : undefined;
  const drawn = useMemo(() => drawChart(chart, theme, window), [chart, theme, window]);
  const figure = useMemo(() => {
    const marked = withRowMarked(drawn.figure, chart, theme, row);
    // The user's zoom lasts for as long as the chart does.
    return { ...marked, layout: { ...marked.layout, uirevision: serialOf(chart) } };
  }, [drawn, chart, theme, row]);

  const pick = useCallback(
    (key: string) => /^\d+$/.test(key) && useStore.setState({ row: Number(key) }),
    [useStore],
  );
  const follow = useCallback(
    (range?: (number | string)[]) => setZoom({ chart, window: range && windowOf(chart.x, range) }),
    [chart],
  );
  const followsZoom = drawn.thinned !== undefined || window !== undefined;

  return (
    <>
      <div ref={ref} className="model-chart">
        <Suspense fallback={<Placeholder busy title="Drawing" />}>
          {seen && (
            <Plot
              figure={figure}
              label={title}
              onPick={pick}
              onZoom={followsZoom ? follow : undefined}
            />
          )}
        </Suspense>
      </div>
      {drawn.key.length > 0 && <SeriesKey entries={drawn.key} />}
      {drawn.thinned && <p className="hint">{drawn.thinned} Zoom in to see more.</p>}
    </>
  );
}
