/** Shapes and dashes, which tell series apart where their colours cannot. */

/** Each spans −1 to 1. */
const OUTLINES = {
  circle: 'M.8 0A.8 .8 0 1 1 .8 -.01Z',
  square: 'M-.7 -.7H.7V.7H-.7Z',
  diamond: 'M0 -1L1 0L0 1L-1 0Z',
  'triangle-up': 'M0 -.9L1 .7H-1Z',
  'triangle-down': 'M0 .9L1 -.7H-1Z',
  cross: 'M-.3 -1H.3V-.3H1V.3H.3V1H-.3V.3H-1V-.3H-.3Z',
  x: 'M0 -.45L.5 -.95L.95 -.5L.45 0L.95 .5L.5 .95L0 .45L-.5 .95L-.95 .5L-.45 0L-.95 -.5L-.5 -.95Z',
  star: 'M0 -1L.24 -.32H.95L.38 .12L.59 .81L0 .4L-.59 .81L-.38 .12L-.95 -.32H-.24Z',
  'triangle-left': 'M-.9 0L.7 -1V1Z',
  'triangle-right': 'M.9 0L-.7 -1V1Z',
  pentagon: 'M0 -.9L.86 -.28L.53 .73H-.53L-.86 -.28Z',
  hourglass: 'M-.8 -.8H.8L-.8 .8H.8Z',
  bowtie: 'M-.8 -.8V.8L.8 -.8V.8Z',
  'diamond-tall': 'M0 -1L.5 0L0 1L-.5 0Z',
};

/** By Plotly's names. */
export type MarkerSymbol = keyof typeof OUTLINES;

const SYMBOLS = Object.keys(OUTLINES) as MarkerSymbol[];

export const symbolAt = (index: number): MarkerSymbol => SYMBOLS[index % SYMBOLS.length];

export const outlineOf = (symbol: MarkerSymbol): string => OUTLINES[symbol];

const DASH_ARRAYS = { solid: 'none', dash: '7 4', dashdot: '7 2 2 2', dot: '2 2' };

/** By Plotly's names. */
export type Dash = keyof typeof DASH_ARRAYS;

const DASHES = Object.keys(DASH_ARRAYS) as Dash[];

export const dashAt = (index: number): Dash => DASHES[index % DASHES.length];

export const dashArrayOf = (dash: Dash): string => DASH_ARRAYS[dash];
