import type { Vertex } from '../../../cytometry/gates/polygon.ts';
import type { Trace } from '../figure.ts';

export interface Arrow {
  from: Vertex;
  to: Vertex;
  /** Shown under the pointer. It must have been through `plainText`. */
  text?: string;
}

export function arrowsTrace(arrows: Arrow[], colour: string, width = 1.5): Trace {
  // @types/plotly.js lacks `angleref`, which turns each head along its shaft.
  const marker = {
    symbol: 'arrow',
    angleref: 'previous',
    color: colour,
    opacity: 1,
    line: { width: 0 },
  };
  return {
    type: 'scatter',
    mode: 'lines+markers',
    x: arrows.flatMap(({ from, to }) => [from[0], to[0], null]),
    y: arrows.flatMap(({ from, to }) => [from[1], to[1], null]),
    text: arrows.flatMap(({ text = '' }) => ['', text, '']),
    hoverinfo: arrows.some(({ text }) => text) ? 'text' : 'skip',
    line: { color: colour, width },
    marker: { ...marker, size: arrows.flatMap(() => [0, 7 + 2 * width, 0]) },
  };
}
