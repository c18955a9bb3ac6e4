/** What a scatter plot has on its axes: columns, or directions that are sums of them. */

import type { Axis, PreparedDataset } from '../../../cytometry/preparation/prepared-dataset.ts';
import { fullListOf } from '../../../data/format.ts';
import type { Numbers } from '../../../data/table.ts';
import type { Direction } from '../../../mixture/groups/telling-axes.ts';
import type { MixtureModel } from '../../../mixture/model/parameters.ts';
import { type Combination, projectedModel } from '../../../mixture/model/projection.ts';
import { memoWeakly } from '../../memo.ts';

const MOST_NAMED = 3;
/** In characters, so that a title fits beside an upright axis. */
const ROOM_FOR_NAMES = 36;

export interface Plane {
  dataset: PreparedDataset;
  /** The columns of `dataset` that are plotted; the same twice for a histogram. */
  pair: [number, number];
  /** Set where `dataset` is not the fitted one: a model as it is seen in these columns. */
  project?: (model: MixtureModel) => MixtureModel;
}

function directionAxis({ axes }: PreparedDataset, direction: Direction, place: number): Axis {
  const names = direction.heaviest.slice(0, MOST_NAMED).map((j) => axes[j].title);
  while (names.length > 1 && names.join().length > ROOM_FOR_NAMES) names.pop();
  const kind = direction.separates ? `Separating direction ${place + 1}` : 'Widest other direction';
  const title = `${kind}, led by ${fullListOf(names)}`;
  return { title, transform: { kind: 'none' } };
}

/** NaN for a row with a missing cell. */
function valuesAlong({ weights, offset }: Combination, columns: Numbers[]): Float64Array {
  const along = new Float64Array(columns[0].length).fill(offset);
  for (const [j, values] of columns.entries()) {
    const weight = weights[j];
    for (let row = 0; row < along.length; row++) along[row] += weight * values[row];
  }
  return along;
}

/** Workers and contours know columns and models by identity, so each is made once. */
const shelfOf = memoWeakly((_: Direction[]) => ({
  values: [] as Float64Array[],
  planes: new Map<string, Plane>(),
}));

/** `places` count the dataset's columns, and then the directions that were found for it. */
export function planeOf(
  dataset: PreparedDataset,
  directions: Direction[],
  places: [number, number],
): Plane {
  const { names, columns, axes } = dataset;
  if (Math.max(...places) < names.length) return { dataset, pair: places };
  const { values, planes } = shelfOf(directions);
  const known = planes.get(places.join());
  if (known) return known;

  const parts = [...new Set(places)].map((j) => {
    if (j < names.length) {
      const combination = { weights: names.map((_, i) => Number(i === j)), offset: 0 };
      return { combination, column: columns[j], axis: axes[j] };
    }
    const place = j - names.length;
    const combination = directions[place];
    values[place] ??= valuesAlong(combination, columns);
    return { combination, column: values[place], axis: directionAxis(dataset, combination, place) };
  });
  const combinations = parts.map(({ combination }) => combination);
  const plane: Plane = {
    dataset: {
      names: parts.map(({ axis }) => axis.title),
      columns: parts.map(({ column }) => column),
      axes: parts.map(({ axis }) => axis),
    },
    pair: [0, parts.length - 1],
    project: memoWeakly((model: MixtureModel) => projectedModel(model, combinations)),
  };
  planes.set(places.join(), plane);
  return plane;
}
