import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { selectDataset } from '../../data/dataset.ts';
import { readTable } from '../../data/read/read-table.ts';
import { boxMoments, truncatedMoments } from '../../numerics/distributions/truncated-normal.ts';
import { part, transposed } from '../../numerics/matrix.ts';
import { createRandom } from '../../numerics/random.ts';
import { logSumExp, sum, tabulate } from '../../numerics/vector.ts';
import { expectWithin } from '../../testing/close.ts';
import { hasPublicData, publicPath } from '../../testing/data.ts';
import { datasetOf, faithful, fitted } from '../../testing/mixtures.ts';
import { checks } from '../../testing/reference/matrix-variate.json';
import { largestFall } from '../../testing/steps.ts';
import { evaluate } from '../diagnostics/evaluate-model.ts';
import { maximiseComponent } from '../em/m-step.ts';
import { createEngine } from '../engine.ts';
import { marginal } from '../model/density.ts';
import { kroneckerProduct, kroneckerRound } from '../model/kronecker.ts';
import { EngineData } from '../parallel/engine-data.ts';
import { Pool } from '../parallel/job-pool.ts';
import { ShardWorker } from '../parallel/shard-worker.ts';
import { standardModel, toUserUnits } from '../rows/model-units.ts';

const check = (id) => checks.find((one) => one.id === id);
const vec = (table) => transposed(table).flat();

async function load(path, tables) {
  const table = await readTable(new Blob([readFileSync(path)]), path, { tables });
  const cells = table.grid.rows.length * table.grid.columns.length;
  return selectDataset(
    table,
    table.columns.slice(0, cells).map(({ name }) => name),
  );
}
const dowJones = await load('public/examples/matrix-dow-jones.csv', {
  unit: 'year',
  row: 'quarter',
});
const censored = await load('public/examples/matrix-censored.csv', {
  unit: 'unit',
  row: 'row',
  column: 'column',
});

const modelOf = ({ names, grid }, { M, A, Sigma, Psi }) => ({
  family: 'skew-normal',
  structure: 'KRON',
  columns: names,
  grid,
  missing: 'use',
  components: [
    {
      weight: 1,
      location: vec(M),
      skewness: vec(A),
      scale: kroneckerProduct({ rowScale: Sigma, columnScale: Psi }),
    },
  ],
});

async function fitTables(data, family, options = {}) {
  const engine = createEngine();
  await engine.load(data);
  const { best } = await engine.search({ families: [family], components: [1], ...options });
  const [component] = best.model.components;
  // From its first block, one round finds the factors of a matrix that is a Kronecker product.
  const firstBlock = part(component.scale, [...data.grid.rows.keys()]);
  return { ...best, ...component, ...kroneckerRound(component.scale, firstBlock), engine };
}

test('the density of a table', () => {
  const { input, expected } = check('density');
  const density = marginal(modelOf(censored, input), [0, 1, 2, 3, 4, 5]);
  expectWithin(density.logDensities(vec(input.X))[0], expected.logDensity[0], 1e-7);
});

describe('Dow Jones', () => {
  test('normal', async () => {
    const { logLik, bic, rowScale, columnScale } = await fitTables(dowJones, 'normal');
    expectWithin([logLik, bic], [-206.55056, 467.2621], 1e-3);
    expectWithin(
      [rowScale, columnScale],
      [check('dow-jones-normal').expected.Sigma, check('dow-jones-normal').expected.Psi],
      0.01,
    );
  });

  test('skew-normal, which is the same for the transposed tables', async () => {
    const { logLik, bic, skewness, columnScale, trace } = await fitTables(dowJones, 'skew-normal');
    expectWithin([logLik, bic], [-187.92234, 451.6701], 2e-3);
    expectWithin(skewness.slice(0, 4), [9.4, 4.91, 7.36, 5.51], 0.05);
    expectWithin(columnScale, [2.227, 0.102, 0.102, 0.454], 0.01);
    expect(largestFall(trace)).toBeLessThanOrEqual(0);

    const order = [0, 4, 1, 5, 2, 6, 3, 7];
    const { names, columns, grid } = dowJones;
    const turned = {
      names: order.map((j) => names[j]),
      columns: order.map((j) => columns[j]),
      grid: { rows: grid.columns, columns: grid.rows },
    };
    expectWithin((await fitTables(turned, 'skew-normal')).logLik, logLik, 2e-3);
  });

  test('at the published estimate', async () => {
    expectWithin(
      (await evaluate(dowJones, modelOf(dowJones, check('dow-jones-at-published-estimate').input)))
        .logLik,
      -187.99418,
      1e-3,
    );
  });
});

