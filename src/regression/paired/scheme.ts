/** Two responses, under the bivariate power-normal law of `model.ts`. */
import { SEED } from '../../inference/settings.ts';
import { likelihoodAnalyst } from '../likelihood-analyst.ts';
import type { Scheme } from '../scheme.ts';
import { FIXED, FORMULA } from '../settings.ts';
import { POWER_NORMAL, pairedModel } from './model.ts';
import { SECOND } from './settings.ts';
import { showPaired } from './views.ts';

export const paired: Scheme = {
  value: 'paired',
  name: 'Beside a second response',
  line: 'Two responses, one of which falls as the other rises: the bivariate power-normal.',
  impliedBy: [SECOND],
  settings: [FORMULA, SECOND, FIXED, SEED],
  laws: [POWER_NORMAL.id],
  analyst: likelihoodAnalyst((job) => {
    const model = pairedModel(job);
    const { source } = model.problems[0].frame;
    return {
      model,
      source,
      size: source.length,
      seed: 1,
      show: (fitted) => showPaired(model, fitted),
    };
  }),
};
