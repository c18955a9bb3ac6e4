import { expect, test } from 'vitest';
import { TEN_DECIMALS } from '../../families/laws/interpolated.ts';
import { highestPeak } from '../../inference/fit.ts';
import { scoresOf } from '../../inference/likelihood.ts';
import { expectWithin } from '../../testing/close.ts';
import { dataOf } from '../../testing/regression.ts';
import { withQuickLaw } from '../problem.ts';
import { limitedModel } from './model.ts';
import { limitedProblem } from './problem.ts';

// Each must beat the law that it tends to: the centred skew-normal, and the normal.
test.each([
  ['centred-skew-t', -704.25, -703],
  ['jones-faddy-limit', -706.4, -703],
])('on the affairs, %s has a true maximum', async (errors, least, most) => {
  const formula = 'affairs ~ age + yearsmarried + religiousness + rating';
  const specification = { formula, errors, 'censor-left': '0' };
  const problem = limitedProblem('censored', { table: await dataOf('affairs.csv'), specification });
  const model = limitedModel(withQuickLaw(problem, TEN_DECIMALS));
  const { value, converged } = highestPeak(model, model.starts(1), undefined, 1e-4);
  expect([converged, value > least, value < most]).toEqual([true, true, true]);
});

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
