import { describe, expect, test } from 'vitest';
import { agreement } from '../../data/labels/agreement.ts';
import { familyOf } from '../../families/registry.ts';
import { inverseGaussian } from '../../numerics/distributions/inverse-gaussian.ts';
import { timesTransposed, transposed } from '../../numerics/matrix.ts';
import { logBesselK } from '../../numerics/special.ts';
import { tabulate } from '../../numerics/vector.ts';
import { expectRelative, expectWithin } from '../../testing/close.ts';
import { hasPublicData, numbersOf, publicPath, tableAt } from '../../testing/data.ts';
import { datasetOf, fitted } from '../../testing/mixtures.ts';
import reference from '../../testing/reference/factor-analyzers.json';
import { largestFall, stepper } from '../../testing/steps.ts';
import { evaluate } from '../diagnostics/evaluate-model.ts';
import { marginal } from '../model/density.ts';
import { wardTree } from '../search/ward.ts';
import { expanded } from './geometry.ts';

const SKEWED = 'common-factor-skew-t';

async function load(path, transform = (value) => value) {
  const table = await tableAt(path);
  const label = table.columns.find(({ name }) => name === 'label');
  const columns = table.columns.filter((column) => column !== label && column.name !== 'sample');
  return {
    label,
    rows: transposed(columns.map(({ name }) => numbersOf(table, name).map(transform))),
  };
}
const { rows, label } = await load('src/testing/reference/factor-skewed.csv');
const { simulated } = reference;

const modelOf = ({ pi, Lambda, Psi, xi, zeta, Omega, nu }) => ({
  family: zeta ? SKEWED : 'common-factor-t',
  structure: 'VVV',
  columns: Psi.map((_, j) => `x${j + 1}`),
  factors: { centre: Psi.map(() => 0), loadings: Lambda, noise: Psi },
  components: pi.map((weight, g) => ({
    weight,
    location: xi[g],
    scale: Omega[g],
    skewness: zeta?.[g],
    nu: nu[g],
  })),
});
const ariOf = async ({ engine, model }, known) =>
  agreement(known, (await engine.assign(model)).cluster).ari;

test.each(reference.logBesselK)('log K at order $order and $x', ({ order, x, logK }) => {
  expectRelative(logBesselK(order, x), logK, 1e-9);
  expectRelative(inverseGaussian(-Math.abs(order), x, x).logIntegral - Math.LN2, logK, 1e-9);
});

test.each(reference.gig)(
  'the inverse Gaussian at λ $lambda, χ $chi, ρ $rho',
  ({ lambda, chi, rho, logI, Ey, EinvY, ElogY }) => {
    for (const [i, value] of Object.values(inverseGaussian(lambda, chi, rho))
      .slice(0, 4)
      .entries())
      expectRelative(value, [logI, Ey, EinvY, ElogY][i], 1e-9);
  },
);

describe.each(reference.components)(
  'a component with ζ $zeta',
  ({ xi, zeta, Omega, nu, points, ...shared }) => {
    const model = modelOf({ ...shared, pi: [1], xi: [xi], zeta: [zeta], Omega: [Omega], nu: [nu] });
    const full = {
      ...model,
      family: 'hyperbolic-skew-t',
      factors: undefined,
      components: [expanded(model.components[0], model.factors, [0, 1, 2, 3])],
    };

    test.each(points)(
      'matches quadrature at $x, in factors and in the kernel',
      ({ x, logDensity, Ey, EinvY, ElogY, Eu }) => {
        for (const form of [model, full]) {
          const { totalsAt, start } = stepper([x], form);
          const {
            logLik,
            components: [{ s1, s3, tail1 }],
          } = totalsAt(start);
          expectWithin(
            [logLik, marginal(form, [0, 1, 2, 3]).logDensities(x)[0]],
            [logDensity, logDensity],
            1e-8,
          );
          for (const [i, value] of [s3, s1, -tail1].entries())
            expectRelative(value, [Ey, EinvY, ElogY][i], 1e-8);
        }
        const { totalsAt, start } = stepper([x], model);
        expectRelative(
          totalsAt(start).components[0].b.map((offset, k) => offset + xi[k]),
          Eu,
          1e-8,
        );
      },
    );
  },
);

