/** Sample selection, as in Heckman's model. The formulas are in `coupling.ts` and `two-step.ts`. */
import type { Law } from '../../families/laws/law.ts';
import { LAWS } from '../../families/laws/registry.ts';
import type { Job } from '../../inference/job.ts';
import { given, only, SEED } from '../../inference/settings.ts';
import { once } from '../../numerics/once.ts';
import { likelihoodAnalyst, type Study } from '../likelihood-analyst.ts';
import { TRUNCATE_LEFT, TRUNCATE_RIGHT } from '../limits/settings.ts';
import { underLaw } from '../problem.ts';
import type { Scheme } from '../scheme.ts';
import { ERRORS, errorsAmong, FIXED, FORMULA, POWER, START } from '../settings.ts';
import { effectSections } from './effects.ts';
import { selectedForecaster } from './forecast.ts';
import { withImputations } from './imputation.ts';
import { selectedModel } from './model.ts';
import { selectedProblem } from './problem.ts';
import { comparisonSection, correlationSections } from './sensitivity.ts';
import {
  COUPLING,
  ESTIMATOR,
  IMPUTATIONS,
  isTwoStep,
  SECOND_SELECTION,
  SELECTION,
} from './settings.ts';
import { twoSteps } from './two-step.ts';
import { twoStepReport } from './two-step-report.ts';
import { showSelected } from './views.ts';

function studyOf(job: Job): Study {
  const { table } = job;
  const problem = selectedProblem(job);
  const form = given(job.specification, COUPLING) ?? 'auto';
  const steps = once(() => twoSteps(problem));
  const model = selectedModel(problem, form, steps);
  const under = (law: Law) => selectedModel(underLaw(problem, law, job), form, steps);
  const { location, everyone, chosenLaw: law, seed } = problem;
  const slopesFirst = location.parameters.toSorted(
    (a, b) => Number(a.spread === 0) - Number(b.spread === 0),
  );
  return {
    model,
    law,
    laws: LAWS,
    under,
    source: everyone.source,
    size: everyone.source.length,
    seed,
    forecasters: (fitted) => [selectedForecaster(problem, model, fitted)],
    show(fitted) {
      const shown = showSelected(problem, model, fitted, table);
      const imputations = given(job.specification, IMPUTATIONS);
      if (imputations === undefined) return shown;
      return withImputations(shown, problem, model, { theta: fitted.theta, table, imputations });
    },
    offers: [
      {
        id: 'effects',
        tab: 'Effects',
        run: (state) => effectSections(problem, model, state, table),
      },
      {
        id: 'rho',
        tab: 'Selection',
        choice: { label: 'Coefficient', values: slopesFirst.map(({ name }) => name) },
        run: (state, choice, onProgress) => correlationSections(model, state, choice, onProgress),
      },
      {
        id: 'compare',
        tab: 'Compare',
        button: 'Compare methods and laws',
        run: (_, __, onProgress) => [
          comparisonSection(
            problem,
            steps(),
            (other) => selectedModel(underLaw(problem, other, job), 'auto', steps),
            onProgress,
          ),
        ],
      },
    ],
  };
}

const byLikelihood = likelihoodAnalyst(studyOf);

export const selected: Scheme = {
  value: 'selected',
  name: 'Only in selected rows',
  line: 'Whether it was recorded may depend on its value, as in Heckman’s model.',
  impliedBy: [SELECTION],
  settings: [
    FORMULA,
    SELECTION,
    ESTIMATOR,
    SECOND_SELECTION,
    { ...ERRORS, within: (own) => (isTwoStep(own) ? errorsAmong(['normal']) : ERRORS) },
    ...only(
      (specification) => !isTwoStep(specification),
      [
        COUPLING,
        IMPUTATIONS,
        POWER,
        ...[START, TRUNCATE_LEFT, TRUNCATE_RIGHT].map((own) => ({ ...own, rare: true })),
        FIXED,
      ],
    ),
    SEED,
  ],
  analyst: {
    ...byLikelihood,
    analyse: (job, onProgress) =>
      isTwoStep(job.specification) ? twoStepReport(job) : byLikelihood.analyse(job, onProgress),
  },
};
