import { expect, test } from 'vitest';
import { scoresOf } from '../../inference/likelihood.ts';
import { createRandom } from '../../numerics/random.ts';
import { normalQuantileOfLog } from '../../numerics/special.ts';
import { tabulate } from '../../numerics/vector.ts';
import { expectWithin } from '../../testing/close.ts';
import { dataOf, estimateOf, tableOf } from '../../testing/regression.ts';
import { regress } from '../registry.ts';
import { logFrontOf } from './constant.ts';
import { pairedModel } from './model.ts';

test('the scores are the derivatives of the terms', async () => {
  const model = pairedModel({
    table: await dataOf('ais.csv'),
    specification: { formula: 'log(SSF) ~ sex', second: 'RCC ~ 1' },
  });
  const theta = [3.5, -0.4, -0.6, 1.1, 4.9, -1.2, -0.5, 0.7];
  const byDifferences = scoresOf({ ...model, scores: undefined }, theta);
  expect(byDifferences).toHaveLength(theta.length);
  for (const [j, own] of model.scores(theta).entries())
    expectWithin([...own], [...byDifferences[j]], 1e-6);
});

const ofThree = (a, b, c) => [
  [0, a, b],
  [a, 0, c],
  [b, c, 0],
];

test('the constant of three responses is that of SciPy’s dblquad, and two independent pairs multiply', () => {
  expectWithin(logFrontOf(ofThree(0.3, 2, 0.7)), 1.1723252647671, 1e-9);
  expectWithin(logFrontOf(ofThree(20, 5, 50)), 4.141712767603, 1e-6);
  const pairs = [
    [0, 0, 1, 0],
    [0, 0, 0, 1],
    [1, 0, 0, 0],
    [0, 1, 0, 0],
  ];
  // e·E₁(1) is Gompertz's constant.
  expectWithin(logFrontOf(pairs), -2 * Math.log(0.596347362323194), 1e-9);
});

test('three responses that were drawn by rejection give back their dependences', () => {
  const random = createRandom(6);
  const rows = tabulate(3000, () => tabulate(3, () => -Math.log(random.uniform()))).filter(
    ([a, b, c]) => Math.log(random.uniform()) < -(1.5 * a * b + 0.2 * a * c + 0.6 * b * c),
  );
  const x = rows.map(random.normal);
  const [a, b, c] = tabulate(3, (k) => rows.map((e, i) => k * x[i] + normalQuantileOfLog(-e[k])));
  const report = regress({
    table: tableOf({ a, b, c, x }),
    specification: {
      formula: 'a ~ x',
      second: 'b ~ x',
      'further-responses': '~ c',
      fix: 'alpha = 1, second.alpha = 1, third.alpha = 1',
    },
  });
  expect(report.warnings).toEqual([]);
  for (const [name, truth] of Object.entries({
    dependence12: 1.5,
    dependence13: 0.2,
    dependence23: 0.6,
    'third.x': 2,
  })) {
    const { value, standardError } = estimateOf(report, name);
    expect(standardError).toBeLessThan(0.4);
    expectWithin(value, truth, 3 * standardError);
  }
});

test('more than four responses are refused', async () => {
  const specification = {
    formula: 'SSF ~ 1',
    second: 'RCC ~ 1',
    'further-responses': 'Fe + Hc + Ht',
  };
  const table = await dataOf('ais.csv');
  expect(() => regress({ table, specification })).toThrow(/takes up to 4/);
});
