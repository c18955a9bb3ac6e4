import { Suspense, useDeferredValue, useMemo } from 'react';
import type { Vertex } from '../../data/polygon.ts';
import { Placeholder } from '../parts/placeholder.tsx';
import { type DensityContent, densityFigure } from './density-figure.ts';
import { reachBeyond, type Tool } from './outline.ts';
import { Plot } from './plot.tsx';
import { padded, spreadOf } from './spread.ts';
import { useSummaries } from './use-summaries.ts';
import { useTheme } from './use-theme.ts';

interface Drawing {
  /** Without one, dragging zooms. */
  tool?: Tool;
  /** In transformed values. An outline along an edge reaches out to the rows that are piled there. */
  onShape?: (points: Vertex[]) => void;
}

/** Every row of two columns, coloured by density, on which outlines are shown and drawn. */
export function DensityPlot({ x, y, axes, mask, outlines, ...drawing }: DensityContent & Drawing) {
  // The old picture stays while new columns are being measured.
  const content = useDeferredValue(
    useMemo(() => ({ x, y, axes, mask, outlines }), [x, y, axes, mask, outlines]),
  );
  const outdated = content.x !== x || content.y !== y;
  return (
    <Suspense fallback={<Placeholder busy title="Drawing" />}>
      <MeasuredPlot content={content} {...(outdated ? {} : drawing)} />
    </Suspense>
  );
}

function MeasuredPlot({ content, tool, onShape }: Drawing & { content: DensityContent }) {
  const { x, y, axes } = content;
  useSummaries([x, y]);
  const theme = useTheme();
  const figure = useMemo(() => densityFigure(content, theme), [content, theme]);
  const whole = [x, y].map((values) => padded(spreadOf(values).whole));
  return (
    <Plot
      figure={figure}
      label={`Density plot of ${axes[1].title} against ${axes[0].title}`}
      tool={tool}
      onShape={(points, ranges) => onShape?.(reachBeyond(points, ranges, whole))}
    />
  );
}
