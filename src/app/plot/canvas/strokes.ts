import { type Figure, type Stroke, surfaceOf, type Trace } from '../figure.ts';
import { placePanel } from './clouds.ts';

/** A trace that `line` made, as a stroke. */
export function strokeOf({ x, y, line, fillcolor, opacity = 1 }: Trace, axes: string): Stroke {
  const points = { x, y } as Pick<Stroke, 'x' | 'y'>;
  return {
    ...points,
    axes,
    colour: String(line?.color),
    width: line?.width ?? 1,
    opacity,
    fill: fillcolor,
    dashes: line?.dash ? [2, 3] : [],
  };
}

/** Each stroke as an SVG path in pixels, with the box that clips it. */
export function placeStrokes({ strokes = [] }: Figure, layout: Figure['layout']) {
  return strokes.map(({ axes, x, y, ...style }) => {
    const { across, up, box } = placePanel(layout, axes);
    const steps = x.map((value, i) => {
      if (value === null) return '';
      const pen = i === 0 || x[i - 1] === null ? 'M' : 'L';
      return `${pen}${across.pixel(value).toFixed(1)} ${up.pixel(y[i] ?? 0).toFixed(1)}`;
    });
    return { path: steps.join(''), box, ...style };
  });
}

export function paintStrokes(
  context: CanvasRenderingContext2D,
  figure: Figure,
  layout: Figure['layout'],
) {
  for (const { path, box, colour, width, opacity, fill, dashes } of placeStrokes(figure, layout)) {
    context.save();
    context.beginPath();
    context.rect(box.x, box.y, box.width, box.height);
    context.clip();
    context.lineJoin = 'round';
    context.setLineDash(dashes);
    if (fill)
      Object.assign(context, { fillStyle: fill, globalAlpha: opacity }).fill(new Path2D(path));
    const draw = (strokeStyle: string, lineWidth: number, globalAlpha: number) =>
      Object.assign(context, { strokeStyle, lineWidth, globalAlpha }).stroke(new Path2D(path));
    // A faint halo keeps a contour visible over points of its own colour.
    if (!fill) draw(surfaceOf(layout), width + 1.5, opacity / 2);
    draw(colour, width, opacity);
    context.restore();
  }
}
