/** Weights as `lm` has them: a row's squared scale is σ²/w. */
import { findColumn } from '../../data/dataset.ts';
import { countOf, formatCount, quote } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import type { Job } from '../../inference/job.ts';
import { given } from '../../inference/settings.ts';
import type { Frame } from '../formula/frame.ts';
import { entry, type Predictor } from '../predictors/predictor.ts';
import { WEIGHTS } from '../settings.ts';

/** The column of weights, if there is one, and the rows whose weight is not 0. */
export function weightsOf({ table, specification }: Job) {
  const stated = given(specification, WEIGHTS);
  if (stated === undefined) return undefined;
  const column = findColumn(table, stated);
  const { name } = column;
  if (column.kind === 'text')
    throw new InputError(`${quote(name)} is text. Weights must be numbers.`);
  const bad = column.values.findIndex((weight) => weight < 0 || weight === Infinity);
  if (bad >= 0)
    throw new InputError(
      `The weight is ${column.values[bad]} in row ${formatCount(bad + 1)}. Give a number from 0.`,
    );
  const rows = [...column.values.keys()].filter((row) => column.values[row] !== 0);
  if (rows.length === 0) throw new InputError('Every weight is 0. Choose another column.');
  const zeros = table.rows - rows.length;
  const notes = zeros > 0 ? [`Left out ${countOf(zeros, 'row')} with a weight of 0.`] : [];
  return { name, rows, notes };
}

/** log σ², less the logarithm of this column. */
export function weighted(logVariance: Predictor, name: string, fitted: Frame): Predictor {
  const logsOn = ({ variables }: Frame) => (variables.get(name) as Float64Array).map(Math.log);
  return {
    ...logVariance,
    stored: () => ({ ...logVariance.stored(), weights: name }),
    nearest: (values) =>
      logVariance.nearest(logsOn(fitted).map((log, row) => entry(values, row) + log)),
    on(frame) {
      const bound = logVariance.on(frame);
      const logs = logsOn(frame);
      return {
        ...bound,
        values(coefficients) {
          const own = bound.values(coefficients);
          return logs.map((log, row) => entry(own, row) - log);
        },
      };
    },
  };
}
