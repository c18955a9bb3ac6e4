import { describe, expect, test } from 'vitest';
import { familyOf } from '../../families/registry.ts';
import { Kernel, SINGLE_STEPS } from '../../kernels/kernel.ts';
import { scaled } from '../../numerics/matrix.ts';
import { sum } from '../../numerics/vector.ts';
import {
  exampleModel,
  expectClose,
  expectRising,
  fitted,
  plainLogLik,
  simulate,
} from '../../testing/mixtures.ts';
import { kernelMixture } from '../model/geometry.ts';
import { singlePassOf } from './single-precision.ts';

function doublePass(rows, { family, components }, ...range) {
  const kernel = Kernel.fromRows(rows);
  kernel.setMixture(kernelMixture(familyOf(family), components));
  return kernel.pass(...range);
}

describe.each(SINGLE_STEPS)('%s', (family) => {
  test.each([
    [1, 0, 1, 1],
    [2, 0, 129, 1],
    [3, 128, 1001, 1],
    [5, 0, 1024, 1],
    [9, 0, 2500, 3],
  ])('%i columns, rows %i to %i, one block in %i: every sum is that of doubles', (p, ...range) => {
    // Far apart, most rows are listed for one component; near, they are all taken for both.
    for (const shift of [1, 12]) {
      const model = exampleModel(family, p, shift);
      const { rows } = simulate(model, range[1], p);
      const found = singlePassOf(Kernel.fromRows(rows), model)(...range);
      expectClose(found, doublePass(rows, model, ...range), 2e-5, rows.length);
    }
  });

  test('the log-likelihood is the formula’s to 10⁻⁷ a row, which is a climb’s tolerance', () => {
    const model = exampleModel(family, 4, 3);
    const { rows } = simulate(model, 4000);
    const [logLik] = singlePassOf(Kernel.fromRows(rows), model)(0, rows.length);
    expect(Math.abs(logLik - plainLogLik(model, rows))).toBeLessThan(1e-7 * rows.length);
  });

  test('a fit that climbed in floats reports doubles, and meets a tolerance that floats cannot see', async () => {
    const { rows } = simulate(exampleModel(family, 2), 2500);
    const { fit, model } = await fitted(rows, { family, starts: 1, tolerance: 1e-13 });
    expect(fit.converged).toBe(true);
    expectRising(fit.trace);
    expect(fit.logLik).toBeCloseTo(plainLogLik(model, rows), 6);
    // At a maximum, each weight is the mean of its posteriors.
    const flat = doublePass(rows, model, 0, rows.length);
    expect(flat[2] / rows.length).toBeCloseTo(model.components[0].weight, 7);
  });
});

test('a component that is too thin or too far for floats is left to doubles', () => {
  const model = exampleModel('normal', 2);
  const kernel = Kernel.fromRows(simulate(model, 10).rows);
  const [first, second] = model.components;
  const thin = {
    ...first,
    scale: [
      [1, 1],
      [1, 1 + 1e-6],
    ],
  };
  const far = { ...first, scale: scaled(first.scale, 1e-9) };
  for (const odd of [thin, far])
    expect(singlePassOf(kernel, { ...model, components: [odd, second] })).toBeUndefined();
});

test('a row that floats cannot hold is left to doubles', () => {
  const model = exampleModel('skew-t', 2);
  const rows = [...simulate(model, 300).rows, [1e60, -1e50]];
  const flat = singlePassOf(Kernel.fromRows(rows), model)(0, rows.length);
  expect(Number.isFinite(sum(flat))).toBe(true);
  expect(flat[0]).toBeCloseTo(plainLogLik(model, rows), 3);
});
