/** The report of one curve with one error law, on which the reports of most schemes build. */
import { countOf } from '../../data/format.ts';
import { modesOf } from '../../families/laws/complete.ts';
import type { Fitted } from '../../inference/fit.ts';
import { hasCollapsed, valuesAt } from '../../inference/likelihood.ts';
import type { Estimate, Report, Section } from '../../inference/report.ts';
import { estimatesSection } from '../../inference/sections.ts';
import { rangeOf } from '../../numerics/statistics.ts';
import type { Vector } from '../../numerics/vector.ts';
import type { PlainModel } from '../curve/plain.ts';
import { typicalFrame } from '../formula/frame.ts';
import { valuesOn } from '../model.ts';
import type { Problem } from '../problem.ts';
import { aliasedEstimates, aliasWarnings } from './aliases.ts';
import { curveSections } from './curve.ts';
import { lifetimeSections } from './lifetimes.ts';
import { ratioSections } from './ratios.ts';
import {
  errorDensitySection,
  quantileResiduals,
  residualSections,
  rowColumns,
  spreadWarnings,
} from './residuals.ts';

const CURVE_NAMES = { location: 'Location', mean: 'Mean', mode: 'Mode' };

function factsOf(
  { law, skew, variables, location, response }: Problem,
  model: PlainModel,
  theta: Vector,
  rows: ReturnType<PlainModel['errors']['rowsAt']>,
): Report['facts'] {
  if (skew) return [];
  const values = valuesAt(model, theta);
  const shapes = law.shapes.map(
    ({ name }) => values[model.parameters.findLastIndex((own) => own.name === name)],
  );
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
  const hasOneOffset =
    model.errors.setup.scale === undefined &&
    model.errors.setup.weights === undefined &&
    Math.abs(offset) > 1e-9 * sigma &&
    Number.isFinite(offset);
  // Errors that carry over bring a curve of their own, which moves even without predictors.
  const isFlat = variables.length === 0 && model.errors.setup.location === location;
  const mean = isFlat
    ? {
        id: 'mean',
        name: 'Mean',
        value: mu + offset,
        meaning: `The mean of ${response} under the fitted law.`,
      }
    : {
        id: 'meanOffset',
        name: 'Mean above the curve',
        value: offset,
        meaning: 'Add this to the curve, or its intercept, to get the mean.',
      };
  return [...facts, ...peaks, ...(hasOneOffset ? [mean] : [])];
}

function loggedSections(
  problem: Problem,
  model: PlainModel,
  theta: Vector,
  estimates: Estimate[],
): Section[] {
  const { frame, y, variables, location, recordedName } = problem;
  const [typical] = model.conditionals(theta, typicalFrame(frame, '', [0]));
  const caption = variables.length > 0 ? 'At typical values of the predictors.' : undefined;
  return [
    ...ratioSections(estimates, location, `Ratios of ${recordedName}`),
    ...lifetimeSections(typical, Math.exp(rangeOf(y)[1]), recordedName, caption),
  ];
}

/** All that is shown of this model at θ, however θ was found. Where rows are hidden, the residuals are given. */
export function plainReport(
  problem: Problem,
  model: PlainModel,
  fitted: Omit<Fitted, 'covariance' | 'onLimit'>,
  randomised?: number[],
): Report {
  const { law, frame, y, variables, formula, anchor } = problem;
  const { theta, ...figures } = fitted;
  const { errors } = model;
  const conditionals = model.conditionals(theta, frame);
  const residuals = randomised ?? quantileResiduals(conditionals, y);
  const curve = conditionals.map((own) => own.curve);
  const rows = errors.rowsAt(valuesOn(errors.predictors, frame)(theta));
  const estimates = [...fitted.estimates, ...aliasedEstimates(errors.predictors)];
  const passesThrough = hasCollapsed(model, theta);
  // The sinh forms keep a law's id, but move the mean of a skewed one.
  const isMean =
    anchor === 'location' &&
    (law.id.startsWith('centred') || law.id === 'normal') &&
    Math.abs(rows(0).standard.mean()) < 1e-9;

  return {
    title: `${problem.lawName} ${variables.length > 0 ? 'regression' : 'law'}`,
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
      ...(problem.skew || randomised || variables.length === 0
        ? []
        : [
            errorDensitySection(
              frame.source.map((_, row) => rows(row)),
              y,
            ),
          ]),
      ...(problem.isLogged ? loggedSections(problem, model, theta, estimates) : []),
    ],
    offers: [],
    byRow: { source: frame.source, columns: rowColumns(conditionals, y, residuals) },
    state: null,
  };
}
