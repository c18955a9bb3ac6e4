import { inverse, Matrix } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { KERNEL_FAMILIES } from '../../families/registry.ts';
import { createRandom } from '../../numerics/random.ts';
import { sum, tabulate } from '../../numerics/vector.ts';
import {
  blobs,
  datasetOf,
  engineOn,
  exampleModel,
  expectClose,
  fitted,
  modelOf,
  readRows,
  rowLogLiks,
  simulate,
} from '../../testing/mixtures.ts';
import { createEngine } from '../engine.ts';
import { marginal } from '../model/density.ts';
import { STRUCTURE_IDS } from '../model/structures.ts';

const listed = (components) =>
  components.flatMap(({ weight, location, skewness, scale, nu, gamma }) =>
    [weight, location, skewness, scale, nu, gamma].flat(2).filter((value) => value !== undefined),
  );

function rotation(angles) {
  return [
    [0, 1],
    [0, 2],
    [1, 2],
  ].reduce((total, [j, k], m) => {
    const [cos, sin] = [Math.cos(angles[m]), Math.sin(angles[m])];
    return total.mmul(Matrix.eye(3).set(j, j, cos).set(k, k, cos).set(j, k, sin).set(k, j, -sin));
  }, Matrix.eye(3));
}

/**
 * Two components on three columns, from free parameters that the engine never uses: log volumes,
 * log shapes and Givens angles. `next(value)` gives the next free parameter, which is near `value`.
 */
function build(family, structure, nu, next) {
  const part = (constraint, first, second) => {
    if (constraint === 'I') return [first.map(() => 0), first.map(() => 0)];
    const own = first.map(next);
    return [own, constraint === 'E' ? own : second.map(next)];
  };
  const volumes = part(structure[0], [-1], [-0.5]);
  const shapes = part(structure[1], [-1, 0.2], [-0.6, -0.1]);
  const angles = part(structure[2], [0.3, -0.5, 0.8], [-0.4, 0.2, 0.1]);
  const example = exampleModel(family, 3, 3).components;
  const tails = ['nu', 'gamma']
    .filter((name) => name in example[0] && !(name === 'nu' && typeof nu === 'number'))
    .map((name) => [
      name,
      part(nu === 'shared' ? 'E' : 'V', [example[0][name]], [example[1][name]]),
    ]);
  const weight = next(0.6);
  const components = example.map((component, g) => {
    const axes = rotation(angles[g]);
    const variances = [...shapes[g], -sum(shapes[g])].map((x) => Math.exp(x + volumes[g][0]));
    return {
      ...component,
      weight: g === 0 ? weight : 1 - weight,
      location: component.location.map(next),
      skewness: component.skewness?.map(next),
      scale: axes.mmul(Matrix.diag(variances)).mmul(axes.transpose()).to2DArray(),
      ...Object.fromEntries(tails.map(([name, values]) => [name, values[g][0]])),
    };
  });
  return modelOf(family, components, structure);
}

/** `make(next)` builds a model from its free parameters, and `logLiks` gives each row's term. */
function numericalErrors(make, logLiks) {
  let count = 0;
  make((value) => {
    count++;
    return value;
  });
  const step = 1e-5;
  const moved = (index, by) => {
    let at = 0;
    return make((value) => value + (at++ === index ? by : 0));
  };
  const slopes = (f) =>
    new Matrix(
      tabulate(count, (i) => {
        const below = f(moved(i, -step));
        return f(moved(i, step)).map((above, k) => (above - below[k]) / (2 * step));
      }),
    );
  const scores = slopes(logLiks);
  const jacobian = slopes((near) => listed(near.components));
  const covariance = jacobian
    .transpose()
    .mmul(inverse(scores.mmul(scores.transpose())))
    .mmul(jacobian);
  return covariance.diag().map(Math.sqrt);
}

