/** Heckman's two steps as a report, drawn as the joint normal model at their estimates. */
import { InputError } from '../../data/input-error.ts';
import type { Job } from '../../inference/job.ts';
import type { Parameter } from '../../inference/likelihood.ts';
import type { Estimate, Interval, Report } from '../../inference/report.ts';
import { waldInterval } from '../../inference/wald.ts';
import { LOG } from '../../numerics/links.ts';
import { part } from '../../numerics/matrix.ts';
import { clamp } from '../../numerics/vector.ts';
import { isLinear } from '../predictors/predictor.ts';
import { selectedForecaster } from './forecast.ts';
import { RHO, selectedModel } from './model.ts';
import { selectedProblem } from './problem.ts';
import { twoSteps } from './two-step.ts';
import { showSelected } from './views.ts';

/** Symmetric on the scale of the link. A correlation beyond 1 has no place on that, and gets a plain one. */
function intervalOf(value: number, error: number, range: Pick<Parameter, 'link'>): Interval {
  const coordinate = range.link.coordinate(value);
  if (!Number.isFinite(coordinate)) return waldInterval(value, error);
  return waldInterval(coordinate, error / range.link.slope(coordinate), range);
}

export function twoStepReport(job: Job): Report {
  const problem = selectedProblem(job);
  if (problem.law.id !== 'normal')
    throw new InputError(
      `The two steps need normal errors, and cannot take the ${problem.law.id} law. Use maximum likelihood.`,
    );
  if (!isLinear(problem.location))
    throw new InputError('The two steps need a linear formula. Use maximum likelihood.');
  const steps = twoSteps(problem);
  const { probit, coefficients, sigma, correlations } = steps;
  const model = selectedModel(problem, 'joint', () => steps);
  const count = problem.location.parameters.length;
  const { covariance, errors } = steps.uncertainty() ?? {};

  const outcome = coefficients.map(
    (value, j): Estimate => ({
      name:
        problem.location.parameters[j]?.name ?? (j === count ? 'inverseMills' : 'inverseMills2'),
      group: 'Curve',
      value,
      standardError: covariance ? Math.sqrt(covariance[j][j]) : null,
      ...(covariance && waldInterval(value, Math.sqrt(covariance[j][j]))),
      ...(j >= count && { meaning: 'The weight of the correction, which is sigma times rho.' }),
    }),
  );
  const derived = [sigma, ...correlations].map(
    (value, j): Estimate => ({
      name: ['sigma', 'rho', 'rho2'][j],
      group: j === 0 ? 'Errors' : RHO.group,
      value,
      standardError: errors?.[j] ?? null,
      ...(errors && intervalOf(value, errors[j], j === 0 ? { link: LOG } : RHO)),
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
    forecasters: [
      selectedForecaster(problem, model, {
        theta,
        covariance: covariance && part(covariance, [...problem.location.parameters.keys()]),
      }),
    ],
    offers: [],
    state: null,
  };
}
