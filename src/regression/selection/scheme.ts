import { InputError } from '../../data/input-error.ts';
import type { Law } from '../../families/laws/law.ts';
import { LAWS } from '../../families/laws/registry.ts';
import type { Job } from '../../inference/job.ts';
import type { Estimate, Report } from '../../inference/report.ts';
import { given, only, SEED } from '../../inference/settings.ts';
import { once } from '../../numerics/once.ts';
import { clamp } from '../../numerics/vector.ts';
import { likelihoodAnalyst, type Study } from '../likelihood-analyst.ts';
import { TRUNCATE_LEFT, TRUNCATE_RIGHT } from '../limits/settings.ts';
import { underLaw } from '../problem.ts';
import type { Scheme } from '../scheme.ts';
import { ERRORS, errorsAmong, FIXED, FORMULA, POWER, START } from '../settings.ts';
import { RHO, selectedModel } from './model.ts';
import { selectedProblem } from './problem.ts';
import { comparisonSection, correlationSections } from './sensitivity.ts';
import { COUPLING, ESTIMATOR, isTwoStep, SECOND_SELECTION, SELECTION } from './settings.ts';
import { twoSteps } from './two-step.ts';
import { showSelected } from './views.ts';

function studyOf(job: Job): Study {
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
    show: (fitted) => showSelected(problem, model, fitted, job.table),
    offers: [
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

function twoStepReport(job: Job): Report {
  const problem = selectedProblem(job);
  if (problem.law.id !== 'normal')
    throw new InputError(
      `The two steps need normal errors, and cannot take the ${problem.law.id} law. Use maximum likelihood.`,
    );
  if (problem.location.parameters.some(({ spread }) => spread === undefined))
    throw new InputError('The two steps need a linear formula. Use maximum likelihood.');
  const steps = twoSteps(problem);
  const { probit, coefficients, sigma, correlations } = steps;
  const model = selectedModel(problem, 'joint', () => steps);
  const count = problem.location.parameters.length;
  const covariance = steps.covariance();

  const outcome = coefficients.map(
    (value, j): Estimate => ({
      name:
        problem.location.parameters[j]?.name ?? (j === count ? 'inverseMills' : 'inverseMills2'),
      group: 'Curve',
      value,
      standardError: covariance ? Math.sqrt(covariance[j][j]) : null,
      ...(j >= count && { meaning: 'The weight of the correction, which is sigma times rho.' }),
    }),
  );
  const derived = [sigma, ...correlations].map(
    (value, j): Estimate => ({
      name: ['sigma', 'rho', 'rho2'][j],
      group: j === 0 ? 'Errors' : RHO.group,
      value,
      standardError: null,
      remark: 'derived from the two steps',
    }),
  );
  const isImpossible = correlations.some((rho) => Math.abs(rho) >= 1);
  const split = probit.theta.length - (correlations.length - 1);
  const theta = [
    ...coefficients.slice(0, count),
    2 * Math.log(sigma),
    ...probit.theta.slice(0, split),
    ...correlations.map((rho) => RHO.link.coordinate(clamp(rho, -0.99, 0.99))),
    ...probit.theta.slice(split),
  ];
  const figures = {
    logLik: Number.NaN,
    parameters: theta.length,
    aic: Number.NaN,
    bic: Number.NaN,
    converged: probit.converged,
    estimates: [...outcome, derived[0], ...probit.estimates, ...derived.slice(1)],
    warnings: [
      ...probit.warnings,
      ...(isImpossible
        ? ['The two steps give a correlation beyond 1, which no model has. Use maximum likelihood.']
        : []),
    ],
  };
  const shown = showSelected(problem, model, { ...figures, theta }, job.table);
  return {
    ...figures,
    ...shown,
    title: 'Selection model, in two steps',
    notes: [...shown.notes, 'The two steps maximise no likelihood, so there is no AIC or BIC.'],
    rows: problem.everyone.source.length,
    offers: [],
    state: null,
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
