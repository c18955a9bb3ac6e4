// The core holds the scatter trace, from which every figure is made. Register further traces here.
import Plotly from 'plotly.js/lib/core';
import Drawing from 'plotly.js/src/components/drawing';
import Registry from 'plotly.js/src/registry';

// Plotly measures a tick's label anew wherever it moves to, and each measurement lays out the page.
// That was half of a draw. It remembers the box of the text alone, which only needs shifting.
const { bBox } = Drawing;
Drawing.bBox = (node, ...more) => {
  const text = node.querySelector(':scope > text:only-child');
  const shift = /^translate\(([^,]+),([^)]+)\)$/.exec(text?.getAttribute('transform') ?? '');
  if (!text || !shift || more.length > 0) return bBox(node, ...more);
  const [x, y] = ['x', 'y'].map(
    (name, i) => Number(text.getAttribute(name)) + Number(shift[i + 1]),
  );
  const { left, right, top, bottom, ...size } = bBox(text);
  return { left: left + x, right: right + x, top: top + y, bottom: bottom + y, ...size };
};

export const { react, relayout, purge, toImage } = Plotly;

/** Unlike `relayout`, this counts as the user's own doing, so the change outlasts a redraw. */
export const relayoutAsUser: typeof relayout = (element, changes) =>
  Registry.call('_guiRelayout', element, changes);
