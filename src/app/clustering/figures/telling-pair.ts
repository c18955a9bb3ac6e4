import { familyOf } from '../../../families/registry.ts';
import { cloudOfComponent } from '../../../mixture/shaping.ts';
import type { MixtureModel } from '../../../mixture/types.ts';
import { indexOfMax, sum } from '../../../numerics/vector.ts';

/** The two columns in which components of different clusters overlap least. */
export function tellingPair(
  model: MixtureModel,
  groups = [...model.components.keys()],
): [number, number] {
  const { components, columns } = model;
  const clouds = components.map((component) => cloudOfComponent(familyOf(model.family), component));
  const rivals = clouds.flatMap((a, g) =>
    clouds.slice(0, g).flatMap((b, h) => {
      if (groups[g] === groups[h]) return [];
      // Bhattacharyya's overlap, as if the columns were independent and the spreads alike.
      const overlaps = columns.map((_, j) =>
        Math.exp(-((a.mean[j] - b.mean[j]) ** 2) / (4 * (a.covariance[j][j] + b.covariance[j][j]))),
      );
      return [{ weight: Math.sqrt(components[g].weight * components[h].weight), overlaps }];
    }),
  );
  const pairs = columns.flatMap((_, y) =>
    columns.slice(0, y).map((_other, x): [number, number] => [x, y]),
  );
  return pairs[
    indexOfMax(
      pairs.map(
        ([x, y]) => -sum(rivals.map(({ weight, overlaps }) => weight * overlaps[x] * overlaps[y])),
      ),
    )
  ];
}
