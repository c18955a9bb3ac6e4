import { inverse, Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { createRandom } from '../../numerics/random.ts';
import { deviationOf, meanOf } from '../../numerics/statistics.ts';
import { dot, tabulate } from '../../numerics/vector.ts';
import { datasetOf } from '../../testing/mixtures.ts';
import { drawnRows } from './standard-rows.ts';
import { tellingAxes } from './telling-axes.ts';

/** `size` rows of each of `count` clusters, taking turns. */
function tableOf(count, size, rowOf) {
  const { normal } = createRandom(5);
  const rows = tabulate(count * size, (i) => rowOf(i % count, normal, i));
  const cluster = Uint16Array.from(rows, (_, i) => 1 + (i % count));
  const found = tellingAxes(drawnRows(datasetOf(rows).columns, cluster, count));
  const scores = (k) => rows.map((row) => dot(found.directions[k].weights, row));
  return { rows, scores, ...found };
}

const correlation = (a, b) =>
  (dot(a, b) - a.length * meanOf(a) * meanOf(b)) /
  ((a.length - 1) * deviationOf(a) * deviationOf(b));

/** Size swamps every column, and the clusters differ a little in each: as among crabs. */
function inShape(g, normal) {
  const size = 3 * normal();
  return tabulate(8, (j) => (j + 1) * (size + normal() + (j % 2 ? 0.6 : -0.6) * g));
}

test('the pair that parts the most clusters is chosen, and kept where it does as well as any direction', () => {
  // Columns 0 and 1 tell the same story, so a second column should tell another.
  const centres = [
    [0, 0, 0, 0],
    [4, 9, 0, 0],
    [0, 0, 0, 6],
  ];
  const found = tableOf(3, 100, (g, normal) => centres[g].map((x) => x + normal()));
  expect(found).toMatchObject({ pair: [1, 3], preferDirections: false });
});

test('for two clusters the first direction is W⁻¹(m₁ − m₂), and the second is uncorrelated with it', () => {
  const { rows, scores, directions, preferDirections } = tableOf(2, 500, inShape);
  const [a, b] = [0, 1].map((g) => new Matrix(rows.filter((_, i) => i % 2 === g)));
  const gap = Matrix.columnVector(a.mean('column')).sub(Matrix.columnVector(b.mean('column')));
  const [wa, wb] = [a, b].map((own) => own.center('column').transpose().mmul(own));
  const fisher = inverse(wa.add(wb)).mmul(gap).to1DArray();
  const expected = rows.map((row) => dot(fisher, row));
  expect(Math.abs(correlation(scores(0), expected))).toBeGreaterThan(0.9999);
  expect(Math.abs(correlation(scores(0), scores(1)))).toBeLessThan(0.01);
  expect(directions.map(({ separates }) => separates)).toEqual([true, false]);
  expect(preferDirections).toBe(true);
});

test('three clusters keep their Mahalanobis distances in the plane of the directions', () => {
  const centres = [
    [0, 0, 0, 0],
    [3, 0, 0, 0],
    [0, 4, 0, 0],
  ];
  const { scores } = tableOf(3, 1000, (g, normal) => {
    const [a, b, c, d] = centres[g].map((x) => x + normal());
    return [a + 3 * c, 10 * (b - c + d), c + a, d - b];
  });
  const means = [0, 1, 2].map((g) =>
    [0, 1].map((k) => meanOf(scores(k).filter((_, i) => i % 3 === g))),
  );
  const apart = (g, h) => Math.hypot(means[g][0] - means[h][0], means[g][1] - means[h][1]);
  for (const [g, h, distance] of [
    [0, 1, 3],
    [0, 2, 4],
    [1, 2, 5],
  ])
    expect(apart(g, h) / distance).toBeCloseTo(1, 1);
});

test.each([60, 600])('%i columns of noise do not part 60 rows', (p) => {
  const { scores } = tableOf(2, 30, (_, normal) => tabulate(p, () => normal()));
  expect(
    Math.abs(
      correlation(
        scores(0),
        tabulate(60, (i) => i % 2),
      ),
    ),
  ).toBeLessThan(0.65);
});

test('a weak difference in each of many columns is gathered into a direction', () => {
  const found = tableOf(2, 40, (g, normal) => tabulate(500, () => normal() + 0.5 * g));
  expect(found.preferDirections).toBe(true);
});

test('a column of two values is not plotted, and a wild value hides no column', () => {
  const found = tableOf(2, 100, (g, normal, i) => [
    g,
    normal(),
    i ? normal() + 6 * g : 1e6,
    normal() + 2 * g,
  ]);
  expect(found.pair).toEqual([2, 3]);
});

test('directions are not preferred where many rows would have no place on them', () => {
  const holed = (g, normal, i) => inShape(g, normal).map((x, j) => (j === i % 25 ? Number.NaN : x));
  expect(tableOf(2, 500, holed).preferDirections).toBe(false);
});

test('constant and copied columns do no harm, and one cluster has no telling axes', () => {
  const { directions } = tableOf(2, 50, (g, normal) => [7, ...Array(2).fill(normal() + g)]);
  expect(directions.flatMap(({ weights }) => weights).every(Number.isFinite)).toBe(true);
  expect(tableOf(1, 50, inShape).pair).toBeUndefined();
});
