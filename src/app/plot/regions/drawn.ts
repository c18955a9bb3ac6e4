import type { Vertex } from '../../../cytometry/gates/polygon.ts';
import { placePanel } from '../canvas/clouds.ts';
import { type Figure, line, plainText } from '../figure.ts';
import type { Range } from '../range.ts';
import type { Theme } from '../theme.ts';
import { placeLabels } from './labels.ts';
import type { Marked } from './region-layer.tsx';

/** The figure with the regions as lines and labels of its own, as a saved image needs them. */
export function withRegions(
  figure: Figure,
  markedOn: (ranges: Range[]) => Marked[],
  theme: Theme,
): Figure {
  const { across, up, box } = placePanel(figure.layout);
  const marked = markedOn([across.range, up.range]);
  const labelled = marked.map(({ name, figure, outline, region }) => ({
    text: `${name} ${figure}`,
    outline: outline.map(([x, y]): Vertex => [across.pixel(x), up.pixel(y)]),
    region,
  }));
  const annotations = placeLabels(labelled, box).map(([x, y], i) => ({
    x: across.value(x),
    y: up.value(y),
    text: `\u00a0${plainText(labelled[i].text)}\u00a0`,
    showarrow: false,
    font: { size: 11, color: theme.ink },
    bgcolor: theme.surface,
    bordercolor: theme.axis,
  }));
  const rings = marked.map(({ outline }) => {
    const [xs, ys] = [0, 1].map((axis) => [...outline, outline[0]].map((point) => point[axis]));
    return line(xs, ys, theme.ink, 1.5);
  });
  return { ...figure, data: [...figure.data, ...rings], layout: { ...figure.layout, annotations } };
}
