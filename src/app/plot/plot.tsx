import type { Config, PlotlyHTMLElement } from 'plotly.js';
import { type KeyboardEvent, type ReactNode, use, useEffect, useId, useRef, useState } from 'react';
import type { Vertex } from '../../cytometry/gates/polygon.ts';
import { onDemand } from '../on-demand.ts';
import { ticksOf } from './axis.ts';
import { placePanel } from './canvas/clouds.ts';
import { createPainter } from './canvas/painter.ts';
import type { Figure } from './figure.ts';
import { ImageButtons } from './image/image-buttons.tsx';
import { ZOOM_KEYS, zoomableAxes, zoomFor } from './key-zoom.ts';
import { withLabelsApart } from './marks/labels-apart.ts';
import type { Range } from './range.ts';
import type { GateTool } from './regions/outline.ts';
import { Sketch } from './regions/sketch.tsx';
import { inTurn } from './turns.ts';
import { onPaper } from './use-theme.ts';
import './plot.css';

// Starts with the workspace, but apart from it, so that fitting need not wait for Plotly.
const loadingPlotly = onDemand(() => import('./plotly.ts'))();

const CONFIG: Partial<Config> = { displayModeBar: false, showTips: false, doubleClick: 'reset' };

export interface PlotProps {
  figure: Figure;
  /** What the plot shows, for those who cannot see it. */
  label: string;
  /** No zoom and no hover. */
  still?: boolean;
  /** Called with the `customdata` of a point that is clicked. */
  onPick?: (key: string) => void;
  /** Called after a zoom with the range of x as Plotly states it, or with nothing if it shows all. */
  onZoom?: (range: (number | string)[] | undefined) => void;
  /** While there is one, the pointer draws and does not zoom. */
  tool?: GateTool;
  /** Called with a finished outline, in the axes' coordinates and within their `ranges`. */
  onShape?: (points: Vertex[], ranges: Range[]) => void;
  /** What lies over the axes, and follows their zoom. `drawn` puts it into a saved image. */
  overlay?: {
    shown(panel: ReturnType<typeof placePanel>): ReactNode;
    drawn(figure: Figure): Figure;
  };
}

/** The changes that bring the ticks of transformed axes in step with the zoom. */
function staleTicks({ transforms = [] }: Figure, layout: Figure['layout']) {
  return transforms.flatMap((transform, i) => {
    const name = i === 0 ? 'xaxis' : 'yaxis';
    const { tickvals, ticktext, minor } = ticksOf(transform, layout[name]?.range as Range);
    if (String(tickvals) === String(layout[name]?.tickvals)) return [];
    return [
      [`${name}.tickvals`, tickvals],
      [`${name}.ticktext`, ticktext],
      [`${name}.minor.tickvals`, minor?.tickvals],
    ];
  });
}

/** Fills its parent with a figure. It suspends until Plotly has loaded. */
export function Plot(props: PlotProps) {
  const { figure, label, still = false, onPick, onZoom, tool, onShape, overlay } = props;
  const hasOverlay = overlay !== undefined;
  const plotly = use(loadingPlotly);
  const frame = useRef<HTMLDivElement>(null);
  const graph = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const drawn = useRef<{ spec: string; element: PlotlyHTMLElement }>(undefined);
  const [size, setSize] = useState<{ width: number; height: number }>();
  const [failure, setFailure] = useState<unknown>();
  const [painter] = useState(() => createPainter(setFailure));
  const [placed, setPlaced] = useState<{ label: string; panel: ReturnType<typeof placePanel> }>();
  const keysId = useId();

  useEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) =>
      setSize({ width: contentRect.width, height: contentRect.height }),
    );
    if (frame.current) observer.observe(frame.current);
    const element = graph.current;
    return () => {
      observer.disconnect();
      painter.stop();
      drawn.current = undefined;
      if (element) plotly.purge(element);
    };
  }, [plotly, painter]);

  useEffect(() => {
    if (!graph.current || !size?.width || !size.height) return;
    let current = true;
    const attach = (element: PlotlyHTMLElement) => {
      const paint = () => {
        if (!current) return;
        const layout = element.layout as Figure['layout'];
        if (hasOverlay) setPlaced({ label, panel: placePanel(layout) });
        const changes = staleTicks(figure, layout);
        // New ticks raise the event that leads back here.
        if (changes.length > 0)
          plotly.relayout(element, Object.fromEntries(changes)).catch(setFailure);
        else if (canvas.current) painter.paint(canvas.current, figure, layout);
      };
      if (!current) return;
      element.removeAllListeners('plotly_relayout');
      element.on('plotly_relayout', paint);
      element.on('plotly_relayout', () => {
        const { autorange, range } = element.layout.xaxis ?? {};
        onZoom?.(autorange ? undefined : range);
      });
      element.removeAllListeners('plotly_click');
      element.on('plotly_click', ({ points }) => onPick?.(String(points[0].customdata)));
      paint();
    };
    const draw = async () => {
      if (!current || !graph.current) return;
      // Often only the canvas has changed, and Plotly is slow to find that out.
      const spec = JSON.stringify([figure.data, figure.layout, size, still]);
      if (spec !== drawn.current?.spec) {
        // Plotly writes the user's zoom into the layout that it is given.
        const layout = withLabelsApart({ ...structuredClone(figure.layout), ...size });
        const element = await plotly.react(graph.current, figure.data, layout, {
          ...CONFIG,
          staticPlot: still,
        });
        drawn.current = { spec, element };
      }
      attach(drawn.current.element);
    };
    inTurn(draw).catch((error: unknown) => current && setFailure(error));
    return () => {
      current = false;
    };
  }, [plotly, painter, figure, size, still, onPick, onZoom, hasOverlay, label]);

  if (failure) throw failure;
  const shownLayout = () =>
    (drawn.current?.element.layout ?? { ...figure.layout, ...size }) as Figure['layout'];

  function zoom(event: KeyboardEvent) {
    const element = drawn.current?.element;
    if (!element || event.ctrlKey || event.metaKey || event.altKey) return;
    const changes = zoomFor(event.key, shownLayout(), figure.layout);
    if (!changes) return;
    event.preventDefault();
    plotly.relayoutAsUser(element, changes).catch(setFailure);
  }
  const zoomable = !still && !tool && zoomableAxes(figure.layout).length > 0;
  const keys = zoomable && { tabIndex: 0, onKeyDown: zoom, 'aria-describedby': keysId };

  return (
    <div className="plot">
      <div ref={frame} role="img" aria-label={label} {...keys}>
        {(figure.clouds || figure.rasters) && <canvas ref={canvas} />}
        <div ref={graph} />
      </div>
      {zoomable && (
        <p id={keysId} className="plot-keys">
          {ZOOM_KEYS}
        </p>
      )}
      {placed?.label === label && overlay?.shown(placed.panel)}
      {tool && onShape && (
        <Sketch key={tool + label} tool={tool} layout={shownLayout} onShape={onShape} />
      )}
      {size && (
        <ImageButtons
          name={label}
          size={figure.exported?.size ?? size}
          figure={() => {
            const shown = { ...figure, layout: shownLayout() };
            return onPaper(overlay?.drawn(shown) ?? shown);
          }}
        />
      )}
    </div>
  );
}
