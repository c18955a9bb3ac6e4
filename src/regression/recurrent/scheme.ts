/** Counts of recurrent events, under the gamma-Poisson model of `model.ts`. */
import { SEED } from '../../inference/settings.ts';
import { likelihoodAnalyst } from '../likelihood-analyst.ts';
import { checkEnoughRows } from '../problem.ts';
import type { Scheme } from '../scheme.ts';
import { FORMULA } from '../settings.ts';
import { countForecaster } from './forecast.ts';
import { countModel } from './model.ts';
import { countProblem } from './problem.ts';
import { IMPUTATIONS, IMPUTE_BY, TIME, TREATMENT, UNTIL } from './settings.ts';
import { showRecurrent } from './views.ts';

export const recurrent: Scheme = {
  value: 'recurrent',
  name: 'As a count of events',
  line: 'Events that recur while a subject is watched, who may drop out early: gamma-Poisson.',
  impliedBy: [TIME],
  settings: [FORMULA, TIME, UNTIL, TREATMENT, IMPUTATIONS, IMPUTE_BY, SEED],
  laws: [],
  analyst: likelihoodAnalyst((job) => {
    const problem = countProblem(job);
    const model = countModel(problem);
    const { source } = problem.frame;
    checkEnoughRows(model, source.length);
    return {
      model,
      source,
      size: source.length,
      seed: problem.seed,
      forecasters: (fitted) => [countForecaster(job, problem, fitted)],
      show: (fitted) => showRecurrent(job, problem, fitted),
    };
  }),
};