async function expectNumericalErrors(family, structure, nu) {
  const make = (next) => build(family, structure, nu, next);
  const model = make((value) => value);
  const { rows } = simulate(model, 150);
  const { components, withheld } = await (await engineOn(rows)).standardErrors(model, nu);
  expect(withheld).toBeUndefined();
  const found = components.map((own) => (typeof nu === 'number' ? { ...own, nu: 0 } : own));
  expectClose(
    listed(found),
    numericalErrors(make, (near) => rowLogLiks(near, rows)),
    1e-4,
    1e-6,
  );
}

const GRID = { rows: ['a', 'b'], columns: ['u', 'v', 'w'] };

/** Two components of 2 × 3 tables, from Cholesky factors of Σ and of Ψ, whose last pivot is held. */
function buildTables(family, next) {
  const weight = next(0.6);
  const square = (lower) => new Matrix(lower).mmul(new Matrix(lower).transpose());
  const components = exampleModel(family, 6, 2).components.map((component, g) => {
    const sigma = square([
      [next(0.7), 0],
      [next(0.3 - g), next(1.4)],
    ]);
    const psi = square([
      [next(1.2), 0, 0],
      [next(0.4), next(0.8), 0],
      [next(-0.3), next(0.2 * g), 1],
    ]);
    return {
      weight: g === 0 ? weight : 1 - weight,
      location: component.location.map(next),
      skewness: component.skewness?.map(next),
      scale: psi.kroneckerProduct(sigma).to2DArray(),
    };
  });
  return { ...modelOf(family, components, 'KRON'), grid: GRID, missing: 'use' };
}

/** The first cell is censored within this interval. */
const [LOW, HIGH] = [0.5, 1.3];

/** The density of the cells that a row has, integrated by Simpson's rule over a censored first cell. */
function incompleteLogLiks(model, rows) {
  const all = [...model.columns.keys()];
  const margins = [all, all.slice(0, -1)].map((present) => marginal(model, present));
  return rows.map((row) => {
    const lacksLast = Number.isNaN(row.at(-1));
    const density = (first) =>
      sum(
        margins[Number(lacksLast)]
          .logDensities([first, ...row.slice(1, lacksLast ? -1 : undefined)])
          .map((value, g) => model.components[g].weight * Math.exp(value)),
      );
    if (!Number.isNaN(row[0])) return Math.log(density(row[0]));
    const step = (HIGH - LOW) / 20;
    const terms = tabulate(21, (i) => (i % 20 ? 2 + 2 * (i % 2) : 1) * density(LOW + i * step));
    return Math.log((sum(terms) * step) / 3);
  });
}

describe.each(['normal', 'skew-normal'])(
  'of the %s family agree with numerical derivatives',
  (family) => {
    test.each([
      ['complete tables', true, false],
      ['tables with censored and missing cells', true, true],
      ['rows with censored and missing cells', false, true],
    ])('for %s', async (_, areTables, hasHoles) => {
      const make = (next) =>
        areTables
          ? buildTables(family, next)
          : { ...build(family, 'VEV', 'free', next), missing: 'use' };
      const model = make((value) => value);
      const { rows } = simulate(model, 200);
      for (const [i, row] of hasHoles ? rows.entries() : []) {
        if (row[0] > LOW && row[0] < HIGH) row[0] = NaN;
        if (i % 5 === 0) row[row.length - 1] = NaN;
      }
      const ends = (end) => Float64Array.from(rows, ([first]) => (Number.isNaN(first) ? end : NaN));
      const engine = createEngine();
      await engine.load({
        ...datasetOf(rows),
        grid: model.grid,
        bounds: hasHoles ? [{ lower: ends(LOW), upper: ends(HIGH) }] : undefined,
      });
      const { components, withheld } = await engine.standardErrors(model, 'free');
      expect(withheld).toBeUndefined();
      const expected = numericalErrors(make, (near) => incompleteLogLiks(near, rows));
      // A censored cell and the shift are integrated together on a lattice.
      const tolerance = hasHoles && family === 'skew-normal' ? 5e-3 : 1e-4;
      expectClose(listed(components), expected, tolerance, 1e-6);
    });
  },
);

