import { type ComponentProps, memo, type PointerEvent, useCallback } from 'react';
import type { MixtureModel } from '../../mixture/model/parameters.ts';
import { clamp, type Vector } from '../../numerics/vector.ts';
import { askGeometer } from '../clustering/shapes/geometer.ts';
import { useLatest } from '../parts/use-latest.ts';
import { clusterToken } from '../plot/theme.ts';
import { BOARD, type Point } from './scenes.ts';

/** The drawing's own units for one unit of the board. Its y runs downwards. */
const UNIT = 60;
const MASSES = [0.5, 0.9];
const GRID_SIZE = 40;

export function placed([x, y]: Point): Point {
  return [UNIT * x, UNIT * (BOARD.height - y)];
}

export function onBoard([x, y]: Point): Point {
  return [clamp(x, 0, BOARD.width), clamp(y, 0, BOARD.height)].map(
    (value) => Math.round(100 * value) / 100,
  ) as Point;
}

export function pointerOnBoard({
  currentTarget,
  clientX,
  clientY,
}: PointerEvent<SVGGraphicsElement>): Point {
  const board = currentTarget.closest('svg');
  const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(board?.getScreenCTM()?.inverse());
  return onBoard([x / UNIT, BOARD.height - y / UNIT]);
}

export function colourOf(component: number): string {
  return `var(${clusterToken(component + 1)})`;
}

/** The two likeliest components' colours, mixed in their proportions. */
function blendOf(shares: Vector): string {
  const [first, second = first] = [...shares.keys()].sort((a, b) => shares[b] - shares[a]);
  const percent = Math.round((100 * shares[first]) / (shares[first] + shares[second]));
  return percent === 100
    ? colourOf(first)
    : `color-mix(in oklab, ${colourOf(first)} ${percent}%, ${colourOf(second)})`;
}

export function Board({ children, ...svg }: ComponentProps<'svg'>) {
  const width = UNIT * BOARD.width;
  const height = UNIT * BOARD.height;
  return (
    <div className="board">
      {/* biome-ignore lint/a11y/noSvgWithoutTitle: every caller gives an aria-label, and a title would be a tooltip. */}
      <svg viewBox={`0 0 ${width} ${height}`} {...svg}>
        <pattern id="board-grid" width={UNIT} height={UNIT} patternUnits="userSpaceOnUse">
          <path d={`M${UNIT} 0H0V${UNIT}`} />
        </pattern>
        <clipPath id="board-edge">
          <rect width={width} height={height} rx={8} />
        </clipPath>
        <rect
          className="board-ground"
          width={width}
          height={height}
          rx={8}
          fill="url(#board-grid)"
        />
        <g clipPath="url(#board-edge)">{children}</g>
      </svg>
    </div>
  );
}

export const Points = memo(({ points, shares }: { points: Point[]; shares?: Vector[] }) => (
  <g className="board-points">
    {[...points.keys()].map((row) => {
      const [cx, cy] = placed(points[row]);
      return (
        <circle
          key={row}
          cx={cx}
          cy={cy}
          r={3.2}
          style={{ fill: shares && blendOf(shares[row]) }}
        />
      );
    })}
  </g>
));

/** The regions that hold 50% and 90% of each component. They are traced in a worker. */
export function Outlines({ model }: { model: MixtureModel }) {
  const trace = useCallback(
    () =>
      Promise.all(
        model.components.map((_, g) =>
          askGeometer((to) => to.clusterContours(model, [g], [0, 1], MASSES, GRID_SIZE)),
        ),
      ),
    [model],
  );
  const paths = (useLatest(trace) ?? []).flatMap(({ curves }, g) =>
    curves.map((loops, level) => ({
      key: `${g} ${level}`,
      d: loops
        .map(
          (loop) =>
            `M${loop.map((point) => placed(point).map((value) => value.toFixed(1))).join('L')}Z`,
        )
        .join(''),
      style: { stroke: colourOf(g), fill: colourOf(g), strokeWidth: level === 0 ? 2.2 : 1.1 },
    })),
  );
  return (
    <g className="board-outlines">
      {paths.map(({ key, ...path }) => (
        <path key={key} {...path} />
      ))}
    </g>
  );
}
