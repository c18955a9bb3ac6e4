import { type KeyboardEvent, type PointerEvent, useState } from 'react';
import type { Vertex } from '../../data/polygon.ts';
import { placePanel } from './clouds.ts';
import type { Figure, Range } from './figure.ts';
import { HOW_TO_DRAW, rectangle, type Tool } from './outline.ts';

/** In pixels: points nearer than this are the same, and a smaller outline is a slip of the hand. */
const NEAR = 5;

const near = (a: Vertex, b: Vertex, reach = NEAR) => Math.hypot(a[0] - b[0], a[1] - b[1]) < reach;

interface SketchProps {
  tool: Tool;
  /** The layout as it is shown, zoom included. */
  layout: () => Figure['layout'];
  onShape: (points: Vertex[], ranges: Range[]) => void;
}

/** A sheet over a plot, on which an outline is drawn. It works in pixels until that is finished. */
export function Sketch({ tool, layout, onShape }: SketchProps) {
  const [placed, setPlaced] = useState<Vertex[]>([]);
  const [pointer, setPointer] = useState<Vertex>([0, 0]);
  const outlineTo = (end: Vertex) =>
    tool === 'rectangle' ? rectangle(placed[0], end) : [...placed, end];

  /** Where the pointer is, or the nearest place within the axes. */
  function locate({ clientX, clientY, currentTarget }: PointerEvent): Vertex {
    const { left, top } = currentTarget.getBoundingClientRect();
    const { across, up } = placePanel(layout());
    return [
      Math.min(across.to, Math.max(across.from, clientX - left)),
      Math.min(up.from, Math.max(up.to, clientY - top)),
    ];
  }

  function finish(pixels: Vertex[]) {
    setPlaced([]);
    const extents = [0, 1].map((axis) => pixels.map((pixel) => pixel[axis]));
    if (pixels.length < 3 || extents.some((all) => Math.max(...all) - Math.min(...all) < NEAR))
      return;
    const { across, up } = placePanel(layout());
    // The far end is given exactly, so that an outline can be seen to lie on it.
    const read = ({ to, range, value }: typeof up, pixel: number) =>
      pixel === to ? range[1] : value(pixel);
    onShape(
      pixels.map(([x, y]) => [read(across, x), read(up, y)]),
      [across.range, up.range],
    );
  }

  function press(event: PointerEvent) {
    if (event.button !== 0) return;
    const at = locate(event);
    setPointer(at);
    if (tool !== 'polygon') {
      event.currentTarget.setPointerCapture(event.pointerId);
      return setPlaced([at]);
    }
    const last = placed.at(-1);
    // The second click of a double click lands on the last corner.
    if (!last || !(near(at, last) || near(at, placed[0], 2 * NEAR))) setPlaced([...placed, at]);
    else if (placed.length >= 3) finish(placed);
  }

  function move(event: PointerEvent) {
    const last = placed.at(-1);
    if (!last) return;
    const at = locate(event);
    setPointer(at);
    if (tool === 'lasso' && !near(at, last))
      setPlaced((points) => (points.length > 0 ? [...points, at] : points));
  }

  function release(event: PointerEvent) {
    if (tool !== 'polygon' && placed.length > 0) finish(outlineTo(locate(event)));
  }

  function type({ key }: KeyboardEvent) {
    if (key === 'Escape') setPlaced([]);
    if (tool === 'polygon' && key === 'Backspace') setPlaced(placed.slice(0, -1));
    if (tool === 'polygon' && key === 'Enter') finish(placed);
  }

  return (
    <svg
      className="sketch"
      role="application"
      aria-label={HOW_TO_DRAW[tool]}
      tabIndex={-1}
      onPointerDown={press}
      onPointerMove={move}
      onPointerUp={release}
      onPointerCancel={() => setPlaced([])}
      onKeyDown={type}
    >
      {placed.length > 0 && <polygon points={outlineTo(pointer).join(' ')} />}
      {tool === 'polygon' && placed.length > 0 && (
        <circle cx={placed[0][0]} cy={placed[0][1]} r={NEAR} />
      )}
    </svg>
  );
}
