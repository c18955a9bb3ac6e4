import { expect, test } from 'vitest';
import { skewT } from '../../families/skew-t.ts';
import { Kernel, readStatistics } from '../../kernels/kernel.ts';
import { digamma } from '../../numerics/special.ts';
import { sum } from '../../numerics/vector.ts';
import {
  datasetOf,
  exampleComponent,
  exampleModel,
  expectRising,
  fitted,
  modelOf,
  simulate,
} from '../../testing/mixtures.ts';
import { geometryOf, kernelMixture, positionOf } from '../model/geometry.ts';
import { maximiseTails } from './m-step.ts';

test("the approximate update of ν solves the symmetric t's equation", () => {
  const component = exampleComponent('skew-t', 2);
  const { rows } = simulate(modelOf('skew-t', [component]), 200);
  const kernel = Kernel.fromColumns(datasetOf(rows).columns);
  kernel.setMixture(kernelMixture(skewT, [component]));
  const sums = readStatistics(kernel.pass(0, 200), 2).components;
  const problem = {
    family: 'skew-t',
    nu: 'free',
    nuUpdate: 'approximate',
    frame: { columns: [{}, {}] },
  };
  const [{ nu }] = maximiseTails(problem, [component], sums);

  const k = component.nu + 2;
  const terms = rows.map((row) => {
    const spread = component.nu + positionOf(geometryOf(component), row).distance;
    return digamma(k / 2) - Math.log(spread / 2) - k / spread;
  });
  expect(Math.log(nu / 2) - digamma(nu / 2) + 1 + sum(terms) / 200).toBeCloseTo(0, 9);
});

test('the approximate update never lowers the likelihood, and ends just below the exact one', async () => {
  const { rows } = simulate(exampleModel('skew-t', 2), 600);
  const exact = (await fitted(rows, { family: 'skew-t', starts: 1 })).fit;
  const { fit } = await fitted(rows, { family: 'skew-t', starts: 1, nuUpdate: 'approximate' });
  expectRising(fit.trace);
  expect(exact.logLik - fit.logLik).toBeGreaterThan(-1e-4);
  expect(exact.logLik - fit.logLik).toBeLessThan(0.5);
});

test('ν can be shared or fixed', async () => {
  const { rows } = simulate(exampleModel('t', 2), 600);
  const nus = async (nu) =>
    (await fitted(rows, { family: 't', nu, starts: 2 })).model.components.map((own) => own.nu);
  expect(new Set(await nus('free')).size).toBe(2);
  expect(new Set(await nus('shared')).size).toBe(1);
  expect(await nus(4)).toEqual([4, 4]);
});
