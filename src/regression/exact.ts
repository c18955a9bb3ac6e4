/** A response that is seen exactly: one curve by any method, or a mixture of experts. */
import { only, SEED, type Specification } from '../inference/settings.ts';
import { BAYES_SETTINGS, bayesAnalyst } from './bayes/analyst.ts';
import { curveAnalyst } from './curve/curve-analyst.ts';
import { type PlainModel, plainModel } from './curve/plain.ts';
import { expertsAnalyst } from './experts/analyst.ts';
import { EXPERT_SETTINGS, hasExperts } from './experts/settings.ts';
import { plainForecaster } from './forecast/curve.ts';
import { isBayesian, methodOf, methodSetting } from './method.ts';
import { PENALTY_SETTINGS, penaltyAnalyst } from './penalty/analyst.ts';
import { PENALTIES } from './penalty/penalties.ts';
import { type Problem, problemOf } from './problem.ts';
import type { Scheme } from './scheme.ts';
import {
  ANCHOR,
  ERRORS,
  FIXED,
  FORMULA,
  POWER,
  RESPONSE,
  RIVAL,
  SCALE,
  SKEW,
  START,
  WEIGHTS,
} from './settings.ts';
import { plainReport } from './views/plain.ts';

const METHOD = methodSetting([
  {
    value: 'lasso',
    name: 'Select by LASSO',
    line: 'Shrinks all coefficients, and drops the weak ones.',
  },
  {
    value: 'scad',
    name: 'Select by SCAD',
    line: 'Drops weak coefficients, and leaves strong ones unshrunk.',
  },
  {
    value: 'hard',
    name: 'Select by hard threshold',
    line: 'Keeps or drops each coefficient, with little shrinking.',
  },
  { value: 'bayes', name: 'Bayesian', line: 'Draws from the posterior under weak priors.' },
]);

const plainAnalyst = curveAnalyst<Problem, PlainModel>({
  problemOf,
  modelOf: plainModel,
  reportOf: plainReport,
  forecasterOf: plainForecaster,
});

const isPenalised = (specification: Specification) =>
  Object.hasOwn(PENALTIES, methodOf(specification));
const hasOneCurve = (specification: Specification) => !hasExperts(specification);

function analystFor(specification: Specification) {
  if (hasExperts(specification)) return expertsAnalyst;
  if (isPenalised(specification)) return penaltyAnalyst;
  return isBayesian(specification) ? bayesAnalyst : plainAnalyst;
}

export const exact: Scheme = {
  value: 'exact',
  name: 'Exactly',
  line: 'Each value is seen in full.',
  impliedBy: [],
  settings: [
    FORMULA,
    ERRORS,
    ...only(hasOneCurve, [METHOD]),
    ...EXPERT_SETTINGS,
    ...only(hasOneCurve, [START, SCALE, SKEW, WEIGHTS, ANCHOR]),
    ...only(
      (specification) => analystFor(specification) === plainAnalyst,
      [RESPONSE, POWER, RIVAL],
    ),
    ...only(isPenalised, PENALTY_SETTINGS),
    ...only(isBayesian, BAYES_SETTINGS),
    FIXED,
    SEED,
  ],
  analyst: {
    analyse: (job, onProgress) => analystFor(job.specification).analyse(job, onProgress),
    followUp: (job, onProgress) => analystFor(job.specification).followUp(job, onProgress),
  },
};
