import type { Parameter } from '../../inference/likelihood.ts';
import { decompose } from '../../numerics/least-squares.ts';
import { IDENTITY } from '../../numerics/links.ts';
import { deviationOf } from '../../numerics/statistics.ts';
import type { Vector } from '../../numerics/vector.ts';
import { designOf, INTERCEPT } from '../formula/design.ts';
import type { Frame } from '../formula/frame.ts';
import type { Formula } from '../formula/parse.ts';
import { CONSTANT, type StoredPredictor, storedFormula } from './stored-predictor.ts';

export interface BoundPredictor {
  /** By row; a constant gives a single value for all. */
  values(coefficients: Vector): Float64Array;
  /** The derivative of the values in each coefficient. */
  jacobian(coefficients: Vector): Float64Array[];
}

export interface Predictor {
  parameters: Parameter[];
  /** The place of a coefficient that adds the same to every row, or −1. */
  intercept: number;
  /** The names of the columns that were dropped because earlier ones determine them. */
  aliased: string[];
  on(frame: Frame): BoundPredictor;
  /** The coefficients that come nearest to these values on the fitted rows, by least squares. */
  nearest(values: Float64Array): Vector;
  /** All that a model file needs to compute it on new rows. */
  stored(): StoredPredictor;
}

/** Row i of a predictor's values. */
export const entry = (values: Float64Array, row: number): number =>
  values[values.length === 1 ? 0 : row];

/** Only the coefficients of columns have a spread; the parameters of a nonlinear curve have none. */
export const isLinear = ({ parameters }: Predictor): boolean =>
  parameters.every(({ spread }) => spread !== undefined);

/** Its value is its parameter's coordinate, such as log σ². */
export function constantPredictor(parameter: Parameter): Predictor {
  const bound: BoundPredictor = {
    values: ([value]) => Float64Array.of(value),
    jacobian: () => [Float64Array.of(1)],
  };
  return {
    parameters: [parameter],
    intercept: 0,
    aliased: [],
    on: () => bound,
    stored: () => CONSTANT,
    nearest: (values) => [values.reduce((total, value) => total + value) / values.length],
  };
}

export function boundColumns(matrix: Float64Array[], offset: Float64Array): BoundPredictor {
  return {
    values(coefficients) {
      const values = offset.slice();
      for (const [j, column] of matrix.entries()) {
        const coefficient = coefficients[j];
        for (let row = 0; row < values.length; row++) values[row] += coefficient * column[row];
      }
      return values;
    },
    jacobian: () => matrix,
  };
}

/** `prefix` goes before each coefficient's name, as in "scale.x". */
export function linearPredictor(
  formula: Formula,
  fitted: Frame,
  group: string,
  prefix = '',
): Predictor {
  const design = designOf(formula, fitted);
  const all = design.columns.map(({ on }) => on(fitted));
  const { kept, solve } = decompose(all);
  const columns = kept.map((j) => design.columns[j]);
  const offset = design.offset(fitted);

  return {
    parameters: kept.map((j): Parameter => {
      const { name, term } = design.columns[j];
      return {
        name: prefix + name,
        term: prefix + term,
        variables: term.split(':').map((variable) => prefix + variable),
        group,
        link: IDENTITY,
        spread: name === INTERCEPT ? 0 : deviationOf(all[j]),
      };
    }),
    intercept: columns.findIndex(({ name }) => name === INTERCEPT),
    aliased: design.columns
      .filter((column) => !columns.includes(column))
      .map(({ name }) => prefix + name),
    stored: () => ({ ...storedFormula(formula, fitted), kept }),
    on(frame) {
      const matrix =
        frame === fitted ? kept.map((j) => all[j]) : columns.map(({ on }) => on(frame));
      const base = frame === fitted ? offset : design.offset(frame);
      return boundColumns(matrix, base);
    },
    nearest(values) {
      const { coefficients } = solve(offset.map((known, row) => entry(values, row) - known));
      return kept.map((j) => coefficients[j]);
    },
  };
}
