import { marginalModel } from '../../../mixture/model/density.ts';
import type { MixtureModel } from '../../../mixture/model/parameters.ts';
import { memoWeakly } from '../../memo.ts';
import type { Arrow } from '../../plot/arrows.ts';
import type { Contours } from './contours.ts';
import type { Curves } from './curves.ts';
import { askGeometer } from './geometer.ts';

export interface ContourStyle {
  levels: { mass: number; width: number }[];
  gridSize: number;
}

export function describeContours({ levels }: ContourStyle): string {
  const masses = levels.map(({ mass }) => `${100 * mass}%`).join(' and ');
  return `Contours enclose ${masses} of each cluster’s fitted probability.`;
}

/** A model's outlines, as far as they have been worked out. */
export interface Shapes {
  contours(components: number[], pair: [number, number]): Contours | undefined;
  curves(column: number): Curves | undefined;
  /** Each direction of skew from its component's location, where there are several. */
  arrows(pair: [number, number]): Arrow[];
}

/** Kept for as long as the model is, so that a move of the slider redraws only what it changes. */
const shelfOf = memoWeakly((_: MixtureModel) => ({
  contours: new Map<string, Contours>(),
  curves: new Map<number, Curves>(),
}));

const contourKey = (components: number[], pair: number[], style: ContourStyle) =>
  JSON.stringify([components, pair, style]);

export function shapesOf(model: MixtureModel, style: ContourStyle): Shapes {
  const { contours, curves } = shelfOf(model);
  return {
    contours: (components, pair) => contours.get(contourKey(components, pair, style)),
    curves: (column) => curves.get(column),
    arrows: ([x, y]) =>
      model.components.flatMap(({ location, directions = [] }) =>
        directions
          .filter((delta) => delta[x] !== 0 || delta[y] !== 0)
          .map(
            (delta): Arrow => ({
              from: [location[x], location[y]],
              to: [location[x] + delta[x], location[y] + delta[y]],
            }),
          ),
      ),
  };
}

/** Works out what `shapesOf` lacks for these panels. One with the same column twice needs curves. */
export async function prepareShapes(
  model: MixtureModel,
  clusters: { components: number[] }[],
  panels: [number, number][],
  style: ContourStyle,
  stillWanted: () => boolean,
): Promise<void> {
  const { contours, curves } = shelfOf(model);
  const masses = style.levels.map(({ mass }) => mass);
  for (const pair of panels) {
    const [x, y] = pair;
    // Thousands of loadings need not travel with each question.
    const [sent, places]: [MixtureModel, typeof pair] = model.factors
      ? [marginalModel(model, x === y ? [x] : pair), [0, 1]]
      : [model, pair];
    if (x === y) {
      if (!curves.has(x))
        curves.set(x, await askGeometer((to) => to.densityCurves(sent, places[0])));
      continue;
    }
    for (const { components } of clusters) {
      if (!stillWanted()) return;
      const key = contourKey(components, pair, style);
      if (contours.has(key)) continue;
      contours.set(
        key,
        await askGeometer((to) =>
          to.clusterContours(sent, components, places, masses, style.gridSize),
        ),
      );
    }
  }
}
