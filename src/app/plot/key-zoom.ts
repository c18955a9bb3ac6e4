/** Zooming and panning a plot from the keyboard. */
import { dateWords, millisecondsOf } from './dates.ts';
import type { Figure } from './figure.ts';
import type { Range } from './range.ts';

export const ZOOM_KEYS = 'Plus and minus zoom, arrows move, and 0 shows all.';

const ZOOM = 1.5;
/** The share of an axis by which one press of an arrow moves it. */
const STRIDE = 0.15;

type Move = (range: Range, direction: string) => Range;

function scaling(factor: number): Move {
  return ([low, high]) => {
    const margin = ((factor - 1) * (high - low)) / 2;
    return [low - margin, high + margin];
  };
}

function panning(along: 'x' | 'y', share: number): Move {
  return ([low, high], direction) => {
    const step = direction === along ? share * (high - low) : 0;
    return [low + step, high + step];
  };
}

const MOVES: Record<string, Move | undefined> = {
  '+': scaling(1 / ZOOM),
  '=': scaling(1 / ZOOM),
  '-': scaling(ZOOM),
  ArrowLeft: panning('x', -STRIDE),
  ArrowRight: panning('x', STRIDE),
  ArrowDown: panning('y', -STRIDE),
  ArrowUp: panning('y', STRIDE),
};

type End = number | string | null;

function moved(move: Move, axis: Figure['layout']['xaxis'], direction: string): End[] {
  if (axis?.type !== 'date') return move(axis?.range as Range, direction);
  return move(axis.range?.map(millisecondsOf) as Range, direction).map(dateWords);
}

export function zoomableAxes(layout: Figure['layout']): 'xaxis'[] {
  const names = Object.keys(layout).filter((name): name is 'xaxis' => /^[xy]axis\d*$/.test(name));
  return names.filter((name) => !layout[name]?.fixedrange);
}

/** The change that a key makes to the layout that is `shown`, if any. `whole` is the figure's own. */
export function zoomFor(
  key: string,
  shown: Figure['layout'],
  whole: Figure['layout'],
): Record<string, End | boolean> | undefined {
  const move = MOVES[key];
  if (!move && key !== '0') return undefined;
  const changes = zoomableAxes(whole).flatMap((name): [string, End | boolean][] => {
    const range = move ? moved(move, shown[name], name[0]) : whole[name]?.range;
    if (!range) return [[`${name}.autorange`, true]];
    return range.map((end, i) => [`${name}.range[${i}]`, end]);
  });
  return Object.fromEntries(changes);
}
