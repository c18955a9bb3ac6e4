import { expect, test } from 'vitest';
import { createEngine } from '../../../mixture/engine.ts';
import { drawComponent } from '../../../mixture/model/moments.ts';
import type { Component, MixtureModel } from '../../../mixture/model/parameters.ts';
import { createRandom } from '../../../numerics/random.ts';
import { clustersOf, givenGrouping } from '../populations/grouping.ts';
import { clusterContours } from './contours.ts';
import { levelCurves, type Point } from './level-curves.ts';
import { outlinedIn, pointsOf } from './outlined.ts';

function single(family: MixtureModel['family'], more: Partial<Component> = {}): MixtureModel {
  const scale = [
    [4, 0.5, 1.9],
    [0.5, 1, 0.2],
    [1.9, 0.2, 1],
  ];
  const components = [{ weight: 1, location: [1000, 0, -5], scale, ...more }];
  return { family, structure: 'VVV', columns: ['a', 'b', 'c'], components };
}

function encloses(curves: Point[][], [x, y]: Point): boolean {
  let inside = false;
  for (const curve of curves) {
    for (let i = 1; i < curve.length; i++) {
      const [[x0, y0], [x1, y1]] = [curve[i - 1], curve[i]];
      if (y0 > y !== y1 > y && x < x0 + ((y - y0) * (x1 - x0)) / (y1 - y0)) inside = !inside;
    }
  }
  return inside;
}

test('a normal contour is the ellipse of the χ² quantile', () => {
  const [[curve]] = clusterContours(single('normal'), [0], [0, 2], [0.9], 72).curves;
  for (const [a, c] of curve) {
    const [x, y] = [a - 1000, c + 5];
    const squaredDistance = (x * x - 2 * 1.9 * x * y + 4 * y * y) / (4 - 1.9 ** 2);
    expect(squaredDistance / (-2 * Math.log(0.1))).toBeCloseTo(1, 1);
  }
});

test.each([
  ['a Cauchy', single('t', { nu: 1 })],
  ['a skew-t', single('skew-t', { nu: 3, skewness: [3, 0, -2] })],
  ['a skew-slash', single('skew-slash', { nu: 1, skewness: [3, 0, -2] })],
  ['a skew Laplace', single('skew-laplace', { skewness: [3, 0, -2] })],
  ['a contaminated', single('skew-contaminated', { nu: 0.2, gamma: 0.05, skewness: [3, 0, -2] })],
  ['a wide lognormal', single('lognormal', { location: [3, 0, -5] })],
  ['an almost half-normal', single('skew-normal', { skewness: [40, 1, 5] })],
])('contours of %s component hold their stated mass', (_, model) => {
  const masses = [0.5, 0.9];
  const { curves, peak } = clusterContours(model, [0], [0, 2], masses, 72);
  const random = createRandom(7);
  const draws = Array.from({ length: 20_000 }, () => drawComponent(model, 0, random));
  masses.forEach((mass, level) => {
    const held = draws.filter(([a, , c]) => encloses(curves[level], [a, c])).length / draws.length;
    expect(Math.abs(held - mass)).toBeLessThan(0.015);
    expect(encloses(curves[level], peak)).toBe(true);
  });
});

test.each([
  ['overlapping', 4],
  ['distant', 300],
])('contours of a population of %s components hold their stated mass', (_, gap) => {
  const base = single('t', { nu: 5 });
  const components = [0.3, 0.1, 0.6].map((weight, g) => ({
    ...base.components[0],
    weight,
    location: [g * gap, 0, 0],
  }));
  const model = { ...base, components };
  const [inner, outer] = clusterContours(model, [0, 1], [0, 2], [0.5, 0.9], 72).curves;
  const random = createRandom(7);
  const draws = Array.from({ length: 20_000 }, (_, i) =>
    drawComponent(model, Number(i % 4 === 0), random),
  );
  const held = (curves: Point[][]) =>
    draws.filter(([a, , c]) => encloses(curves, [a, c])).length / draws.length;
  expect(Math.abs(held(inner) - 0.5)).toBeLessThan(0.02);
  expect(Math.abs(held(outer) - 0.9)).toBeLessThan(0.02);
});

/** Six populations in 12 channels. A channel that is off reads exactly 0 on `zeros` of the events. */
function events(zeros: number) {
  const random = createRandom(3);
  const names = Array.from({ length: 12 }, (_, j) => `CD${j + 1}`);
  const columns = names.map((_, j) =>
    new Float64Array(6000).map((_, row) => {
      if ((((row % 6) + 1) >> (j % 3)) & 1) return 5 - random.gamma(6) / 4;
      return random.uniform() < zeros ? 0 : random.gamma(2) / 5;
    }),
  );
  return { names, columns };
}

test.each([
  ['flow cytometry', 0],
  ['mass cytometry, piled at zero', 0.5],
])('contours hold their share of the events of %s', async (_, zeros) => {
  const dataset = events(zeros);
  const engine = createEngine();
  await engine.load(dataset);
  const { model, found } = (await engine.cluster({ events: true, clusters: 6 })).best;
  const groups = found?.groups ?? [];
  const assignments = await engine.assign(model, { groups });
  const clusters = clustersOf(givenGrouping(model, groups));
  const pair: Point = [0, 1];

  for (const cluster of clusters) {
    const own = pointsOf({ dataset, clusters, assignments }, cluster, pair);
    expect(own).toHaveLength(assignments.sizes[cluster.number - 1]);
    // Half of the events set the levels, and the other half judge them.
    const [setting, judging] = [0, 1].map((half) => own.filter((_, i) => i % 2 === half));
    const { curves } = clusterContours(model, cluster.components, pair, [0.5, 0.9], 72, setting);
    const [inner, outer] = curves.map(
      (rings) => judging.filter((point) => encloses(rings, point)).length / judging.length,
    );
    const cornered = own.filter(([a, b]) => a === 0 && b === 0).length / own.length;
    expect(inner).toBeGreaterThan(0.4);
    expect(inner).toBeLessThan(0.6 + cornered);
    expect(Math.abs(outer - 0.9)).toBeLessThan(0.06);
  }
});

test('of many clusters, the largest of each place is outlined, or else the one in focus', () => {
  const random = createRandom(1);
  const sizes = Array.from({ length: 12 }, (_, k) => 200 - k);
  const cluster = Uint16Array.from(sizes.flatMap((size, k) => new Array(size).fill(k + 1)));
  const columns = [10, 0].map((gap) =>
    Float64Array.from(cluster, (k) => gap * (k % 3) + random.uniform()),
  );
  const clusters = sizes.map((_, g) => ({
    number: g + 1,
    colour: g + 1,
    name: '',
    components: [g],
  }));
  const scene = { dataset: { columns }, clusters, assignments: { cluster, sizes } };
  expect(outlinedIn(scene, [0, 1])).toEqual(clusters.slice(0, 3));
  expect(outlinedIn({ ...scene, focus: 12 }, [0, 1])).toEqual([clusters[11]]);
});

test('two hills give two closed curves', () => {
  const at = (i: number, j: number) =>
    -Math.min(Math.hypot(i - 5, j - 5), Math.hypot(i - 14, j - 12));
  const values = Float64Array.from({ length: 400 }, (_, n) => at(Math.floor(n / 20), n % 20));
  const curves = levelCurves({ size: 20, values, at }, -2.5);
  expect(curves).toHaveLength(2);
  for (const curve of curves) expect(curve.at(-1)).toEqual(curve[0]);
  for (const point of curves.flat()) expect(at(...point)).toBeCloseTo(-2.5, 1);
});
