import { describe, expect, test } from 'vitest';
import { Kernel } from '../kernels/kernel.ts';
import { marginal } from '../mixture/model/density.ts';
import { geometryOf, kernelMixture, positionOf } from '../mixture/model/geometry.ts';
import { sum } from '../numerics/vector.ts';
import reference from '../testing/reference/densities.json';
import { tailOf } from './family.ts';
import { familyOf } from './registry.ts';

function expectWithin(found, expected, tolerance, what) {
  expect(Math.abs(found - expected), `${what}: ${found} against ${expected}`).toBeLessThanOrEqual(
    tolerance,
  );
}

describe.each(reference.cases)('$id', ({ family: id, p, parameters, points }) => {
  const family = familyOf(id);
  const { mu, Sigma, delta, nu, gamma } = parameters;
  const component = { weight: 1, location: mu, scale: Sigma, skewness: delta, nu, gamma };
  const model = { family: id, structure: 'VVV', columns: mu.map(String), components: [component] };
  const onScale = (y) => (family.onLogScale ? y.map(Math.log) : y);
  const densityTolerance = (value) =>
    (id === 'skew-slash' ? 1e-6 : 1e-10) * Math.max(1, Math.abs(value));

  /** The first five points are in the body; in the far tails the textbook moments cancel. */
  function expectMoments(found, point, index) {
    const expected = {
      e1: point.e1,
      e2: point.e2,
      e3: point.e3,
      tail1: point.e4 ?? point.outlierProbability,
    };
    for (const [name, value] of Object.entries(expected)) {
      // At the skew Laplace's cusp E[W] is infinite, which the reference writes as null.
      if (value === undefined || value === null) continue;
      const size = index < 5 ? Math.abs(value) : 1 + point.distance;
      expectWithin(
        found[name],
        value,
        (id === 'skew-slash' ? 1e-6 : 1e-8) * size,
        `${name} at point ${index}`,
      );
      if (name !== 'tail1') expect(found[name]).toBeGreaterThanOrEqual(0);
    }
  }

  test('the plain density and its marginals', () => {
    const over = (count, y) => marginal(model, [0, 1, 2, 3].slice(0, count)).logDensities(y)[0];
    for (const { y, logDensity, marginalLogDensity } of points) {
      expectWithin(over(p, y), logDensity, densityTolerance(logDensity), 'log-density');
      for (const [i, value] of Object.values(marginalLogDensity ?? {}).entries()) {
        expectWithin(over(i + 1, y), value, densityTolerance(value), 'marginal');
      }
    }
  });

  test('the plain E-step', () => {
    for (const [index, point] of points.entries()) {
      const at = positionOf(geometryOf(component), onScale(point.y));
      expectMoments(family.expectations(at, tailOf(family, component)), point, index);
    }
  });

  test('the law of the radius', () => {
    for (const point of points) {
      const radius = family.radius.of(positionOf(geometryOf(component), onScale(point.y)));
      const expected = point.radius ?? point.distance;
      expectWithin(radius, expected, 1e-10 * (1 + expected), 'radius');
      const probability = family.radius.cdf(radius, tailOf(family, component), p);
      expectWithin(probability, point.radiusCdf ?? point.distanceCdf, 1e-10, 'probability');
    }
  });

  test('the kernel', () => {
    const kernel = Kernel.fromColumns(
      mu.map((_, j) => Float64Array.from(points, ({ y }) => onScale(y)[j])),
    );
    kernel.setMixture(kernelMixture(family, [component]));
    expect.hasAssertions();
    kernel.scan(points.length, ([sheet]) => {
      for (const [i, point] of points.entries()) {
        const logDensity = sheet.logDensity[i] - (family.onLogScale ? sum(onScale(point.y)) : 0);
        expectWithin(
          logDensity,
          point.logDensity,
          densityTolerance(point.logDensity),
          `log-density at point ${i}`,
        );
        expectMoments(
          { e1: sheet.e1[i], e2: sheet.e2[i], e3: sheet.e3[i], tail1: sheet.tail1[i] },
          point,
          i,
        );
      }
    });
  });
});
