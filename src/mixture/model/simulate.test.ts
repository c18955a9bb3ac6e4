import { expect, test } from 'vitest';
import { PLAIN_PREPARATION } from '../../cytometry/preparation/preparation.ts';
import { FAMILIES } from '../../families/registry.ts';
import { logNormalCdf } from '../../numerics/special.ts';
import { tabulate } from '../../numerics/vector.ts';
import { exampleComponent, expectLaw, modelOf } from '../../testing/mixtures.ts';
import { marginal } from './density.ts';
import { createModelFile } from './model-file.ts';
import { simulatedCsv, simulator } from './simulate.ts';

const fileOf = (model, transforms = [], groups?, names?) =>
  createModelFile(model, { ...PLAIN_PREPARATION, transforms }, groups, names);

function modelFor({ id, directions, factors, skewed }) {
  const like = directions || factors ? (skewed ? 'skew-t' : 't') : id;
  const components = [0.3, 0.7].map((weight, g) => {
    const component = exampleComponent(like, 2, { weight, shift: g });
    if (!directions) return component;
    const { skewness: _, ...rest } = component;
    const lean = directions === 'free' ? 0.6 : 0;
    return {
      ...rest,
      directions: [
        [1, lean],
        [lean, -0.8],
      ],
    };
  });
  const model = modelOf(id, components);
  if (!factors) return model;
  const loadings = [
    [0.6, 0],
    [0.8, 0],
    [0, 1],
  ];
  return {
    ...model,
    columns: ['x1', 'x2', 'x3'],
    factors: { centre: [5, -1, 2], loadings, noise: [0.3, 0.1, 0.2] },
  };
}

test.each(FAMILIES)(
  '$id: clusters have their weights, and their columns the law of the density',
  (family) => {
    const model = modelFor(family);
    const rows = tabulate(3000, simulator(fileOf(model), 1));
    const first = rows.filter(({ cluster }) => cluster === 1).length;
    expect(Math.abs(first - 900)).toBeLessThan(4 * Math.sqrt(3000 * 0.3 * 0.7));
    for (const j of model.columns.keys()) {
      const { logDensities } = marginal(model, [j]);
      for (const g of [0, 1]) {
        const values = rows
          .filter(({ cluster }) => cluster === g + 1)
          .map((row) => row.values[j])
          .sort((a, b) => a - b);
        // The distribution function, by the midpoint rule from one draw to the next.
        let below = 0.5 / values.length;
        expectLaw(
          values.map((value, i) => {
            const from = values[Math.max(0, i - 1)];
            below += (value - from) * Math.exp(logDensities([(value + from) / 2])[g]);
            return below;
          }),
        );
      }
    }
  },
);

const standard = (weight, location) => ({
  weight,
  location,
  scale: [
    [1, 0],
    [0, 1],
  ],
});

test('transforms are undone', () => {
  const transforms = [
    { column: 'x1', kind: 'log' },
    { column: 'x2', kind: 'arcsinh', cofactor: 150 },
  ];
  const rows = tabulate(
    2000,
    simulator(fileOf(modelOf('normal', [standard(1, [2, 1])]), transforms), 1),
  );
  const normal = (z) => Math.exp(logNormalCdf(z));
  expectLaw(rows.map(({ values }) => normal(Math.log(values[0]) - 2)));
  expectLaw(rows.map(({ values }) => normal(Math.asinh(values[1] / 150) - 1)));
});

test('the file names merged clusters, spares a column called cluster, and follows the seed', () => {
  const components = [0, 100, 200].map((x) => standard(1 / 3, [x, 0]));
  const model = { ...modelOf('normal', components), columns: ['x', 'cluster'] };
  const file = fileOf(model, [], [0, 1, 0], ['ends', '=middle']);
  const text = (seed) => [...simulatedCsv(file, { rows: 60, seed })].join('');
  const [header, ...lines] = text(1).trim().split('\n');
  expect(header).toBe('x,cluster,cluster_2,cluster_name');
  expect(lines).toHaveLength(60);
  for (const [x, , ...label] of lines.map((line) => line.split(',')))
    expect(label).toEqual(Math.abs(Number(x) - 100) < 50 ? ['2', "'=middle"] : ['1', 'ends']);
  expect(text(1)).toBe(text(1));
  expect(text(2)).not.toBe(text(1));
});
