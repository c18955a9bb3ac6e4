import type { Figure } from '../figure.ts';
import { magnificationOf } from '../magnification.ts';
import type { Viewport } from '../raster/rasterise.ts';
import { describeRaster, drawRaster, idOf } from '../raster/rasteriser.ts';
import { paintClouds, placePanel } from './clouds.ts';
import { paintStrokes } from './strokes.ts';

type Layout = Figure['layout'];

interface Picture {
  /** All that it was drawn from. */
  key: string;
  columns: string;
  viewport: Viewport;
  image: HTMLCanvasElement;
}

/** A bin for each pixel of a panel. */
export function viewportOf(layout: Layout, axes: string): Viewport {
  const { across, up, box } = placePanel(layout, axes);
  const [width, height] = [box.width, box.height].map((side) => Math.max(4, Math.round(side)));
  return { width, height, ranges: [across.range, up.range] };
}

function wantedPictures({ rasters = [] }: Figure, layout: Layout) {
  return rasters.map((raster) => {
    const viewport = viewportOf(layout, raster.axes);
    const key = describeRaster(raster).text + JSON.stringify(viewport);
    return { raster, viewport, key, columns: `${idOf(raster.x)} ${idOf(raster.y)}` };
  });
}

/** After a zoom, the old picture is stretched into place until the new one comes. */
function paintPicture(
  context: CanvasRenderingContext2D,
  picture: Picture,
  layout: Layout,
  axes: string,
) {
  const { across, up, box } = placePanel(layout, axes);
  const [left, right] = picture.viewport.ranges[0].map(across.pixel);
  const [bottom, top] = picture.viewport.ranges[1].map(up.pixel);
  context.save();
  context.beginPath();
  context.rect(box.x, box.y, box.width, box.height);
  context.clip();
  context.imageSmoothingEnabled = false;
  context.drawImage(picture.image, left, top, right - left, bottom - top);
  context.restore();
}

/** Keeps a plot's canvas in step with its figure. Rasters are fetched one by one; the newest wish wins. */
export function createPainter(onFailure: (failure: unknown) => void) {
  const pictures = new Map<string, Picture>();
  let latest: { canvas: HTMLCanvasElement; figure: Figure; layout: Layout } | undefined;
  let fetching = false;

  function repaint() {
    const context = latest?.canvas.getContext('2d');
    if (!latest || !context) return;
    const { canvas, figure, layout } = latest;
    const sharpness = devicePixelRatio * magnificationOf(canvas);
    canvas.width = Math.round((layout.width ?? 0) * sharpness);
    canvas.height = Math.round((layout.height ?? 0) * sharpness);
    context.scale(sharpness, sharpness);

    const wanted = wantedPictures(figure, layout);
    for (const { raster, columns } of wanted) {
      const picture = pictures.get(raster.axes);
      if (picture?.columns === columns) paintPicture(context, picture, layout, raster.axes);
    }
    paintClouds(context, figure.clouds ?? [], layout);
    paintStrokes(context, figure, layout);

    const next = wanted.find(({ raster, key }) => pictures.get(raster.axes)?.key !== key);
    canvas.ariaBusy = String(next !== undefined);
    if (!next || fetching) return;
    fetching = true;
    const { raster, ...picture } = next;
    drawRaster(raster, picture.viewport)
      .then((image) => {
        pictures.set(raster.axes, { ...picture, image });
        fetching = false;
        repaint();
      })
      .catch(onFailure);
  }

  return {
    paint(canvas: HTMLCanvasElement, figure: Figure, layout: Layout) {
      latest = { canvas, figure, layout };
      repaint();
    },
    stop() {
      latest = undefined;
    },
  };
}
