import type { Config, PlotlyHTMLElement } from 'plotly.js';
import { use, useEffect, useRef, useState } from 'react';
import { paintClouds } from './clouds.ts';
import type { Figure } from './figure.ts';
import './plot.css';

// Starts with the workspace, but apart from it, so that fitting need not wait for Plotly.
const loadingPlotly = import('./plotly.ts');

const CONFIG: Partial<Config> = { displayModeBar: false, showTips: false, doubleClick: 'reset' };

interface PlotProps {
  figure: Figure;
  /** What the plot shows, for those who cannot see it. */
  label: string;
  /** No zoom and no hover. */
  still?: boolean;
  /** Called with the `customdata` of a point that is clicked. */
  onPick?: (key: string) => void;
}

/** Fills its parent with a figure. It suspends until Plotly has loaded. */
export function Plot({ figure, label, still = false, onPick }: PlotProps) {
  const plotly = use(loadingPlotly);
  const frame = useRef<HTMLDivElement>(null);
  const graph = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const [size, setSize] = useState<{ width: number; height: number }>();
  const [failure, setFailure] = useState<unknown>();

  useEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) =>
      setSize({ width: contentRect.width, height: contentRect.height }),
    );
    if (frame.current) observer.observe(frame.current);
    const element = graph.current;
    return () => {
      observer.disconnect();
      if (element) plotly.purge(element);
    };
  }, [plotly]);

  useEffect(() => {
    if (!graph.current || !size?.width || !size.height) return;
    let current = true;
    const attach = (element: PlotlyHTMLElement) => {
      const paint = () => {
        if (!current || !canvas.current || !figure.clouds) return;
        paintClouds(canvas.current, figure.clouds, element.layout as Figure['layout']);
      };
      if (!current) return;
      element.removeAllListeners('plotly_relayout');
      element.on('plotly_relayout', paint);
      element.removeAllListeners('plotly_click');
      element.on('plotly_click', ({ points }) => onPick?.(String(points[0].customdata)));
      paint();
    };
    // Plotly writes the user's zoom into the layout that it is given.
    const layout = { ...structuredClone(figure.layout), ...size };
    plotly
      .react(graph.current, figure.data, layout, { ...CONFIG, staticPlot: still })
      .then(attach)
      .catch((error: unknown) => current && setFailure(error));
    return () => {
      current = false;
    };
  }, [plotly, figure, size, still, onPick]);

  if (failure) throw failure;
  return (
    <div ref={frame} className="plot" role="img" aria-label={label}>
      {figure.clouds && <canvas ref={canvas} />}
      <div ref={graph} />
    </div>
  );
}
