import type { LayoutAxis } from 'plotly.js';
import type { Cloud, Figure, Range } from './figure.ts';

/** Below this radius a square looks the same as a disc, and is several times as quick to paint. */
const SMALLEST_DISC = 1.3;

/** The pixels that an axis spans, given those of the whole plotting area, and its data-to-pixel map. */
export function placeAxis(axis: Partial<LayoutAxis>, [first, last]: Range) {
  const [from, to] = (axis.domain ?? [0, 1]).map((share) => first + share * (last - first));
  const [low, high] = axis.range as Range;
  const slope = (to - from) / (high - low);
  return { from, to, pixel: (value: number) => from + (value - low) * slope };
}

/** `layout` is the one that Plotly keeps, so its ranges follow the user's zoom. */
export function paintClouds(canvas: HTMLCanvasElement, clouds: Cloud[], layout: Figure['layout']) {
  const { width = 0, height = 0, margin } = layout;
  canvas.width = Math.round(width * devicePixelRatio);
  canvas.height = Math.round(height * devicePixelRatio);
  const context = canvas.getContext('2d');
  if (!context) return;
  context.scale(devicePixelRatio, devicePixelRatio);

  for (const { axes, radius, groups } of clouds) {
    const across = placeAxis(layout[`xaxis${axes}` as 'xaxis'] ?? {}, [margin.l, width - margin.r]);
    const up = placeAxis(layout[`yaxis${axes}` as 'yaxis'] ?? {}, [height - margin.b, margin.t]);
    for (const { x, y, colour, opacity, scale = 1 } of groups) {
      context.fillStyle = colour;
      context.globalAlpha = opacity;
      for (let i = 0; i < x.length; i++) {
        const left = across.pixel(x[i]);
        const top = up.pixel(y[i]);
        const inFrame = left >= across.from && left <= across.to && top >= up.to && top <= up.from;
        if (inFrame) paintDot(context, left, top, scale * radius);
      }
    }
  }
}

function paintDot(context: CanvasRenderingContext2D, x: number, y: number, radius: number) {
  if (radius < SMALLEST_DISC) {
    context.fillRect(x - radius, y - radius, 2 * radius, 2 * radius);
  } else {
    context.beginPath();
    context.arc(x, y, radius, 0, 2 * Math.PI);
    context.fill();
  }
}
