import { type KeyboardEvent, type PointerEvent, useId, useState } from 'react';
import type { Vertex } from '../../../cytometry/gates/polygon.ts';
import { clamp } from '../../../numerics/vector.ts';
import { placePanel } from '../canvas/clouds.ts';
import type { Figure } from '../figure.ts';
import { magnificationOf } from '../magnification.ts';
import type { Range } from '../range.ts';
import { type GateTool, HOW_TO_DRAW, rectangle, strideOf } from './outline.ts';

/** In pixels: points nearer than this are the same, and a smaller outline is a slip of the hand. */
const NEAR = 5;

/** Pixels for each press of an arrow key, or with Shift. */
const STRIDE = { coarse: 16, fine: 2 };

const near = (a: Vertex, b: Vertex, reach = NEAR) => Math.hypot(a[0] - b[0], a[1] - b[1]) < reach;

interface SketchProps {
  tool: GateTool;
  /** The layout as it is shown, zoom included. */
  layout: () => Figure['layout'];
  onShape: (points: Vertex[], ranges: Range[]) => void;
}

/** A sheet over a plot, on which an outline is drawn. It works in pixels until that is finished. */
export function Sketch({ tool, layout, onShape }: SketchProps) {
  const [placed, setPlaced] = useState<Vertex[]>([]);
  const [pointer, setPointer] = useState<Vertex>([0, 0]);
  const keysId = useId();
  const hasTwoCorners = tool === 'rectangle' || tool === 'ellipse' || tool === 'range';

  function outlineTo(end: Vertex): Vertex[] {
    if (tool === 'quadrant') return [end];
    if (!hasTwoCorners) return [...placed, end];
    if (tool !== 'range') return rectangle(placed[0], end);
    const { up } = placePanel(layout());
    return rectangle([placed[0][0], up.from], [end[0], up.to]);
  }

  function preview() {
    const [x, y] = pointer;
    if (tool === 'quadrant') {
      const { across, up } = placePanel(layout());
      return <path d={`M${across.from} ${y}H${across.to}M${x} ${up.from}V${up.to}`} />;
    }
    if (tool !== 'ellipse') return <polygon points={outlineTo(pointer).join(' ')} />;
    const [dx, dy] = [(placed[0][0] - x) / 2, (placed[0][1] - y) / 2];
    return <ellipse cx={x + dx} cy={y + dy} rx={Math.abs(dx)} ry={Math.abs(dy)} />;
  }

  function withinAxes([x, y]: Vertex): Vertex {
    const { across, up } = placePanel(layout());
    return [clamp(x, across.from, across.to), clamp(y, up.to, up.from)];
  }

  /** Where the pointer is, or the nearest place within the axes. */
  function locate({ clientX, clientY, currentTarget }: PointerEvent): Vertex {
    const { left, top } = currentTarget.getBoundingClientRect();
    const factor = magnificationOf(currentTarget);
    return withinAxes([(clientX - left) / factor, (clientY - top) / factor]);
  }

  function finish(pixels: Vertex[]) {
    setPlaced([]);
    const extents = [0, 1].map((axis) => pixels.map((pixel) => pixel[axis]));
    const isThin = extents.some((all) => Math.max(...all) - Math.min(...all) < NEAR);
    if (tool !== 'quadrant' && (pixels.length < 3 || isThin)) return;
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

  function centreCursor() {
    const { x, y, width, height } = placePanel(layout()).box;
    if (placed.length === 0) setPointer([x + width / 2, y + height / 2]);
  }

  /** From the keyboard, a lasso is drawn as a polygon. */
  function drawWithKeys(event: KeyboardEvent) {
    const { key } = event;
    const stride = strideOf(event, STRIDE);
    if (stride) {
      setPointer(withinAxes([pointer[0] + stride[0], pointer[1] + stride[1]]));
    } else if (placed.length === 0) {
      if (key !== ' ' && key !== 'Enter') return;
      if (tool === 'quadrant') finish([pointer]);
      else setPlaced([pointer]);
    } else if (key === 'Escape') setPlaced([]);
    else if (key === 'Backspace') setPlaced(placed.slice(0, -1));
    else if (key !== ' ' && key !== 'Enter') return;
    else if (hasTwoCorners) finish(outlineTo(pointer));
    else if (key === ' ') setPlaced([...placed, pointer]);
    else finish(placed);
    event.preventDefault();
  }

  return (
    <>
      <svg
        className="sketch"
        role="application"
        aria-label={HOW_TO_DRAW[tool]}
        aria-describedby={keysId}
        // biome-ignore lint/a11y/noNoninteractiveTabindex: it is drawn on with the keys.
        tabIndex={0}
        onFocus={centreCursor}
        onPointerDown={press}
        onPointerMove={move}
        onPointerUp={release}
        onPointerCancel={() => setPlaced([])}
        onKeyDown={drawWithKeys}
      >
        {placed.length > 0 && preview()}
        {tool === 'polygon' && placed.length > 0 && (
          <circle cx={placed[0][0]} cy={placed[0][1]} r={NEAR} />
        )}
        <path className="sketch-cursor" d={`M${pointer}m-12 0h24m-12 -12v24`} />
      </svg>
      <p id={keysId} className="plot-keys">
        Arrows move, finely with Shift. Space sets a corner
        {tool === 'polygon' || tool === 'lasso' ? ', and Enter closes the outline.' : '.'}
      </p>
    </>
  );
}