describe('agree with numerical derivatives of the plain density', () => {
  test.each(KERNEL_FAMILIES.map(({ id }) => id))('%s', (id) =>
    expectNumericalErrors(id, 'VVV', 'free'),
  );
  test.each(STRUCTURE_IDS)('%s', (id) => expectNumericalErrors('skew-normal', id, 'free'));
  test.each([
    ['t', 'VEV', 'shared'],
    ['skew-t', 'EVE', 9],
    ['skew-contaminated', 'VVI', 'shared'],
    ['skew-contaminated', 'EEE', 0.25],
  ])('%s %s with ν %s', expectNumericalErrors);
});

// Two columns of the Swiss banknotes of Flury and Riedwyl (1988), as shipped with R's mclust.
test("the banknotes' skew Laplace weight has a standard error of 0.039", async () => {
  const rows = readRows('src/testing/reference/banknote.csv', ['Right', 'Diagonal']);
  const { engine, model, fit } = await fitted(rows, { family: 'skew-laplace', starts: 1 });
  // The figure belongs to the maximum that EM reaches from the estimates of Doğru and others (2017).
  expect(fit.logLik).toBeCloseTo(-317.527, 2);
  const { components } = await engine.standardErrors(model, 'free');
  expectClose(
    components.map(({ weight }) => weight),
    [0.039, 0.039],
    0.0005,
  );
});

test('large data is sampled by cluster, so a rare one gets σ/√n like any other', async () => {
  const { rows } = blobs([
    [120_000, 0],
    [400, 30],
  ]);
  const { engine, model } = await fitted(rows);
  const [common, rare] = (await engine.standardErrors(model, 'free')).components;
  const binomial = Math.sqrt((400 * 120_000) / 120_400 ** 3);
  expectClose([common.location, rare.weight], [1 / Math.sqrt(120_000), binomial], 0.02, 0);
  expectClose(rare.location, Math.sqrt(model.components[1].scale[0][0] / 400), 0.02, 0);
});

describe('are withheld', () => {
  const reasonFor = async (rows, model) =>
    (await (await engineOn(rows)).standardErrors(model, 'free')).withheld;
  const unit = { weight: 1, location: [0], scale: [[1]] };
  const { rows } = blobs([[200, 0]]);

  test('at a hard edge', async () => {
    const random = createRandom(1);
    const edged = tabulate(200, () => [-Math.log(random.uniform())]);
    const { model } = await fitted(edged, { family: 'skew-normal', components: 1 });
    expect(await reasonFor(edged, model)).toMatch(/hard edge/);
  });

  test('for a collapsed component', async () => {
    const spike = { weight: 0.01, location: rows[0], scale: [[1e-8]] };
    const model = modelOf('normal', [{ ...unit, weight: 0.99 }, spike]);
    expect(await reasonFor(rows, model)).toMatch(/Component 2 has collapsed/);
  });

  test('where the floor binds', async () => {
    const piled = [...rows, ...tabulate(100, () => [8])];
    expect(await reasonFor(piled, (await fitted(piled)).model)).toMatch(/Component 2 .* floor/);
  });

  test('for a singular information matrix', async () => {
    const twins = modelOf(
      'normal',
      tabulate(2, () => ({ ...unit, weight: 0.5 })),
    );
    expect(await reasonFor(rows, twins)).toMatch(/singular/);
    expect(await reasonFor(rows, modelOf('skew-normal', [{ ...unit, skewness: [0] }]))).toMatch(
      /singular/,
    );
  });

  test('with too few rows', async () => {
    const model = exampleModel('normal', 4);
    expect(await reasonFor(simulate(model, 40).rows, model)).toMatch(/40 rows .* 29 parameters/);
  });

  test('for ν alone when it is at its limit, which is the same as fixing it', async () => {
    const engine = await engineOn(rows);
    const model = modelOf('t', [{ ...unit, nu: 200 }]);
    const [limited] = (await engine.standardErrors(model, 'free')).components;
    const [fixed] = (await engine.standardErrors(model, 200)).components;
    expect(limited.nu).toBeUndefined();
    expect(limited).toEqual({ ...fixed, withheld: expect.stringMatching(/upper limit/) });
  });
});
