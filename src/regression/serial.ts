/**
 * A curve with AR(1) errors. With eᵢ = yᵢ − μᵢ and e₀ = 0, the innovation eᵢ − ρ·eᵢ₋₁ has the error law.
 * So it is the plain model with the curve μᵢ + ρ·eᵢ₋₁.
 */
import { formatCount } from '../data/format.ts';
import { InputError } from '../data/input-error.ts';
import type { Parameter } from '../inference/likelihood.ts';
import type { Section } from '../inference/report.ts';
import { within } from '../numerics/links.ts';
import { meanOf, rangeOf } from '../numerics/statistics.ts';
import type { Vector } from '../numerics/vector.ts';
import { curveAnalyst } from './curve/curve-analyst.ts';
import { plainModel } from './curve/plain.ts';
import { residualsAt } from './curve/residuals.ts';
import { serialForecaster } from './forecast/serial.ts';
import { entry, type Predictor } from './predictors/predictor.ts';
import { type Problem, problemOf } from './problem.ts';
import type { Scheme } from './scheme.ts';
import { CURVE_SETTINGS } from './settings.ts';
import { plainReport } from './views/plain.ts';

const RHO: Parameter = {
  name: 'rho',
  group: 'Errors',
  link: within(),
  lowest: -0.999,
  highest: 0.999,
  meaning: 'The share of each error that carries over to the next row.',
};

function carryingErrors({ location, frame, y }: Problem): Predictor {
  const parts = (coefficients: Vector) => ({
    own: coefficients.slice(0, -1),
    at: coefficients[coefficients.length - 1],
  });
  return {
    ...location,
    parameters: [...location.parameters, RHO],
    nearest: (values) => [...location.nearest(values), 0],
    on(rows) {
      const curve = location.on(rows);
      // Rows that are made up for a plot have no row before them.
      const before = (values: Float64Array, row: number) =>
        rows === frame && row > 0 ? entry(values, row - 1) : 0;
      const byRow = (value: (row: number) => number) =>
        Float64Array.from(rows.source, (_, row) => value(row));
      return {
        values(coefficients) {
          const { own, at } = parts(coefficients);
          const mu = curve.values(own);
          const rho = RHO.link.value(at);
          return byRow((row) => entry(mu, row) + rho * (before(y, row) - before(mu, row)));
        },
        jacobian(coefficients) {
          const { own, at } = parts(coefficients);
          const mu = curve.values(own);
          const rho = RHO.link.value(at);
          return [
            ...curve
              .jacobian(own)
              .map((column) => byRow((row) => entry(column, row) - rho * before(column, row))),
            byRow((row) => RHO.link.slope(at) * (before(y, row) - before(mu, row))),
          ];
        },
      };
    },
  };
}

function checkUnbroken({ frame: { source } }: Problem): void {
  const gap = source.findIndex((row, i) => i > 0 && row !== source[i - 1] + 1);
  if (gap < 0) return;
  throw new InputError(
    `Row ${formatCount(source[gap - 1] + 2)} has a missing value, and errors cannot carry over a gap. Fill it in, or fit one unbroken stretch.`,
  );
}

function lagSection(problem: Problem, theta: Vector, rho: number): Section {
  const errors = [...residualsAt(problem, theta)];
  const ends = rangeOf(errors);
  const mean = meanOf(errors);
  return {
    tab: 'Fit',
    title: 'Each error against the one before',
    caption: 'The distances from the curve. The line has the slope rho.',
    content: {
      kind: 'chart',
      x: { title: 'Error of the row before' },
      y: { title: 'Error' },
      layers: [
        {
          kind: 'points',
          colour: 'ink',
          x: errors.slice(0, -1),
          y: errors.slice(1),
          source: problem.frame.source.slice(1),
        },
        { kind: 'line', x: ends, y: ends.map((error) => mean + rho * (error - mean)) },
      ],
    },
  };
}

export const serial: Scheme = {
  value: 'serial',
  name: 'In time order',
  line: 'Part of each row’s error carries over to the next: AR(1) errors.',
  impliedBy: [],
  settings: CURVE_SETTINGS,
  analyst: curveAnalyst({
    hasMemory: true,
    problemOf(job) {
      const problem = problemOf(job);
      checkUnbroken(problem);
      return problem;
    },
    modelOf: (problem) => plainModel({ ...problem, location: carryingErrors(problem) }),
    forecasterOf: serialForecaster,
    reportOf(problem, model, fitted) {
      const report = plainReport(problem, model, fitted);
      const rho = fitted.estimates[problem.location.parameters.length].value;
      return {
        ...report,
        title: `${report.title} with AR(1) errors`,
        facts: report.facts.map((fact) =>
          fact.id === 'meanOffset' ? { ...fact, value: Number(fact.value) / (1 - rho) } : fact,
        ),
        sections: [...report.sections, lagSection(problem, fitted.theta, rho)],
        notes: [
          ...report.notes,
          'The rows are taken in the order of the file, at even steps. Bands, residuals and fitted values are one step ahead.',
        ],
      };
    },
  }),
};
