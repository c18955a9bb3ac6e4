/** What must hold of every registered family. */
import { describe, expect, test } from 'vitest';
import { Kernel, readStatistics } from '../kernels/kernel.ts';
import { marginal } from '../mixture/model/density.ts';
import { geometryOf, kernelMixture, positionOf } from '../mixture/model/geometry.ts';
import { componentMoments } from '../mixture/model/moments.ts';
import { plus, sum, tabulate } from '../numerics/vector.ts';
import {
  datasetOf,
  exampleComponent,
  exampleModel,
  expectClose,
  expectLaw,
  expectRising,
  fitted,
  matchedShare,
  modelOf,
  plainLogLik,
  simulate,
} from '../testing/mixtures.ts';
import { tailOf } from './family.ts';
import { plainKernel } from './plain-kernel.ts';
import { KERNEL_FAMILIES } from './registry.ts';

describe.each(KERNEL_FAMILIES)('$id', (family) => {
  const { id } = family;
  const onScale = (row) => (family.onLogScale ? row.map(Math.log) : row);
  const single = (p, tail) => modelOf(id, [exampleComponent(id, p, { tail })]);
  const limits = family.tail
    ? ['lowest', 'highest'].map((end) => family.tail.parameters.map((parameter) => parameter[end]))
    : [];

  /** The trapezoid rule in t, for y = 1 + sinh(t)/1000: fine at the location, and far-reaching. */
  function integral(f, step, reach = 14) {
    return sum(
      tabulate(Math.round((2 * reach) / step) + 1, (i) => {
        const t = i * step - reach;
        const y = 1 + Math.sinh(t) / 1000;
        const width = (step * Math.cosh(t)) / 1000;
        if (!family.onLogScale) return width * f(y);
        return Math.abs(y) < 100 ? width * Math.exp(y) * f(Math.exp(y)) : 0;
      }),
    );
  }
  function densityOf(model, columns) {
    const { logDensities } = marginal(model, columns);
    return (...y) => Math.exp(logDensities(y)[0]);
  }

  test('has unit mass, also with its tails at their limits', () => {
    for (const tail of [undefined, ...limits])
      expectClose(integral(densityOf(single(1, tail), [0]), 0.05, 45), 1, 1e-6);
    const joint = densityOf(single(2), [0, 1]);
    expectClose(
      integral((x) => integral((y) => joint(x, y), 0.2, 12), 0.2, 12),
      1,
      1e-5,
    );
  });

  test('a marginal is the integral over the other column', () => {
    const model = single(3);
    for (const x of [0.4, 1.2, 3]) {
      const [all, two, one] = [[0, 1, 2], [0, 2], [2]].map((columns) => densityOf(model, columns));
      expectClose(
        two(x, 1.5),
        integral((y) => all(x, y, 1.5), 0.05),
        1e-6,
        0,
      );
      expectClose(
        one(x),
        integral((y) => two(y, x), 0.05),
        1e-6,
        0,
      );
    }
  });

  /** The sums of a pass, term by term from the plain density and E-step. */
  function plainSums(model, rows) {
    const { posteriors } = marginal(model, [...model.columns.keys()]);
    const z = rows.map(posteriors);
    const components = model.components.map((component, g) => {
      const geometry = geometryOf(component);
      const terms = rows.map(onScale).map((y) => ({
        x: plus(y, component.location, -1),
        ...family.expectations(positionOf(geometry, y), tailOf(family, component)),
      }));
      const total = (f) => sum(terms.map((term, i) => z[i][g] * f(term)));
      const byColumn = (f) => tabulate(model.columns.length, f);
      return {
        n: total(() => 1),
        s1: total(({ e1 }) => e1),
        a: byColumn((j) => total(({ e1, x }) => e1 * x[j])),
        c: byColumn((j) => byColumn((k) => total(({ e1, x }) => e1 * x[j] * x[k]))),
        ...(family.tail && { tail1: total(({ tail1 }) => tail1) }),
        ...(family.skewed && {
          s2: total(({ e2 }) => e2),
          s3: total(({ e3 }) => e3),
          b: byColumn((j) => total(({ e2, x }) => e2 * x[j])),
        }),
      };
    });
    const logJacobian = family.onLogScale ? sum(rows.flatMap(onScale)) : 0;
    const doubt = -sum(z.map((own) => Math.log(Math.max(...own))));
    return { logLik: plainLogLik(model, rows) + logJacobian, doubt, components };
  }

  // Rows come in blocks of 128 and pairs, and columns in bands of 4.
  test.each([
    [1, 1],
    [127, 2],
    [128, 3],
    [129, 4],
    [3, 5],
    [257, 9],
  ])('the kernel equals the plain code on %i rows of %i columns', (count, p) => {
    const { rows } = simulate(exampleModel(id, p, 1.5), count);
    const kernel = Kernel.fromColumns(datasetOf(rows.map(onScale)).columns);
    const tolerance = id === 'skew-slash' ? 1e-6 : 1e-8;
    for (const tail of [undefined, ...limits]) {
      const model = exampleModel(id, p, 1.5, tail);
      kernel.setMixture(kernelMixture(family, model.components));
      const found = readStatistics(kernel.pass(0, count), p);
      const expected = plainSums(model, rows);
      expectClose([found.logLik, found.doubt], [expected.logLik, expected.doubt], tolerance);
      for (const [g, sums] of expected.components.entries())
        for (const name in sums) expectClose(found.components[g][name], sums[name], tolerance);
    }
  });

  test('without a step of its own, it gives the same sums', () => {
    const model = exampleModel(id, 3, 1.5);
    const kernel = Kernel.fromRows(simulate(model, 200).rows.map(onScale));
    const [own, plain] = [family.kernel, plainKernel(family)].map((step) => {
      kernel.setMixture(kernelMixture({ ...family, kernel: step }, model.components));
      const { logLik, components } = readStatistics(kernel.pass(0, 200), 3);
      return components.flatMap(({ n, s1, s2, s3, tail1, a, b, c }) =>
        [logLik, n, s1, a, c, family.skewed ? [s2, s3, b] : [], family.tail ? tail1 : []].flat(2),
      );
    });
    expectClose(plain, own, 1e-6);
  });

  test('the sampler follows the law of the radius', () => {
    for (const tail of [undefined, ...limits]) {
      const model = single(3, tail);
      const [component] = model.components;
      const geometry = geometryOf(component);
      expectLaw(
        simulate(model, 4000).rows.map((row) => {
          const at = positionOf(geometry, onScale(row));
          const own = tailOf(family, component);
          return family.radius.cdf(family.radius.of(at, own), own, 3, at.alpha);
        }),
      );
    }
  });

  test('the sampler has the stated mean and covariance, within four standard errors', () => {
    const model = single(2);
    const { rows } = simulate(model, 20_000);
    const [{ mean, covariance }] = componentMoments(model);
    function expectMean(values, expected) {
      const errors = values.map((value) => value - expected);
      expect(Math.abs(sum(errors))).toBeLessThan(4 * Math.sqrt(sum(errors.map((e) => e * e))));
    }
    for (const j of [0, 1]) {
      expectMean(
        rows.map((y) => y[j]),
        mean[j],
      );
      for (const k of [0, 1])
        expectMean(
          rows.map((y) => (y[j] - mean[j]) * (y[k] - mean[k])),
          covariance[j][k],
        );
    }
  });

  test('EM rises, and recovers a simulated mixture within four standard errors', async () => {
    const truth = exampleModel(id, 2, 8);
    const { rows, labels } = simulate(truth, 1500);
    const { engine, fit, model } = await fitted(rows, { family: id, starts: 4 });
    expectRising(fit.trace);
    expect(fit).toMatchObject({ converged: true, degenerate: false });
    expectClose(fit.logLik, plainLogLik(model, rows), 1e-7);
    expect(fit.logLik).toBeGreaterThan(plainLogLik(truth, rows));
    expect(matchedShare(labels, (await engine.assign(model)).cluster)).toBeGreaterThan(0.98);

    const { components: errors } = await engine.standardErrors(model, 'free');
    for (const [g, component] of truth.components.entries()) {
      for (const name in component) {
        const [expected, found, error] = [component, model.components[g], errors[g]].map((own) =>
          [own[name]].flat(2),
        );
        for (const i of expected.keys())
          expect(Math.abs(found[i] - expected[i]), name).toBeLessThan(4 * error[i]);
      }
    }
  });

  test('a change of units changes no cluster, and the likelihood by its Jacobian', async () => {
    const { rows } = simulate(exampleModel(id, 2), 300);
    const offset = family.onLogScale ? 0 : 1;
    const moved = rows.map(([x, y]) => [1e9 * x - 3e11 * offset, 1e-4 * y + offset]);
    const before = await fitted(rows, { family: id, starts: 1 });
    const after = await fitted(moved, { family: id, starts: 1 });
    expect(after.fit.logLik + 300 * Math.log(1e5)).toBeCloseTo(before.fit.logLik, 2);
    expect((await after.engine.assign(after.model)).cluster).toEqual(
      (await before.engine.assign(before.model)).cluster,
    );
  });
});
