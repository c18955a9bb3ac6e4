/** Two to four responses, under the multivariate power-normal law of `model.ts`. */
import { SEED } from '../../inference/settings.ts';
import { FURTHER_RESPONSES } from '../further-responses.ts';
import { likelihoodAnalyst } from '../likelihood-analyst.ts';
import type { Scheme } from '../scheme.ts';
import { FIXED, FORMULA } from '../settings.ts';
import { pairedForecasters } from './forecast.ts';
import { POWER_NORMAL, pairedModel } from './model.ts';
import { SECOND } from './settings.ts';
import { showPaired } from './views.ts';

export const paired: Scheme = {
  value: 'paired',
  name: 'Beside a second response',
  line: 'Up to four responses, each of which falls as another rises: the power-normal.',
  impliedBy: [SECOND],
  settings: [FORMULA, SECOND, FURTHER_RESPONSES, FIXED, SEED],
  laws: [POWER_NORMAL.id],
  analyst: likelihoodAnalyst((job) => {
    const model = pairedModel(job);
    const { source } = model.problems[0].frame;
    return {
      model,
      source,
      size: source.length,
      seed: 1,
      forecasters: (fitted) => pairedForecasters(model, fitted),
      show: (fitted) => showPaired(model, fitted),
    };
  }),
};
