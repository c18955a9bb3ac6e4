import type { KeyboardEvent, PointerEvent } from 'react';
import { colourOf, onBoard, placed, pointerOnBoard } from './board.tsx';
import type { Point } from './scenes.ts';

const KEY_MOVES: Record<string, Point> = {
  ArrowLeft: [-0.2, 0],
  ArrowRight: [0.2, 0],
  ArrowUp: [0, 0.2],
  ArrowDown: [0, -0.2],
};

/** A component's numbered centre, which the pointer or the arrow keys can move. */
export function Handle({
  index,
  at,
  onMove,
  onPress,
}: {
  index: number;
  at: Point;
  onMove: (to: Point) => void;
  /** Called for Enter and Space. */
  onPress?: () => void;
}) {
  function grab(event: PointerEvent<SVGGElement>) {
    event.stopPropagation();
    event.currentTarget.setPointerCapture(event.pointerId);
  }

  function drag(event: PointerEvent<SVGGElement>) {
    if (!event.currentTarget.hasPointerCapture(event.pointerId)) return;
    event.stopPropagation();
    onMove(pointerOnBoard(event));
  }

  function nudge(event: KeyboardEvent) {
    const move = KEY_MOVES[event.key];
    if (move) onMove(onBoard([at[0] + move[0], at[1] + move[1]]));
    else if (onPress && [' ', 'Enter'].includes(event.key)) onPress();
    else return;
    event.preventDefault();
  }

  return (
    // biome-ignore lint/a11y/useSemanticElements: a drawing cannot hold a <button>.
    <g
      className="board-handle"
      role="button"
      tabIndex={0}
      aria-label={`Centre ${index + 1}, at ${at[0].toFixed(1)} across and ${at[1].toFixed(1)} up. Drag it, or use the arrow keys.${onPress ? ' Enter paints around it.' : ''}`}
      transform={`translate(${placed(at)})`}
      onPointerDown={grab}
      onPointerMove={drag}
      onKeyDown={nudge}
    >
      <circle r={24} className="board-reach" />
      <circle r={11} style={{ stroke: colourOf(index) }} />
      <text dy="0.35em">{index + 1}</text>
    </g>
  );
}
