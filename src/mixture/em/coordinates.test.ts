import { test } from 'vitest';
import { KERNEL_FAMILIES } from '../../families/registry.ts';
import { Kernel, readStatistics } from '../../kernels/kernel.ts';
import { tabulate } from '../../numerics/vector.ts';
import {
  datasetOf,
  exampleModel,
  expectClose,
  modelOf,
  plainLogLik,
  simulate,
} from '../../testing/mixtures.ts';
import { kernelMixture } from '../model/geometry.ts';
import { mixtureAt, slopeAt } from './coordinates.ts';
import { maximise } from './m-step.ts';

test.each(KERNEL_FAMILIES)(
  "$id: the gradient is that of the plain code's log-likelihood",
  (family) => {
    const { components } = exampleModel(family.id, 2, 2);
    const { rows } = simulate(exampleModel(family.id, 2, 3), 60);
    const columns = tabulate(2, () => ({ centre: 0, spread: 1, floor: 1e-8, collapse: 0 }));
    const problem = {
      family: family.id,
      structure: 'VVV',
      components: 2,
      nu: 'free',
      frame: { columns },
    };

    const kernel = Kernel.fromColumns(
      datasetOf(rows).columns.map((column) => (family.onLogScale ? column.map(Math.log) : column)),
    );
    kernel.setMixture(kernelMixture(family, components));
    const sums = readStatistics(kernel.pass(0, rows.length), 2).components;
    const { point, gradient } = slopeAt(
      problem,
      components,
      sums,
      maximise(problem, components, sums),
    );

    const step = 1e-5;
    const height = (i, by) =>
      plainLogLik(
        modelOf(family.id, mixtureAt(problem, point.with(i, point[i] + by), components)),
        rows,
      );
    expectClose(
      gradient,
      point.map((_, i) => (height(i, step) - height(i, -step)) / (2 * step)),
      1e-5,
    );
  },
);
