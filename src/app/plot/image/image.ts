import type { Layout } from 'plotly.js';
import { placeClouds, placePanel } from '../canvas/clouds.ts';
import { viewportOf } from '../canvas/painter.ts';
import { placeStrokes } from '../canvas/strokes.ts';
import { type Figure, plainText, surfaceOf, type Trace } from '../figure.ts';
import { withLabelsApart } from '../marks/labels-apart.ts';
import { drawRaster } from '../raster/rasteriser.ts';
import { inTurn } from '../turns.ts';

export interface Size {
  width: number;
  height: number;
}

/** Pixels of a PNG for each of the figure's: about 300 to the inch. */
const PNG_SCALE = 3;
const KEY_WIDTH = 170;

/** The figure with what the page shows around it. */
function standingAlone({ data, layout, exported = {} }: Figure, size: Size) {
  const { annotations = [], key = [], keyWidth = KEY_WIDTH } = exported;
  const entries = key.map(
    ({ name, colour, symbol, dash, opacity = 1 }): Trace => ({
      type: 'scatter',
      mode: dash ? 'lines' : 'markers',
      line: { color: colour, dash },
      x: [null],
      y: [null],
      name: plainText(name),
      marker: { color: colour, symbol, size: 9, opacity },
    }),
  );
  const whole: Figure['layout'] = {
    ...structuredClone(layout),
    ...size,
    annotations: [...(layout.annotations ?? []), ...annotations],
  };
  if (key.length === 0) return { data, layout: whole };
  const margin = { ...layout.margin, r: layout.margin.r + keyWidth, autoexpand: false };
  return {
    data: [...data.map((trace) => ({ ...trace, showlegend: false })), ...entries],
    layout: { ...whole, margin, showlegend: true } satisfies Partial<Layout>,
  };
}

function cloudElements({ clouds = [] }: Figure, layout: Figure['layout']): string[] {
  return placeClouds(clouds, layout).map(({ points, colour, opacity, radius }) => {
    const r = radius.toFixed(2);
    const dots = points.map(
      ([x, y]) => `<circle cx="${x.toFixed(1)}" cy="${y.toFixed(1)}" r="${r}"/>`,
    );
    return `<g fill="${colour}" fill-opacity="${opacity.toFixed(2)}">${dots.join('')}</g>`;
  });
}

function strokeElements(figure: Figure, layout: Figure['layout']): string[] {
  return placeStrokes(figure, layout).map(
    ({ path, box, colour, width, opacity, fill = 'none', dashes }) => {
      // An inner <svg> clips without an id, which could clash where several figures share a page.
      const frame = `x="${box.x}" y="${box.y}" width="${box.width}" height="${box.height}"`;
      const view = `viewBox="${box.x} ${box.y} ${box.width} ${box.height}"`;
      const style = `stroke="${colour}" stroke-width="${width}" stroke-dasharray="${dashes.join() || 'none'}"`;
      return `<svg ${frame} ${view}><path d="${path}" fill="${fill}" opacity="${opacity}" ${style}/></svg>`;
    },
  );
}

function rasterElements({ rasters = [] }: Figure, layout: Figure['layout']): Promise<string>[] {
  return rasters.map(async (raster) => {
    const { x, y, width, height } = placePanel(layout, raster.axes).box;
    const image = await drawRaster(raster, viewportOf(layout, raster.axes));
    const place = `x="${x}" y="${y}" width="${width}" height="${height}" preserveAspectRatio="none"`;
    return `<image ${place} style="image-rendering:pixelated" xlink:href="${image.toDataURL()}"/>`;
  });
}

/** A document that needs nothing else. Clouds are circles in it, and rasters embedded bitmaps. */
export async function figureToSvg(figure: Figure, size: Size): Promise<string> {
  const { toImage } = await import('../plotly.ts');
  const { data, layout } = standingAlone(figure, size);
  const url = await inTurn(() =>
    toImage({ data, layout: withLabelsApart(layout) }, { format: 'svg', ...size }),
  );
  const svg = decodeURIComponent(url.slice(url.indexOf(',') + 1));
  const beneath = [
    `<rect width="100%" height="100%" fill="${surfaceOf(layout)}"/>`,
    ...(await Promise.all(rasterElements(figure, layout))),
    ...cloudElements(figure, layout),
    ...strokeElements(figure, layout),
  ];
  // On the page, a style sheet rounds the badges.
  return svg
    .replaceAll('<rect class="bg"', '<rect class="bg" rx="10"')
    .replace(/<svg[^>]*>/, (opening) => opening + beneath.join(''));
}

export async function figureToPng(figure: Figure, size: Size): Promise<Blob> {
  const image = new Image();
  image.src = URL.createObjectURL(
    new Blob([await figureToSvg(figure, size)], { type: 'image/svg+xml' }),
  );
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const [width, height] = [size.width, size.height].map((side) => Math.round(PNG_SCALE * side));
  const canvas = new OffscreenCanvas(width, height);
  canvas.getContext('2d')?.drawImage(image, 0, 0, width, height);
  return canvas.convertToBlob({ type: 'image/png' });
}
