import { Suspense, useCallback, useDeferredValue, useMemo } from 'react';
import { canonical } from '../../canonical.ts';
import { Placeholder } from '../../parts/placeholder.tsx';
import { useLatest } from '../../parts/use-latest.ts';
import { Plot, type PlotProps } from '../plot.tsx';
import { binMarkedRows } from '../raster/rasteriser.ts';
import { reachBeyond } from '../regions/outline.ts';
import { useTheme } from '../use-theme.ts';
import { binsOf } from './bins.ts';
import { binnedFigure, type DensityContent, densityFigure } from './density-figure.ts';
import { padded, spreadOf } from './spread.ts';
import { useSummaries } from './use-summaries.ts';

type Drawing = Pick<PlotProps, 'tool' | 'onShape' | 'overlay'>;

/** Every row of two columns, coloured by density, or the histogram of one. */
export function DensityPlot({ x, y, axes, mask, selected, ...drawing }: DensityContent & Drawing) {
  // The old picture stays while new columns are being measured.
  const content = useDeferredValue(
    useMemo(() => ({ x, y, axes, mask, selected }), [x, y, axes, mask, selected]),
  );
  // New values on the same axes, as after compensation, must not end a drag or a sketch.
  const outdated = canonical(content.axes) !== canonical(axes);
  return (
    <Suspense fallback={<Placeholder busy title="Drawing" />}>
      <MeasuredPlot content={content} {...(outdated ? {} : drawing)} />
    </Suspense>
  );
}

function useLayers({ x, y, mask, selected }: DensityContent) {
  const binned = useLatest(
    useCallback(async () => {
      if (y) return undefined;
      const masks = selected ? [mask, selected] : [mask];
      return {
        x,
        layers: await Promise.all(masks.map((m) => (m ? binMarkedRows(x, m) : binsOf(x)))),
      };
    }, [x, y, mask, selected]),
  );
  return binned?.x === x ? binned.layers : undefined;
}

function MeasuredPlot({ content, tool, onShape, overlay }: Drawing & { content: DensityContent }) {
  const { x, y, axes } = content;
  const columns = y ? [x, y] : [x];
  useSummaries(columns);
  const theme = useTheme();
  const layers = useLayers(content);
  const figure = useMemo(
    () =>
      y ? densityFigure({ ...content, y }, theme) : binnedFigure(content, layers ?? [], theme),
    [content, y, layers, theme],
  );
  // A free outline along an edge reaches out to the rows that are piled there.
  const whole = columns.map((values) => padded(spreadOf(values).whole));
  const reaches = tool === 'polygon' || tool === 'lasso';
  return (
    <Plot
      figure={figure}
      label={
        y
          ? `Density plot of ${axes[1].title} against ${axes[0].title}`
          : `Histogram of ${axes[0].title}`
      }
      tool={tool}
      overlay={overlay}
      onShape={(points, ranges) =>
        onShape?.(reaches ? reachBeyond(points, ranges, whole) : points, ranges)
      }
    />
  );
}
