import { type KeyboardEvent, type PointerEvent, useEffect, useRef } from 'react';
import type { Vertex } from '../../../cytometry/gates/polygon.ts';
import { magnificationOf } from '../magnification.ts';
import { strideOf } from './outline.ts';

/** In pixels: a press that moves less is a click. */
const SLIP = 3;
const STRIDES = { coarse: 6, fine: 1 };

export interface Drag {
  /** Called with the whole way from the start, in pixels. */
  follow(by: Vertex): void;
  end(outcome: 'moved' | 'clicked' | 'cancelled'): void;
}

/** One drag at a time, by the pointer or by a held arrow key. Escape calls it off. */
export function useDrag() {
  const current = useRef<{ by: Vertex; drag: Drag; stop(outcome?: 'cancelled'): void }>(undefined);
  useEffect(() => () => current.current?.stop('cancelled'), []);

  /** It listens on the window, since what was pressed may leave the page on the way. */
  function begin(drag: Drag, ending: 'pointerup' | 'keyup') {
    current.current?.stop();
    const listening = new AbortController();
    const { signal } = listening;
    const state = {
      by: [0, 0] as Vertex,
      drag,
      signal,
      stop(outcome?: 'cancelled') {
        listening.abort();
        current.current = undefined;
        drag.end(outcome ?? (state.by.some(Boolean) ? 'moved' : 'clicked'));
      },
    };
    for (const type of [ending, 'blur']) addEventListener(type, () => state.stop(), { signal });
    addEventListener('pointercancel', () => state.stop('cancelled'), { signal });
    addEventListener('keydown', ({ key }) => key === 'Escape' && state.stop('cancelled'), {
      signal,
    });
    current.current = state;
    return state;
  }

  return (start: () => Drag) => ({
    onPointerDown({ button, clientX, clientY, currentTarget }: PointerEvent) {
      if (button !== 0) return;
      const factor = magnificationOf(currentTarget);
      const state = begin(start(), 'pointerup');
      const follow = (event: MouseEvent) => {
        const by: Vertex = [(event.clientX - clientX) / factor, (event.clientY - clientY) / factor];
        if (!state.by.some(Boolean) && Math.hypot(...by) < SLIP) return;
        state.by = by;
        state.drag.follow(by);
      };
      addEventListener('pointermove', follow, { signal: state.signal });
    },
    onKeyDown(event: KeyboardEvent) {
      const stride = strideOf(event, STRIDES);
      if (!stride) return;
      event.preventDefault();
      const state = current.current ?? begin(start(), 'keyup');
      state.by = [state.by[0] + stride[0], state.by[1] + stride[1]];
      state.drag.follow(state.by);
    },
  });
}
