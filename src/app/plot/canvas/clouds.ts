import type { LayoutAxis } from 'plotly.js';
import type { Cloud, Figure } from '../figure.ts';
import type { Range } from '../range.ts';

/** Below this radius a square looks the same as a disc, and is several times as quick to paint. */
const SMALLEST_DISC = 1.3;

/** The pixels that an axis spans, given those of the whole plotting area, and its data-to-pixel map. */
export function placeAxis(axis: Partial<LayoutAxis>, [first, last]: Range) {
  const [from, to] = (axis.domain ?? [0, 1]).map((share) => first + share * (last - first));
  const [low, high] = axis.range as Range;
  const slope = (to - from) / (high - low);
  return {
    from,
    to,
    range: [low, high] as Range,
    pixel: (value: number) => from + (value - low) * slope,
    value: (pixel: number) => low + (pixel - from) / slope,
  };
}

/** A pair of axes in pixels. Where `layout` is the one that Plotly keeps, it follows the zoom. */
export function placePanel(layout: Figure['layout'], axes = '') {
  const { width = 0, height = 0, margin } = layout;
  const across = placeAxis(layout[`xaxis${axes}` as 'xaxis'] ?? {}, [margin.l, width - margin.r]);
  const up = placeAxis(layout[`yaxis${axes}` as 'yaxis'] ?? {}, [height - margin.b, margin.t]);
  const box = { x: across.from, y: up.to, width: across.to - across.from, height: up.from - up.to };
  return { across, up, box };
}

/** The groups of all clouds in pixels, without the points that are out of frame. */
export function placeClouds(clouds: Cloud[], layout: Figure['layout']) {
  return clouds.flatMap(({ axes, radius, groups }) => {
    const { across, up } = placePanel(layout, axes);
    return groups.map(({ x, y, colour, opacity, scale = 1 }) => {
      const points: [number, number][] = [];
      for (let i = 0; i < x.length; i++) {
        const left = across.pixel(x[i]);
        const top = up.pixel(y[i]);
        const inFrame = left >= across.from && left <= across.to && top >= up.to && top <= up.from;
        if (inFrame) points.push([left, top]);
      }
      return { points, colour, opacity, radius: scale * radius };
    });
  });
}

export function paintClouds(
  context: CanvasRenderingContext2D,
  clouds: Cloud[],
  layout: Figure['layout'],
) {
  for (const { points, colour, opacity, radius } of placeClouds(clouds, layout)) {
    context.fillStyle = colour;
    context.globalAlpha = opacity;
    for (const [left, top] of points) paintDot(context, left, top, radius);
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
