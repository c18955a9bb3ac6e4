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
import { TEN_DECIMALS } from '../../families/laws/interpolated.ts';
import { normal } from '../../families/laws/normal.ts';
import { highestPeak, withFixed } from '../../inference/fit.ts';
import { logNormalCdf, normalQuantile } from '../../numerics/special.ts';
import { logAdd, type Vector } from '../../numerics/vector.ts';
import { conditionalOf, Errors, type RowLaw, scoreOf } from '../curve/errors.ts';
import { type PlainModel, startsOf } from '../curve/plain.ts';
import { type Conditional, likelihoodOf, type RowTerms, valuesOn } from '../model.ts';
import { entry } from '../predictors/predictor.ts';
import { checkEnoughRows, withQuickLaw } from '../problem.ts';
import { overRows } from '../rows.ts';
import { type Interval, logMassIn } from './interval.ts';
import type { LimitedProblem } from './problem.ts';

const FEW_STARTS = 2;
const ROUGH_HEIGHT = 0.01;
/** Its multiples have fractions that are spread evenly. */
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/** log π at a value of its formula. Both links are symmetric, so log(1 − π) is this at minus that value. */
export const LOG_CHANCE = { logit: (x: number) => -logAdd(0, -x), probit: logNormalCdf };

/** One row's law, with the logs of π and 1 − π. */
export interface Parts {
  law: Conditional;
  logContinuous: number;
  logZero: number;
}

type Chances = Omit<Parts, 'law'>;

const ONE_PART: Chances = { logContinuous: 0, logZero: -Infinity };

const logMassOf = (law: RowLaw, [low, high]: Interval) =>
  logMassIn(law.standard, [scoreOf(law, low), scoreOf(law, high)]);

/** The derivatives of log(G(b) − G(a)) in μ and log σ², which need only the density at the ends. */
function massSlopes(law: RowLaw, ends: Interval, logMass: number): Vector {
  const slopes = [0, 0];
  for (const [k, end] of ends.entries()) {
    if (!Number.isFinite(end)) continue;
    const z = scoreOf(law, end);
    const height = (k === 0 ? 1 : -1) * Math.exp(law.standard.logDensity(z) - logMass);
    slopes[0] += height / law.sigma;
    slopes[1] += (height * (z - law.m)) / 2;
  }
  return slopes;
}

export interface LimitedModel extends PlainModel {
  parts(theta: number[]): Parts[];
}

/**
 * The responses, with the hidden ones spread over their intervals as the normal fit has them. Left at their limits,
 * they would give a law a scale that is far too small, and its shapes would run off to make up for that.
 */
function filledIn(problem: LimitedProblem): Float64Array {
  const model = limitedModel({ ...problem, law: normal, skew: undefined, fixed: undefined });
  const parts = model.parts(highestPeak(model, model.starts(1), undefined, ROUGH_HEIGHT).point);
  return problem.y.map((value, row) => {
    const range = problem.hidden[row];
    if (!Array.isArray(range)) return value;
    const { logCdf, quantile } = parts[row].law;
    const [low, high] = range.map((end) => Math.exp(logCdf(end)));
    const drawn = quantile(low + (high - low) * (((row + 1) * GOLDEN_RATIO) % 1));
    return Number.isFinite(drawn) ? drawn : value;
  });
}

export function limitedModel(problem: LimitedProblem): LimitedModel {
  const { law, frame, y, hidden, window, mix, logJacobian } = problem;
  // Each hidden or truncated row asks for a tail, which for most laws is an integral.
  const tails = window.some(Number.isFinite) ? y.length : hidden.filter(Boolean).length;
  const errors = new Errors(
    law.rowsPerNode ? problem : withQuickLaw(problem, TEN_DECIMALS, tails),
    frame,
    y,
  );
  const predictors = [...errors.predictors, ...(mix ? [mix.predictor] : [])];

  function chancesAt(values: Float64Array[], row: number): Chances {
    if (!mix) return ONE_PART;
    const x = entry(values[values.length - 1], row);
    return { logContinuous: LOG_CHANCE[mix.link](x), logZero: LOG_CHANCE[mix.link](-x) };
  }

  function partsAt(values: Float64Array[]): (row: number) => Parts {
    const at = errors.rowsAt(values);
    return (row) => ({ law: conditionalOf(at(row)), ...chancesAt(values, row) });
  }

  const isCut = window.some(Number.isFinite);
  const logWindowOf = (law: RowLaw) => (isCut ? logMassOf(law, window) : 0);
  const ranges = hidden.map((own): Interval | undefined =>
    own && own !== 'zero' ? [Math.max(own[0], window[0]), Math.min(own[1], window[1])] : undefined,
  );
  const orZero = (logSeen: number, logZero: number, row: number) =>
    hidden[row]?.[0] === -Infinity ? logAdd(logSeen, logZero) : logSeen;

  function termOf(law: RowLaw, { logContinuous, logZero }: Chances, row: number): number {
    if (hidden[row] === 'zero') return logZero;
    const logWeight = logContinuous - logWindowOf(law);
    const range = ranges[row];
    if (range) return orZero(logWeight + logMassOf(law, range), logZero, row);
    const logStretch = (logJacobian?.[row] ?? 0) - Math.log(law.sigma);
    return logWeight + law.standard.logDensity(scoreOf(law, y[row])) + logStretch;
  }

  /** The derivatives of that in μ and log σ². */
  function slopesOf(law: RowLaw, { logContinuous, logZero }: Chances, row: number): Vector {
    if (hidden[row] === 'zero') return [0, 0];
    const logWindow = logWindowOf(law);
    const [cutByLocation, cutByScale] = massSlopes(law, window, logWindow);
    const range = ranges[row];
    if (!range) {
      const z = scoreOf(law, y[row]);
      const slope = law.standard.slope(z);
      return [-slope / law.sigma - cutByLocation, -(1 + slope * (z - law.m)) / 2 - cutByScale];
    }
    const logMass = logMassOf(law, range);
    const logSeen = logContinuous - logWindow + logMass;
    const share = Math.exp(logSeen - orZero(logSeen, logZero, row));
    if (share === 0) return [0, 0];
    const [byLocation, byScale] = massSlopes(law, range, logMass);
    return [share * (byLocation - cutByLocation), share * (byScale - cutByScale)];
  }

  const rows: RowTerms = {
    terms(values) {
      const at = errors.rowsAt(values);
      return overRows(y.length, (row) => termOf(at(row), chancesAt(values, row), row));
    },
    slopes(values) {
      const at = errors.rowsAt(values);
      const byLocation = y.slice();
      const byScale = y.slice();
      for (let row = 0; row < y.length; row++)
        [byLocation[row], byScale[row]] = slopesOf(at(row), chancesAt(values, row), row);
      return [byLocation, byScale];
    },
    units: errors.exact.units,
  };
  const likelihood = withFixed(likelihoodOf(predictors, frame, rows), problem.fixed);
  checkEnoughRows(likelihood, y.length);

  function starts(): number[][] {
    if (!mix) {
      if (law === normal || !hidden.some(Boolean)) return startsOf(problem, errors);
      const filled = startsOf(problem, new Errors(errors.setup, frame, filledIn(problem)));
      // A law with few starts can afford the narrow ones too, which at times lead higher.
      return filled.length > FEW_STARTS ? filled : [...filled, ...errors.starts()];
    }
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