describe('the censored simulation', () => {
  const { input, expected } = check('censored-at-truth');
  const truth = modelOf(censored, input);

  test('at the true parameters', async () => {
    expectWithin((await evaluate(censored, truth)).logLik, -1128.188, 0.01);
    const engine = createEngine();
    await engine.load(censored);
    const [shift, ...cells] = (await engine.assign(truth)).latent;
    expectWithin([...shift.values.subarray(0, 8)], expected.firstEightExpectedW, 0.002);
    for (const { name, values } of cells) {
      const { lower, upper } = censored.bounds[censored.names.indexOf(name)];
      expect(
        values.every(
          (value, row) => Number.isFinite(value) && !(value < lower[row]) && !(value > upper[row]),
        ),
      ).toBe(true);
    }
  });

  test('one step of ECM', async () => {
    const step = check('censored-one-step');
    const rows = await new EngineData(new Pool([new ShardWorker()]), censored).rowsFor(
      'skew-normal',
      'use',
    );
    const standard = standardModel(rows.frame, truth);
    const [sums] = (await rows.pass(standard)).components;
    const [{ location, skewness, scale }] = toUserUnits(rows.frame, [
      maximiseComponent(standard.components[0], sums),
    ]);
    const { rowScale, columnScale } = kroneckerRound(scale, input.Sigma);
    const { M, A, Sigma, Psi } = step.expected;
    expectWithin(
      [location, skewness, rowScale, columnScale],
      [vec(M), vec(A), Sigma, Psi],
      step.tolerance,
    );
  });

  test('fitted', async () => {
    const { logLik, skewness } = await fitTables(censored, 'skew-normal');
    expectWithin(logLik, -1121.543, 0.01);
    expectWithin(skewness, vec(check('censored-fit').expected.A), 0.02);
  });

  test('a family that cannot take such cells is refused by name', async () => {
    await expect(fitTables(censored, 't')).rejects.toThrow(/Only the normal and skew-normal/);
  });
});

test.runIf(hasPublicData).each([
  ['ee21', 'normal'],
  ['ee21', 'skew'],
  ['cb54', 'normal'],
  ['cb54', 'skew'],
])('Chesapeake %s, %s @slow', async (station, kind) => {
  const { expected } = check(`${station}-${kind}`);
  const data = await load(publicPath(`matrix-chesapeake-${station}.csv`), {
    unit: 'date',
    row: 'variable',
    column: 'layer',
  });
  const { logLik, bic, skewness } = await fitTables(
    data,
    kind === 'skew' ? 'skew-normal' : 'normal',
  );
  expectWithin(logLik, expected.logLik, 0.1);
  expectWithin(bic, expected.bic, 0.2);
  if (skewness) expectWithin(skewness, vec(expected.A), 0.005);
});

describe('an ordinary table with missing cells', () => {
  const random = createRandom(1);
  const rows = faithful().map((row) =>
    random.uniform() < 0.3 ? row.with(random.integer(2), NaN) : row,
  );

  test.each(['normal', 'skew-normal'])(
    '%s: the likelihood is that of each row’s own margin',
    async (family) => {
      const { fit, model } = await fitted(rows, { family, missing: 'use', starts: 2 });
      const logLikOf = (one) =>
        sum(
          rows.map((row) => {
            const present = [0, 1].filter((j) => !Number.isNaN(row[j]));
            const logs = marginal(one, present).logDensities(present.map((j) => row[j]));
            return logSumExp(logs.map((value, g) => value + Math.log(one.components[g].weight)));
          }),
        );
      expectWithin(fit.logLik, logLikOf(model), 1e-7);
      const skipping = await fitted(rows, { family, starts: 2 });
      expect(skipping.model.missing).toBeUndefined();
      expect(fit.logLik).toBeGreaterThan(logLikOf(skipping.model));

      const open = rows[0].map(() => ({
        lower: new Float64Array(272).fill(-Infinity),
        upper: new Float64Array(272).fill(Infinity),
      }));
      expectWithin(
        (await evaluate({ ...datasetOf(rows), bounds: open }, model)).logLik,
        fit.logLik,
        1e-7,
      );
      expect(
        (
          await fitted(rows, { family, missing: 'use', starts: 2 }, [
            new ShardWorker(),
            new ShardWorker(),
          ])
        ).fit,
      ).toEqual(fit);
    },
  );
});

test('an orthant of two correlated normals has Sheppard’s probability, and a far interval its moments', () => {
  const box = {
    mean: [0, 0],
    factor: [
      [1, 0],
      [0.6, 0.8],
    ],
    lower: [0, 0],
    upper: [Infinity, Infinity],
  };
  const { logProbability, mean } = boxMoments(box, 4093, 0.3);
  const probability = 0.25 + Math.asin(0.6) / (2 * Math.PI);
  expectWithin(
    [Math.exp(logProbability), mean],
    [probability, tabulate(2, () => 1.6 / (2 * Math.sqrt(2 * Math.PI) * probability))],
    1e-4,
  );
  // Beyond a, the excess is nearly exponential with rate a.
  expectWithin(Object.values(truncatedMoments(50, Infinity)).slice(1), [50.02, 0.0004], 2e-5);
});
