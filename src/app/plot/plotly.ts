// The core holds the scatter trace, from which every figure is made. Register further traces here.
import Plotly from 'plotly.js/lib/core';

export const { react, relayout, purge, toImage } = Plotly;
