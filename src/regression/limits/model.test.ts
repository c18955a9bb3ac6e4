import { test } from 'vitest';
import { scoresOf } from '../../inference/likelihood.ts';
import { expectWithin } from '../../testing/close.ts';
import { dataOf } from '../../testing/regression.ts';
import { limitedModel } from './model.ts';
import { limitedProblem } from './problem.ts';

test.each([
  ['censored', { 'censor-left': '20', 'censor-right': '26', anchor: 'mean' }],
  ['truncated', { 'truncate-left': '16', 'truncate-right': '35' }],
  ['two-part', { 'censor-left': '20' }],
])('the scores of a %s response are the differences of its terms', async (kind, settings) => {
  const specification = {
    formula: 'BMI ~ Ht',
    errors: 'skew-t-normal',
    observed: kind,
    ...settings,
  };
  const model = limitedModel(
    limitedProblem(kind, { table: await dataOf('ais.csv'), specification }),
  );
  const [theta] = model.starts(1);
  const differenced = scoresOf({ ...model, scores: undefined }, theta);
  for (const [j, scores] of scoresOf(model, theta).entries())
    for (const [row, score] of scores.entries())
      expectWithin(score, differenced[j][row], 1e-4 * (1 + Math.abs(score)));
});
