/** Rows in groups, such as repeated measures of a subject: mixed models with skewed, heavy-tailed effects. */
import { lawOf } from '../../families/laws/registry.ts';
import { withFixed } from '../../inference/fit.ts';
import type { Job } from '../../inference/job.ts';
import { given } from '../../inference/settings.ts';
import { likelihoodAnalyst, type Study } from '../likelihood-analyst.ts';
import { checkEnoughRows } from '../problem.ts';
import type { Scheme } from '../scheme.ts';
import { FIXED } from '../settings.ts';
import { posteriorReport } from './bayes/report.ts';
import { groupedForecaster } from './forecast.ts';
import { influenceSections } from './influence.ts';
import { linearised } from './linearised.ts';
import { GROUPED_LAWS } from './mixing.ts';
import { groupedModel } from './model.ts';
import { groupedProblem } from './problem.ts';
import { groupedReport } from './report.ts';
import { CENTRING, GROUPED_SETTINGS, METHOD, RANDOM, SKEWING } from './settings.ts';

function studyOf(job: Job): Study {
  const { specification } = job;
  const stated = groupedProblem(job);
  const problem = stated.effects ? stated : linearised(stated);
  const { chosenLaw: law, frame, seed } = problem;
  const form = given(specification, SKEWING) ?? 'smsn';
  const anchor = given(specification, CENTRING) ?? 'auto';
  // A tangent holds only near the groups' own parameters, where centred effects keep β.
  const isCentred = anchor === 'mean' || (anchor === 'auto' && !stated.effects);
  const model = withFixed(groupedModel(problem, law, form, isCentred), given(specification, FIXED));
  checkEnoughRows(model, frame.source.length);
  return {
    model,
    law,
    laws: GROUPED_LAWS.map(lawOf),
    under: (other) => (other === law ? model : groupedModel(problem, other, form, isCentred)),
    source: frame.source,
    size: frame.source.length,
    seed,
    forecasters: (fitted) => [groupedForecaster(problem, model, fitted)],
    show: (fitted) => groupedReport(problem, model, fitted),
    offers: [
      {
        id: 'influence',
        tab: 'Influence',
        run: (state) => influenceSections(problem, model, state),
      },
    ],
  };
}

const byLikelihood = likelihoodAnalyst(studyOf);

export const grouped: Scheme = {
  value: 'grouped',
  name: 'In groups',
  line: 'Several rows come from each subject, plot or batch, which has effects of its own.',
  impliedBy: [RANDOM],
  settings: GROUPED_SETTINGS,
  laws: GROUPED_LAWS,
  analyst: {
    analyse: (job, onProgress) =>
      given(job.specification, METHOD) === 'bayes'
        ? posteriorReport(job, onProgress)
        : byLikelihood.analyse(job, onProgress),
    followUp: byLikelihood.followUp,
  },
};
