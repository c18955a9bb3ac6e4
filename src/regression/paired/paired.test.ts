import { expect, test } from 'vitest';
import { scoresOf } from '../../inference/likelihood.ts';
import { expectWithin } from '../../testing/close.ts';
import { dataOf } from '../../testing/regression.ts';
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
