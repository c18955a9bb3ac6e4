/** A response that is seen exactly: one curve by any method, or a mixture of experts. */
import { choiceSetting, only, SEED, type Specification } from '../inference/settings.ts';
import { BAYES_SETTINGS, bayesAnalyst } from './bayes/analyst.ts';
import { EXPERT_SETTINGS, expertsAnalyst, hasExperts } from './experts/analyst.ts';
import { PENALTY_SETTINGS, penaltyAnalyst } from './penalty/analyst.ts';
import { plainAnalyst } from './plain-analyst.ts';
import type { Scheme } from './scheme.ts';
import { ANCHOR, ERRORS, FIXED, FORMULA, POWER, RESPONSE, SCALE, SKEW, START } from './settings.ts';

const METHOD = choiceSetting(
  { flag: 'method', label: 'Method', help: 'How the parameters are estimated.' },
  [
    { value: 'ml', name: 'Maximum likelihood' },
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
  ],
);

const methodOf = ({ method }: Specification) => method?.trim().toLowerCase() || 'ml';
const isPenalised = (specification: Specification) =>
  ['lasso', 'scad', 'hard'].includes(methodOf(specification));
const hasOneCurve = (specification: Specification) => !hasExperts(specification);

function analystFor(specification: Specification) {
  if (hasExperts(specification)) return expertsAnalyst;
  if (isPenalised(specification)) return penaltyAnalyst;
  return methodOf(specification) === 'bayes' ? bayesAnalyst : plainAnalyst;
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
    ...only(hasOneCurve, [START, SCALE, SKEW, ANCHOR]),
    ...only((specification) => analystFor(specification) === plainAnalyst, [RESPONSE, POWER]),
    ...only(isPenalised, PENALTY_SETTINGS),
    ...only((specification) => methodOf(specification) === 'bayes', BAYES_SETTINGS),
    FIXED,
    SEED,
  ],
  analyst: {
    analyse: (job, onProgress) => analystFor(job.specification).analyse(job, onProgress),
    followUp: (job, onProgress) => analystFor(job.specification).followUp(job, onProgress),
  },
};
