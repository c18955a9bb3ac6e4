// The core holds the scatter trace, from which every figure is made. Register further traces here.
import Plotly from 'plotly.js/lib/core';
import Registry from 'plotly.js/src/registry';

export const { react, relayout, purge, toImage } = Plotly;

/** Unlike `relayout`, this counts as the user's own doing, so the change outlasts a redraw. */
export const relayoutAsUser: typeof relayout = (element, changes) =>
  Registry.call('_guiRelayout', element, changes);