describe('on the simulated set, not centred', () => {
  const options = { components: 4, factors: [2], centre: false, starts: 1 };

  test('the likelihood at the truth, and at the estimates of EMMIXmfa', async () => {
    expectWithin(
      (await evaluate(datasetOf(rows), modelOf(simulated.truth))).logLik,
      -9591.23264,
      1e-4,
    );
    expectWithin(
      (await evaluate(datasetOf(rows), modelOf(simulated.peerSymmetricFit.parameters))).logLik,
      -9661.58021,
      1e-4,
    );
  });

  test('the two cycles follow the reference trace', () => {
    const trace = stepper(rows, modelOf(simulated.emTrace.start)).trace(40);
    expectWithin([trace[0], trace[2], trace[40]], [-9897.769, -9666.172, -9562.933], 0.005);
    expect(largestFall(trace)).toBeLessThan(1e-6);
  });

  test('the gradient is that of the likelihood', () => {
    const { gradient, differences } = stepper(
      rows.filter((_, i) => i % 10 === 0),
      modelOf(simulated.truth),
    ).gradients();
    expectRelative(gradient, differences, 1e-6);
  });

  test('without skew, it reaches the maximum of EMMIXmfa', async () => {
    expectWithin(
      (await fitted(rows, { ...options, family: 'common-factor-t' })).fit.logLik,
      -9661.58,
      0.02,
    );
  });

  test('BIC picks two factors, which find the clusters', async () => {
    const found = await fitted(rows, {
      ...options,
      family: SKEWED,
      factors: [1, 2, 3],
      maxIterations: 150,
    });
    const { fit, model, engine } = found;
    expect(fit.logLik).toBeGreaterThanOrEqual(-9562.5);
    expect(fit.parameters).toBe(76);
    expect(await ariOf(found, label)).toBeGreaterThanOrEqual(0.99);

    const columns = transposed(model.factors.loadings);
    expectWithin(
      timesTransposed(columns, columns),
      [
        [1, 0],
        [0, 1],
      ],
      1e-10,
    );
    expectWithin((await evaluate(datasetOf(rows), model)).logLik, fit.logLik, 1e-6);
    expect((await engine.assign(model)).latent.map(({ name }) => name)).toEqual([
      'factor_1',
      'factor_2',
    ]);
    expect((await engine.mergeTree(model)).merges).toHaveLength(3);
    // Under the model, the scores of its own rows are uniform.
    const scores = (await engine.assign(model)).outlierScore.toSorted();
    expectWithin([scores[100], scores[200], scores[300]], [0.25, 0.5, 0.75], 0.06);
  });
});

test('a margin of many columns is the same with and without Σ written out', () => {
  const { Lambda, Psi, ...rest } = simulated.truth;
  const wide = modelOf({
    ...rest,
    Lambda: tabulate(60, (j) => Lambda[j % 15]),
    Psi: tabulate(60, (j) => Psi[j % 15]),
  });
  const columns = tabulate(50, (j) => j + 3);
  const full = {
    ...wide,
    family: 'hyperbolic-skew-t',
    factors: undefined,
    components: wide.components.map((one) => expanded(one, wide.factors, columns)),
  };
  const y = columns.map((j) => rows[0][j % 15]);
  expectWithin(
    [...marginal(wide, columns).logDensities(y)],
    [...marginal(full, [...columns.keys()]).logDensities(y)],
    1e-7,
  );
});

test('Ward joins the pair that adds least to the sum of squares', () => {
  // The chain 0, 1, 2 is tight; joining 4.5 to it adds 9.2, and joining 4.5 to 8 only 6.1.
  expect(wardTree([[0], [1], [2], [4.5], [8]])(2)).toEqual([0, 0, 0, 1, 1]);
});

test('too many factors are refused by name', async () => {
  await expect(
    fitted(
      rows.map((row) => row.slice(0, 3)),
      { family: SKEWED, factors: [3] },
    ),
  ).rejects.toThrow(/3 factors needs more than 3 columns/);
});

test.skipIf(!hasPublicData).each([
  ['chowdary-2006.csv', 2, -20414, 746, 0.84],
  ['armstrong-2002-filtered.csv', 3, -74051, 2240, 0.87],
])(
  '%s, in logs and centred, from Ward’s partition',
  async (file, components, logLik, parameters, ari) => {
    const genes = await load(publicPath(file), Math.log);
    const found = await fitted(genes.rows, {
      family: SKEWED,
      components,
      factors: [3],
      starts: 1,
      maxIterations: 100,
    });
    expect(familyOf(found.model.family).factors).toBe(true);
    expect(found.fit.logLik).toBeGreaterThanOrEqual(logLik);
    expect(found.fit.parameters).toBe(parameters);
    expect(await ariOf(found, genes.label)).toBeGreaterThanOrEqual(ari);
  },
);
