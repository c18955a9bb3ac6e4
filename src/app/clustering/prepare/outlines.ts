import type { Vertex } from '../../../data/polygon.ts';
import type { OutlineGate } from '../../../data/preparation/gates.ts';
import { type ColumnTransform, scaleOf } from '../../../data/transforms/transform.ts';

/** About this many points trace an outline whose sides have been bent by a change of transform. */
const POINTS = 400;

/** The gate as it lies on a plot of these axes, or nothing if they are not its two columns. */
export function outlineOn(
  gate: OutlineGate,
  x: ColumnTransform,
  y: ColumnTransform,
): Vertex[] | undefined {
  if (gate.x.column !== x.column || gate.y.column !== y.column) {
    if (gate.x.column !== y.column || gate.y.column !== x.column) return undefined;
    return outlineOn(gate, y, x)?.map(([across, up]) => [up, across]);
  }
  const { points } = gate;
  if (JSON.stringify([gate.x, gate.y]) === JSON.stringify([x, y])) return points;

  const across = rescaling(gate.x, x);
  const up = rescaling(gate.y, y);
  const steps = Math.ceil(POINTS / points.length);
  return points
    .flatMap(([x0, y0], i) => {
      const [x1, y1] = points[(i + 1) % points.length];
      return Array.from({ length: steps }, (_, step): Vertex => {
        const share = step / steps;
        return [across(x0 + share * (x1 - x0)), up(y0 + share * (y1 - y0))];
      });
    })
    .filter((point) => point.every(Number.isFinite));
}

function rescaling(from: ColumnTransform, to: ColumnTransform) {
  const { inverse } = scaleOf(from);
  const { forward } = scaleOf(to);
  return (value: number) => forward(inverse(value));
}
