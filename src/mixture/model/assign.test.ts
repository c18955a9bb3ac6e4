import { expect, test } from 'vitest';
import {
  datasetOf,
  engineOn,
  expectClose,
  faithful,
  fitted,
  modelOf,
} from '../../testing/mixtures.ts';
import { createEngine } from '../engine.ts';

const unitAt = (weight, location) => ({
  weight,
  location,
  scale: [
    [1, 0],
    [0, 1],
  ],
});
const model = modelOf('normal', [unitAt(0.25, [0, 0]), unitAt(0.75, [2, 4])]);

test('a row is assigned from the cells it has', async () => {
  const engine = createEngine();
  const rows = [
    [0, 1],
    [2, 3],
    [1, NaN],
    [NaN, 0],
    [NaN, NaN],
  ];
  expect(await engine.load(datasetOf(rows))).toEqual({ complete: 2, partial: 2, empty: 1 });
  const found = await engine.assign(model, { posteriors: true });
  expect([...found.cluster]).toEqual([1, 2, 2, 1, 0]);
  expect([...found.partial]).toEqual([0, 0, 1, 1, 0]);
  expect(found.sizes).toEqual([2, 2]);
  // The odds of the second cluster are 3·exp((d₁ − d₂)/2), and χ²(2) has the law 1 − exp(−d/2).
  const first = [-6, 6, 0, -8].map((exponent) => 1 / (1 + 3 * Math.exp(exponent)));
  expectClose([...found.posteriors[0].slice(0, 4)], first, 1e-6, 0);
  expectClose(found.outlierScore[0], 1 - Math.exp(-0.5), 1e-6);
  expect([found.outlierScore[2], found.uncertainty[4]]).toEqual([NaN, NaN]);
});

test('components in one group pool their posteriors', async () => {
  const found = await (
    await engineOn([
      [1, 2],
      [0, 1],
      [1, NaN],
    ])
  ).assign(model, { groups: [0, 0] });
  expect([found.sizes, [...found.uncertainty]]).toEqual([[3], [0, 0, 0]]);
});

test('incomplete rows take no part in the fit', async () => {
  const whole = await fitted(faithful(), { starts: 2 });
  const holed = await fitted([[NaN, 500], ...faithful(), [NaN, NaN]], { starts: 2 });
  expect(holed.fit).toEqual(whole.fit);
});
