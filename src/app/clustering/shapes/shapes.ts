import { marginalModel } from '../../../mixture/model/density.ts';
import type { MixtureModel } from '../../../mixture/model/parameters.ts';
import { memoWeakly } from '../../memo.ts';
import type { Arrow } from '../../plot/marks/arrows.ts';
import type { Contours } from './contours.ts';
import type { Curves } from './curves.ts';
import { askGeometer } from './geometer.ts';
import { type Clustered, LEAST_ROWS, outlinedIn, pointsOf } from './outlined.ts';

export interface ContourStyle {
  levels: { mass: number; width: number }[];
  gridSize: number;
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
  clustered: Clustered,
  panels: [number, number][],
  style: ContourStyle,
  stillWanted: () => boolean,
): Promise<void> {
  const { contours, curves } = shelfOf(model);
  const masses = style.levels.map(({ mass }) => mass);
  for (const pair of panels) {
    const [x, y] = pair;
    // The other columns need not travel with each question, nor be drawn from.
    const [sent, places]: [MixtureModel, typeof pair] =
      model.factors || clustered.isCut
        ? [marginalModel(model, x === y ? [x] : pair), [0, 1]]
        : [model, pair];
    if (x === y) {
      if (!curves.has(x))
        curves.set(x, await askGeometer((to) => to.densityCurves(sent, places[0])));
      continue;
    }
    for (const cluster of outlinedIn(clustered, pair)) {
      const { components } = cluster;
      if (!stillWanted()) return;
      const key = contourKey(components, pair, style);
      if (contours.has(key)) continue;
      const points = clustered.isCut ? pointsOf(clustered, cluster, pair) : [];
      const rows = points.length >= LEAST_ROWS ? points : undefined;
      contours.set(
        key,
        await askGeometer((to) =>
          to.clusterContours(sent, components, places, masses, style.gridSize, rows),
        ),
      );
    }
  }
}
