import { expect, test } from 'vitest';
import { FAMILIES } from '../../families/registry.ts';
import { createRandom } from '../../numerics/random.ts';
import { dot, tabulate } from '../../numerics/vector.ts';
import { exampleComponent, exampleModel, modelOf } from '../../testing/mixtures.ts';
import { marginal } from './density.ts';
import { drawComponent } from './moments.ts';
import { canProject, projectedModel } from './projection.ts';

const COMBINATIONS = [
  { weights: [1, -0.5, 0.3, 0.2], offset: 2 },
  { weights: [0.2, 0.7, -1, 0.4], offset: -1 },
];
const DRAWS = 20_000;

function modelFor({ id, factors, directions }) {
  if (factors) {
    const dense = id === 'common-factor-t' ? 't' : 'hyperbolic-skew-t';
    const loadings = [
      [0.5, 0.5],
      [0.5, -0.5],
      [0.5, 0.5],
      [0.5, -0.5],
    ];
    return {
      ...modelOf(id, [exampleComponent(dense, 2)]),
      columns: ['a', 'b', 'c', 'd'],
      factors: { centre: [1, 2, 3, 4], loadings, noise: [0.5, 1, 0.2, 2] },
    };
  }
  if (!directions) return exampleModel(id, 4);
  const skews = tabulate(directions === 'axes' ? 4 : 2, (k) =>
    tabulate(4, (j) => (j === k ? 2 : 0)),
  );
  return modelOf(id, [{ ...exampleComponent('t', 4), directions: skews }]);
}

// The rows are drawn in all four columns and then mapped, so they owe nothing to the projection.
test.each(FAMILIES.filter(({ onLogScale }) => !onLogScale))(
  '$id: the projected density gives each quadrant its share of projected draws',
  (family) => {
    const model = modelFor(family);
    const random = createRandom(3);
    const points = tabulate(DRAWS, () => {
      const row = drawComponent(model, 0, random);
      return COMBINATIONS.map(({ weights, offset }) => offset + dot(weights, row));
    });
    const centre = [0, 1].map(
      (j) => points.map((point) => point[j]).sort((a, b) => a - b)[DRAWS / 2],
    );
    const density = marginal(projectedModel(model, COMBINATIONS), [0, 1]);
    const [side, steps] = [2, 20];
    const step = side / steps;
    for (const [left, bottom] of [
      [0, 0],
      [-side, 0],
      [0, -side],
      [-side, -side],
    ]) {
      const corner = [centre[0] + left, centre[1] + bottom];
      const inside = points.filter((point) =>
        point.every((x, j) => x > corner[j] && x < corner[j] + side),
      );
      let mass = 0;
      for (let i = 0.5; i < steps; i++)
        for (let j = 0.5; j < steps; j++)
          mass +=
            step ** 2 *
            Math.exp(density.logDensities([corner[0] + i * step, corner[1] + j * step])[0]);
      const share = inside.length / DRAWS;
      expect(Math.abs(mass - share)).toBeLessThan(4 * Math.sqrt(share / DRAWS));
    }
  },
);

test('a lognormal model is not projected', () => {
  expect(canProject(exampleModel('lognormal', 3))).toBe(false);
});
