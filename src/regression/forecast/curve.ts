/** Predictions from one curve with errors of any law, on which most schemes build. */

import * as v from 'valibot';
import { Finite } from '../../data/stored.ts';
import { anchorOf, type Standard } from '../../families/laws/law.ts';
import { normal } from '../../families/laws/normal.ts';
import { lawOf } from '../../families/laws/registry.ts';
import { sinhOf } from '../../families/laws/sinh.ts';
import type { Fitted } from '../../inference/fit.ts';
import type { Likelihood } from '../../inference/likelihood.ts';
import { crossProducts } from '../../numerics/least-squares.ts';
import { cholesky, invertLower } from '../../numerics/matrix.ts';
import { once } from '../../numerics/once.ts';
import { normalQuantile, studentReach } from '../../numerics/special.ts';
import { clamp, sum, type Vector, zeros } from '../../numerics/vector.ts';
import { conditionalOf, type Errors, type RowLaw } from '../curve/errors.ts';
import type { Interval } from '../limits/interval.ts';
import { type Conditional, valuesOn } from '../model.ts';
import { entry } from '../predictors/predictor.ts';
import type { Problem } from '../problem.ts';
import { centreWord, estimated, type Forecaster, hookOf, type Outlook } from './forecaster.ts';

export const CurveSchema = v.object({
  errors: v.string(),
  isSinh: v.boolean(),
  anchor: v.picklist(['location', 'mean', 'mode']),
  isLogged: v.boolean(),
});
type Curve = v.InferOutput<typeof CurveSchema>;

export const curveOf = ({ chosenLaw, law, anchor, isLogged }: Problem): Curve => ({
  errors: chosenLaw.id,
  isSinh: law !== chosenLaw,
  anchor,
  isLogged,
});

/** All rows ask for the same few quantiles, each of which may be the root of an integral. */
function remembering(standard: Standard): Standard {
  const known = new Map<number, number>();
  return {
    ...standard,
    mean: once(standard.mean),
    variance: once(standard.variance),
    quantile(probability) {
      const value = known.get(probability) ?? standard.quantile(probability);
      if (known.size < 8) known.set(probability, value);
      return value;
    },
  };
}

/** `values` begin with those of μ, log σ² and the shapes. */
export function rowLaws(curve: Curve, values: Float64Array[]): (row: number) => RowLaw {
  const law = curve.isSinh ? sinhOf(lawOf(curve.errors)) : lawOf(curve.errors);
  const [location, logVariance, ...rest] = values;
  function lawAt(row: number) {
    const standard = law.at(law.shapes.map(({ link }, k) => link.value(entry(rest[k], row))));
    return { standard: remembering(standard), m: anchorOf(standard, curve.anchor) };
  }
  const isShared = law.shapes.every((_, k) => rest[k].every((value) => value === rest[k][0]));
  const shared = isShared ? lawAt(0) : undefined;
  return (row) => {
    const { standard, m } = shared ?? lawAt(row);
    return { standard, m, mu: entry(location, row), sigma: Math.exp(entry(logVariance, row) / 2) };
  };
}

/** For a law whose quantiles are dear: from a value that is near, one of Newton's steps will do. */
export function byNewton(law: Conditional): Outlook {
  return {
    mean: law.mean,
    variance: law.variance,
    quantile: (probability, near) =>
      near === undefined
        ? law.quantile(probability)
        : near + (probability - Math.exp(law.logCdf(near))) / Math.exp(law.logDensity(near)),
  };
}

function cutTo(law: Conditional, [low, high]: Interval): Outlook {
  const below = low === -Infinity ? 0 : Math.exp(law.logCdf(low));
  const upTo = high === Infinity ? 1 : Math.exp(law.logCdf(high));
  return {
    mean: () => Number.NaN,
    quantile: (probability) => law.quantile(below + probability * (upTo - below)),
  };
}

const WindowSchema = v.object({
  ...CurveSchema.entries,
  lowest: v.optional(Finite),
  highest: v.optional(Finite),
});

export const curveHook = hookOf('curve', WindowSchema, (curve, { valuesAt }) => {
  const { lowest = -Infinity, highest = Infinity, isLogged } = curve;
  const isCut = Number.isFinite(lowest) || Number.isFinite(highest);
  return {
    at(theta) {
      const at = rowLaws(curve, valuesAt(theta));
      return (row) =>
        isCut ? cutTo(conditionalOf(at(row)), [lowest, highest]) : conditionalOf(at(row));
    },
    recorded: (value) => (isLogged ? Math.exp : Number)(clamp(value, lowest, highest)),
  };
});

export type CurveFit = Pick<Fitted, 'theta' | 'covariance'>;

/** θ begins with the parameters of `errors`. With a `window`, a new row lies within it as the fitted ones do. */
export function curveForecaster(
  problem: Problem,
  { errors, parameters }: Pick<Likelihood, 'parameters'> & { errors: Errors },
  fitted: CurveFit,
  window: Interval = [-Infinity, Infinity],
): Forecaster {
  const { frame, location, isLogged, recordedName, y } = problem;
  const [lowest, highest] = window.map((end) => (Number.isFinite(end) ? end : undefined));
  const isCut = window.some(Number.isFinite);
  const { standard } = errors.rowsAt(valuesOn(errors.predictors, frame)(fitted.theta))(0);
  const isMean = !isLogged && !isCut && standard.variance() < Infinity;
  const size = sum(errors.predictors.map((own) => own.parameters.length));
  const used = location.parameters.filter((_, j) => parameters[j].fixed === undefined).length;
  return {
    response: recordedName,
    meaning: `the ${centreWord(isMean)} of ${recordedName}${isCut ? ' within its limits' : ''}`,
    isMean,
    law: curveHook.law({ ...curveOf(problem), lowest, highest }),
    predictors: errors.predictors.map((own) => own.stored()),
    ...estimated(fitted, [...zeros(size).keys()]),
    widening: Math.sqrt(y.length / Math.max(1, y.length - used)),
  };
}

/** For responses seen exactly. With normal errors of one scale, the interval is Student's: ŷ ± t·s·√(1/w + x'(X'WX)⁻¹x). */
export function plainForecaster(
  problem: Problem,
  model: Pick<Likelihood, 'parameters'> & { errors: Errors },
  fitted: CurveFit,
): Forecaster {
  const general = curveForecaster(problem, model, fitted);
  const { law, scale, location, frame, y } = problem;
  if (law !== normal || scale) return general;
  const { theta } = fitted;
  const count = location.parameters.length;
  const free = [...zeros(count).keys()].filter((j) => model.parameters[j].fixed === undefined);
  const slopes = location.on(frame).jacobian(theta.slice(0, count));
  const [, logVariance] = valuesOn(model.errors.predictors, frame)(theta);
  const lower = cholesky(
    crossProducts(
      free.map((j) => slopes[j]),
      y.map((_, row) => Math.exp(-entry(logVariance, row))),
    ),
  );
  if (!lower) return general;
  const degrees = y.length - free.length;
  const student = studentReach(degrees) / normalQuantile(0.975);
  const isScaleKnown = model.parameters[count].fixed !== undefined;
  return {
    ...general,
    steps: invertLower(lower).map(
      (step): Vector => theta.map((_, j) => step[free.indexOf(j)] ?? 0),
    ),
    widening: isScaleKnown ? 1 : student * Math.sqrt(y.length / degrees),
  };
}
