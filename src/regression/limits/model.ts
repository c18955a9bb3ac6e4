/**
 * Censored, truncated and two-part responses. With G and g the response's law, and π the chance of the
 * continuous part (1 unless there are two parts), a row's likelihood is
 *
 *   seen                 π·g(y)
 *   in [a, b]            π·(G(b) − G(a)), plus 1 − π if it is under a detection limit
 *   a true zero          1 − π
 *
 * and truncation divides each by the mass of the window.
 */
import { withFixed } from '../../inference/fit.ts';
import { logNormalCdf, normalQuantile } from '../../numerics/special.ts';
import { logAdd } from '../../numerics/vector.ts';
import { conditionalOf, Errors } from '../errors.ts';
import { type Conditional, likelihoodOf, type RowTerms, valuesOn } from '../model.ts';
import { type PlainModel, startsOf } from '../plain.ts';
import { entry } from '../predictor.ts';
import { checkEnoughRows } from '../problem.ts';
import { overRows } from '../rows.ts';
import { type Interval, logMassIn } from './interval.ts';
import type { LimitedProblem } from './problem.ts';

/** log π at a value of its formula. Both links are symmetric, so log(1 − π) is this at minus that value. */
const LOG_CHANCE = { logit: (x: number) => -logAdd(0, -x), probit: logNormalCdf };

/** One row's law, with the logs of π and 1 − π. */
export interface Parts {
  law: Conditional;
  logContinuous: number;
  logZero: number;
}

export interface LimitedModel extends PlainModel {
  parts(theta: number[]): Parts[];
}

export function limitedModel(problem: LimitedProblem): LimitedModel {
  const { frame, y, hidden, window, mix, logJacobian } = problem;
  const errors = new Errors(problem, frame, y);
  const predictors = [...errors.predictors, ...(mix ? [mix.predictor] : [])];

  function partsAt(values: Float64Array[]): (row: number) => Parts {
    const at = errors.rowsAt(values);
    return (row) => {
      const x = entry(values[values.length - 1], row);
      return {
        law: conditionalOf(at(row)),
        logContinuous: mix ? LOG_CHANCE[mix.link](x) : 0,
        logZero: mix ? LOG_CHANCE[mix.link](-x) : -Infinity,
      };
    };
  }

  function termOf({ law, logContinuous, logZero }: Parts, row: number): number {
    const own = hidden[row];
    if (own === 'zero') return logZero;
    const logWeight = logContinuous - logMassIn(law, window);
    if (!own) return logWeight + law.logDensity(y[row]) + (logJacobian?.[row] ?? 0);
    const inside: Interval = [Math.max(own[0], window[0]), Math.min(own[1], window[1])];
    return logAdd(logWeight + logMassIn(law, inside), own[0] === -Infinity ? logZero : -Infinity);
  }

  const rows: RowTerms = {
    terms(values) {
      const at = partsAt(values);
      return overRows(y.length, (row) => termOf(at(row), row));
    },
    units: errors.exact.units,
  };
  const likelihood = withFixed(likelihoodOf(predictors, frame, rows), problem.fixed);
  checkEnoughRows(likelihood, y.length);

  function starts(): number[][] {
    if (!mix) return startsOf(problem, errors);
    // At first every hidden row is taken for a true zero, so the law starts from the rows that were seen.
    const seen = y.filter((_, row) => !hidden[row]);
    const filled = y.map((value, row) => (hidden[row] ? seen[row % seen.length] : value));
    const share = seen.length / y.length;
    const level = mix.link === 'logit' ? Math.log(share / (1 - share)) : normalQuantile(share);
    const chance = mix.predictor.nearest(Float64Array.of(level));
    return startsOf(problem, new Errors(problem, frame, filled)).map((start) => [
      ...start,
      ...chance,
    ]);
  }

  return {
    ...likelihood,
    errors,
    starts,
    conditionals: (theta, on) => errors.conditionals(theta, on),
    parts(theta) {
      const at = partsAt(valuesOn(predictors, frame)(theta));
      return frame.source.map((_, row) => at(row));
    },
  };
}
