/** Every kind of regression, with its settings. The page and the command line know no more than this. */
import type { Analyst, FollowUp, Job, OnProgress } from '../inference/job.ts';
import type { Report, Section } from '../inference/report.ts';
import {
  checkSettings,
  choiceSetting,
  SEED,
  type Setting,
  type Specification,
} from '../inference/settings.ts';
import { BAYES_SETTINGS, bayesAnalyst } from './bayes/analyst.ts';
import { EXPERT_SETTINGS, expertsAnalyst, hasExperts } from './experts/analyst.ts';
import { PENALTY_SETTINGS, penaltyAnalyst } from './penalty/analyst.ts';
import { plainAnalyst } from './plain-analyst.ts';
import { ANCHOR, ERRORS, FIXED, FORMULA, SCALE, SKEW, START } from './settings.ts';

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

/** The settings, each with a further condition for it to apply. */
function only(when: (specification: Specification) => boolean, settings: Setting[]): Setting[] {
  return settings.map((setting) => ({
    ...setting,
    applies: (specification) => when(specification) && (setting.applies?.(specification) ?? true),
  }));
}

/** In the order of the page. */
export const REGRESSION_SETTINGS: Setting[] = [
  FORMULA,
  ...only(hasOneCurve, [START]),
  ERRORS,
  ...EXPERT_SETTINGS,
  ...only(hasOneCurve, [METHOD, SCALE, SKEW, ANCHOR]),
  ...only(isPenalised, PENALTY_SETTINGS),
  ...only((specification) => methodOf(specification) === 'bayes', BAYES_SETTINGS),
  FIXED,
  SEED,
];

function analystFor(specification: Specification): Analyst {
  checkSettings(specification, REGRESSION_SETTINGS);
  if (hasExperts(specification)) return expertsAnalyst;
  if (isPenalised(specification)) return penaltyAnalyst;
  return methodOf(specification) === 'bayes' ? bayesAnalyst : plainAnalyst;
}

export function regress(job: Job, onProgress: OnProgress = () => {}): Report {
  return analystFor(job.specification).analyse(job, onProgress);
}

export function followUpRegression(job: FollowUp, onProgress: OnProgress = () => {}): Section[] {
  return analystFor(job.specification).followUp(job, onProgress);
}
