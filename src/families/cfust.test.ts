import { describe, expect, test } from 'vitest';
import { bivariate } from '../numerics/distributions/student-orthant.ts';
import { gaussLegendre } from '../numerics/integration/quadrature.ts';
import { transposed } from '../numerics/matrix.ts';
import { expectRelative, expectWithin } from '../testing/close.ts';
import reference from '../testing/reference/cfust.json';
import { cfustAt } from './cfust.ts';

const densityOf = ({ mu, Sigma, Delta, nu }) =>
  cfustAt({ location: mu, scale: Sigma, directions: transposed(Delta), nu });

describe.each(reference.components)('$id', (component) => {
  const onLattice = component.Delta[0].length > 2;

  test.each(component.points)(
    'matches quadrature at $y',
    ({ y, logDensity, Ew, ElogW, Ewu, Ewuu }) => {
      const row = densityOf(component)(y);
      const moments = row.moments();
      expectWithin(row.logDensity, logDensity, onLattice ? 5e-3 : 1e-6);
      expectWithin(moments.logW, ElogW, onLattice ? 0.02 : 1e-6);
      const tolerance = onLattice ? (logDensity < -10 ? 0.1 : 0.01) : 1e-6;
      expectRelative(moments.w, Ew, tolerance);
      expectRelative(moments.wu, Ewu, tolerance);
      expectRelative(moments.wuu, Ewuu, tolerance);
      expect(densityOf(component)(y).moments()).toEqual(moments);
    },
  );

  test('stays finite far out on every side', () => {
    const at = densityOf({ ...component, nu: 200 });
    for (const signs of [0, 1, 2, 3]) {
      const row = at(component.mu.map((_, j) => ((signs >> (j % 2)) & 1 ? 1e4 : -1e4)));
      expect([row.logDensity, Object.values(row.moments())].flat(3).every(Number.isFinite)).toBe(
        true,
      );
    }
  });
});

test.each(reference.bivariateTCdf)(
  'the bivariate t distribution function at $x, df $df',
  ({ x, rho, df, logCdf }) => {
    expectWithin(
      bivariate([
        [1, rho],
        [rho, 1],
      ])(
        x,
        df,
      )(df),
      logCdf,
      1e-4,
    );
  },
);

test.each(reference.components.slice(0, 3))('$id integrates to 1', (component) => {
  const at = densityOf(component);
  // y = sinh(u) brings the heavy tails within reach.
  const nodes = gaussLegendre(150).map(({ at: u, weight }) => ({
    y: 2 * Math.sinh(12 * u - 6),
    weight: 24 * weight * Math.cosh(12 * u - 6),
  }));
  let mass = 0;
  for (const a of nodes)
    for (const b of nodes) mass += a.weight * b.weight * Math.exp(at([a.y, b.y]).logDensity);
  expectWithin(mass, 1, 1e-6);
});
