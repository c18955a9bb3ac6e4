import { UMAP } from 'umap-js';
import { principalComponents, scoresOf } from '../../../data/statistics/principal-components.ts';
import { createRandom } from '../../../numerics/random.ts';
import { rangeOf } from '../../../numerics/statistics.ts';

const SEED = 1;
const NEIGHBOURS = 15;
const MIN_DISTANCE = 0.3;
const EPOCHS = 200;
/** The width of the first layout, as in the reference implementation. */
const START_WIDTH = 10;

/** The layout after some of the epochs. */
export interface Frame {
  x: Float32Array;
  y: Float32Array;
  /** Of the epochs. It is 1 when the layout has settled. */
  fraction: number;
}

/** Lays out three or more complete rows, and gives each epoch's frame in turn. */
export function* embed(columns: Float64Array[], standardise: boolean): Generator<Frame> {
  const rows = [...columns[0].keys()];
  const components = principalComponents(
    columns,
    new Float64Array(rows.length).fill(1),
    standardise,
  );
  const random = createRandom(SEED);
  const umap = new UMAP({
    nNeighbors: Math.min(NEIGHBOURS, rows.length - 1),
    minDist: MIN_DISTANCE,
    nEpochs: EPOCHS,
    random: () => random.uniform(),
  });
  umap.initializeFit(
    rows.map((row) => columns.map((values, j) => values[row] / components.units[j])),
  );

  // The library starts at random, which tears populations apart and scatters related ones.
  const places = umap.getEmbedding();
  for (const side of [0, 1]) {
    const scores = scoresOf(components, Math.min(side, columns.length - 1), columns, rows);
    const [low, high] = rangeOf(scores);
    const stretch = START_WIDTH / (high - low || 1);
    for (const row of rows) places[row][side] = stretch * scores[row] + 1e-3 * random.normal();
  }

  for (let epoch = 1; epoch <= EPOCHS; epoch++) {
    umap.step();
    const [x, y] = [0, 1].map((side) => Float32Array.from(places, (place) => place[side]));
    yield { x, y, fraction: epoch / EPOCHS };
  }
}
