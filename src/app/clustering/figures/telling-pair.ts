import { familyOf } from '../../../families/registry.ts';
import { marginalModel } from '../../../mixture/model/density.ts';
import { cloudOfComponent } from '../../../mixture/model/moment-matching.ts';
import type { MixtureModel } from '../../../mixture/model/parameters.ts';
import { indexOfMax, sum } from '../../../numerics/vector.ts';

/** Of more columns, only those that are most telling by themselves are paired. */
const MOST_PAIRED = 60;

/** The two columns in which components of different clusters overlap least. */
export function tellingPair(
  model: MixtureModel,
  groups = [...model.components.keys()],
): [number, number] {
  const { components, columns } = model;
  const family = familyOf(model.family);
  // By column, then component.
  const clouds = columns.map((_, j) =>
    marginalModel(model, [j]).components.map((one) => cloudOfComponent(family, one)),
  );
  const rivals = components.flatMap((_, g) =>
    components.slice(0, g).flatMap((_other, h) => {
      if (groups[g] === groups[h]) return [];
      // Bhattacharyya's overlap, as if the columns were independent and the spreads alike.
      const overlaps = clouds.map(({ [g]: a, [h]: b }) =>
        Math.exp(-((a.mean[0] - b.mean[0]) ** 2) / (4 * (a.covariance[0][0] + b.covariance[0][0]))),
      );
      return [{ weight: Math.sqrt(components[g].weight * components[h].weight), overlaps }];
    }),
  );
  const overlapIn = (j: number) => sum(rivals.map(({ weight, overlaps }) => weight * overlaps[j]));
  const hopeful = [...columns.keys()]
    .sort((a, b) => overlapIn(a) - overlapIn(b))
    .slice(0, MOST_PAIRED)
    .sort((a, b) => a - b);
  const pairs = hopeful.flatMap((y, place) =>
    hopeful.slice(0, place).map((x): [number, number] => [x, y]),
  );
  return pairs[
    indexOfMax(
      pairs.map(
        ([x, y]) => -sum(rivals.map(({ weight, overlaps }) => weight * overlaps[x] * overlaps[y])),
      ),
    )
  ];
}
