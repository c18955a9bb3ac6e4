import { useEffect, useRef } from 'react';
import { present } from '../../../../data/sample.ts';
import { medianOf } from '../../../../numerics/statistics.ts';
import { clamp } from '../../../../numerics/vector.ts';
import { useTheme } from '../../../plot/use-theme.ts';
import { labelsOf } from '../live-histogram.tsx';
import type { PreviewAxis } from './use-preview.ts';

const placeOn = ({ range: [low, high] }: PreviewAxis, value: number) =>
  clamp((value - low) / (high - low), 0, 1);

interface PairPlotProps {
  x: PreviewAxis;
  y: PreviewAxis;
  /** Of the canvas's side. */
  pixels: number;
}

/** A bare canvas, since dozens must follow one slider. The line is at the median of the events that are dim along x. */
export function PairPlot({ x, y, pixels }: PairPlotProps) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const theme = useTheme();
  useEffect(() => {
    const pen = canvas.current?.getContext('2d');
    if (!pen) return;
    const dot = Math.max(1.5, pixels / 200);
    const side = pixels - dot;
    pen.clearRect(0, 0, pixels, pixels);
    pen.globalAlpha = 0.35;
    pen.fillStyle = theme.accent;
    for (const [row, value] of x.values.entries())
      pen.fillRect(side * placeOn(x, value), side * (1 - placeOn(y, y.values[row])), dot, dot);

    const middle = medianOf(present(x.values));
    const level = medianOf(present(y.values.filter((_, row) => x.values[row] <= middle)));
    pen.globalAlpha = 0.8;
    pen.fillStyle = theme.ink;
    for (let at = 0; at < pixels; at += 6 * dot)
      pen.fillRect(at, side * (1 - placeOn(y, level)), 3 * dot, dot / 1.5);
  }, [x, y, pixels, theme]);
  return <canvas ref={canvas} width={pixels} height={pixels} />;
}

export function LabelledPairPlot({
  x,
  y,
  titles,
}: Omit<PairPlotProps, 'pixels'> & { titles: [string, string] }) {
  const ticks = (axis: PreviewAxis, side: 'left' | 'bottom') =>
    labelsOf(axis.transform, axis.range).map(({ at, text }) => (
      <span key={at} data-along={side} style={{ [side]: `${100 * placeOn(axis, at)}%` }}>
        {text}
      </span>
    ));
  return (
    <div className="pair-plot" role="img" aria-label={`${titles[1]} against ${titles[0]}`}>
      <p className="truncate">{titles[1]}</p>
      <div>
        <PairPlot x={x} y={y} pixels={520} />
        {ticks(x, 'left')}
        {ticks(y, 'bottom')}
      </div>
      <p className="truncate">{titles[0]}</p>
    </div>
  );
}
