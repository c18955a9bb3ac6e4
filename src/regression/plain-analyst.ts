/** One curve, fitted by maximum likelihood to a response that is seen exactly. */
import { countOf } from '../data/format.ts';
import { modesOf } from '../families/laws/complete.ts';
import type { Law } from '../families/laws/law.ts';
import { LAWS } from '../families/laws/registry.ts';
import { type Fitted, highestPeak, summarise } from '../inference/fit.ts';
import type { Analyst, Job } from '../inference/job.ts';
import { valuesAt } from '../inference/likelihood.ts';
import type { Estimate, Report } from '../inference/report.ts';
import { estimatesSection } from '../inference/sections.ts';
import type { Vector } from '../numerics/vector.ts';
import { valuesOn } from './model.ts';
import { plainModel } from './plain.ts';
import { aliasWarnings, type Predictor } from './predictor.ts';
import { anchorFor, type Problem, problemOf } from './problem.ts';
import { curveSections } from './views/curve.ts';
import { followUpOn, offersFor, type State, type Subject, stateOf } from './views/follow-ups.ts';
import {
  errorDensitySection,
  quantileResiduals,
  residualSections,
  rowColumns,
  spreadWarnings,
} from './views/residuals.ts';

type PlainModel = ReturnType<typeof plainModel>;

const CURVE_NAMES = { location: 'Location', mean: 'Mean', mode: 'Mode' };

export const aliasedEstimates = (predictors: Predictor[]): Estimate[] =>
  predictors.flatMap(({ aliased, parameters }) =>
    aliased.map((name) => ({
      name,
      group: parameters[0]?.group,
      value: Number.NaN,
      standardError: null,
      remark: 'aliased',
    })),
  );

/** The same problem under another law. Fixed shapes stay fixed where that law has them. */
export function underLaw(problem: Problem, law: Law, { specification }: Job): Problem {
  const foreign = (name: string) =>
    problem.law.shapes.some((shape) => shape.name === name) && law !== problem.law;
  const fixed = problem.fixed && new Map([...problem.fixed].filter(([name]) => !foreign(name)));
  return { ...problem, law, fixed, anchor: anchorFor(law, problem.location, specification) };
}

function subjectOf(job: Job, problem: Problem, model: PlainModel): Subject {
  const { law, frame, y, seed } = problem;
  return {
    model,
    law,
    laws: LAWS,
    under: (other) => plainModel(underLaw(problem, other, job)),
    source: frame.source,
    size: y.length,
    seed,
  };
}

function factsOf(
  { law, skew, variables }: Problem,
  model: PlainModel,
  theta: Vector,
  rows: ReturnType<PlainModel['errors']['rowsAt']>,
): Report['facts'] {
  if (skew) return [];
  const shapes = valuesAt(model, theta).slice(theta.length - law.shapes.length);
  const facts = Object.entries(law.derived?.(shapes) ?? {}).map(([name, value]) => ({
    id: name,
    name,
    value,
    meaning: 'Another form of the law’s shapes.',
  }));
  const { standard, mu, sigma, m } = rows(0);
  const modes = variables.length === 0 ? modesOf(standard) : [];
  const peaks = modes.map((mode, i) => ({
    id: `mode${i + 1}`,
    name: modes.length > 1 ? `Mode ${i + 1}` : 'Mode',
    value: mu + sigma * (mode - m),
    meaning: 'Where the fitted density has a peak.',
  }));
  const offset = sigma * (standard.mean() - m);
  const hasOneOffset = model.errors.setup.scale === undefined && Math.abs(offset) > 0;
  return [
    ...facts,
    ...peaks,
    ...(hasOneOffset
      ? [
          {
            id: 'meanOffset',
            name: 'Mean above the curve',
            value: offset,
            meaning: 'Add this to the curve, or its intercept, to get the mean.',
          },
        ]
      : []),
  ];
}

/** All that is shown of this model at θ, however θ was found. */
export function plainReport(
  problem: Problem,
  model: PlainModel,
  fitted: Omit<Fitted, 'covariance' | 'onLimit'>,
): Report {
  const { law, frame, y, variables, formula, anchor } = problem;
  const { theta, ...figures } = fitted;
  const { errors } = model;
  const conditionals = model.conditionals(theta, frame);
  const residuals = quantileResiduals(conditionals, y);
  const curve = conditionals.map((own) => own.curve);
  const rows = errors.rowsAt(valuesOn(errors.predictors, frame)(theta));
  const estimates = [...fitted.estimates, ...aliasedEstimates(errors.predictors)];
  const passesThrough = estimates.some(
    ({ name, remark }) => /^sigma2?$/.test(name) && remark === 'on its limit',
  );
  const isMean = anchor === 'location' && (law.reportsVariance || law.id === 'normal');

  return {
    title: `${law.name} ${variables.length > 0 ? 'regression' : 'law'}`,
    detail: `${formula.text}, on ${countOf(y.length, 'row')}`,
    rows: y.length,
    logLik: figures.logLik,
    parameters: figures.parameters,
    aic: figures.aic,
    bic: figures.bic,
    converged: figures.converged,
    estimates,
    facts: factsOf(problem, model, theta, rows),
    warnings: [
      ...aliasWarnings(errors.predictors),
      ...(passesThrough
        ? ['The curve passes exactly through most rows, so the errors have no law to fit.']
        : []),
      ...fitted.warnings,
      ...(problem.scale || passesThrough ? [] : spreadWarnings(residuals, curve)),
    ],
    notes: problem.notes,
    sections: [
      ...curveSections(problem, model, theta, CURVE_NAMES[isMean ? 'mean' : anchor]),
      estimatesSection(estimates, `The curve is the ${isMean ? 'mean' : anchor} of the law.`),
      ...residualSections(residuals, curve, frame.source),
      ...(problem.skew || variables.length === 0
        ? []
        : [
            errorDensitySection(
              frame.source.map((_, row) => rows(row)),
              y,
            ),
          ]),
    ],
    offers: [],
    byRow: { source: frame.source, columns: rowColumns(conditionals, y, residuals) },
    state: null,
  };
}

export const plainAnalyst: Analyst = {
  analyse(job, onProgress) {
    const problem = problemOf(job);
    const model = plainModel(problem);
    const fitted = summarise(
      model,
      highestPeak(model, model.starts(problem.seed), onProgress),
      problem.y.length,
    );
    const report = plainReport(problem, model, fitted);
    const isAtLimit =
      problem.law.id === 'jones-faddy' &&
      fitted.onLimit.some((j) => model.parameters[j].name === 'p');
    if (isAtLimit)
      report.warnings.push(
        'The maximum is at p = 0, which is the jones-faddy-limit law. Fit that.',
      );
    return { ...report, offers: offersFor(subjectOf(job, problem, model)), state: stateOf(fitted) };
  },

  followUp(job, onProgress) {
    const problem = problemOf(job);
    return followUpOn(
      subjectOf(job, problem, plainModel(problem)),
      { ...job, state: job.state as State },
      onProgress,
    );
  },
};
