/** A log-likelihood that is a sum over independent units, as the optimiser and the sampler see it. */
import type { Shape } from '../families/laws/law.ts';
import { crossProducts, inner } from '../numerics/least-squares.ts';
import { IDENTITY, type Link } from '../numerics/links.ts';
import type { Objective } from '../numerics/optimisation/optimise.ts';
import { sum, type Vector } from '../numerics/vector.ts';

/** θ holds each parameter's coordinate under its link. Its limits and any fixed value are in its own units. */
export interface Parameter {
  name: string;
  group?: string;
  meaning?: string;
  link: Link;
  lowest?: number;
  highest?: number;
  /** Its lowest value only stands in for 0, which its link cannot reach. */
  vanishes?: boolean;
  /** On its lowest value the law is a spike on some responses, and the likelihood has no maximum. */
  collapses?: boolean;
  /** It is the log of a scale, so its 0 depends on the units and is no hypothesis. */
  isLogScale?: boolean;
  /** Set for the shape of a law. */
  role?: Shape['role'];
  fixed?: number;
  /** For the coefficient of a column: that column's standard deviation, which is 0 for an intercept. */
  spread?: number;
  /** For a coefficient: the term of the formula that it belongs to. */
  term?: string;
  /** The variables whose product that term is. */
  variables?: string[];
  /** A change in its coordinate that matters, for numerical derivatives. By default 1. */
  unit?: number;
}

export interface Sample {
  rows: number;
  /** The curve's parameters come first, and then the scale's. */
  curveParameters: number;
  /** The errors are normal with one scale, so the maximum is that of least squares. */
  isNormal: boolean;
  /**
   * φ(θ) = Σ ∂ℓ(θ)/∂yᵢ·Vᵢ, where Vᵢ has how far yᵢ must move to keep its quantile as each parameter takes its step
   * from the fit. `modified-root.ts` needs it.
   */
  canonical?(fit: Vector, steps: Vector): (theta: Vector) => Vector;
}

export interface Likelihood {
  parameters: Parameter[];
  /** Each unit's log-likelihood. */
  terms(theta: Vector): Float64Array;
  /** Their derivatives, an array for each parameter. Without this they are taken by differences. `here` is as for `differenced`. */
  scores?(theta: Vector, here?: Float64Array): Float64Array[];
  /** Set for a curve plus errors that are seen in full, whose intervals and tests allow for a small sample. */
  sample?: Sample;
}

/** Near the cube root of the rounding error. */
export const DIFFERENCE_STEP = 1e-5;
/** The most that one step moves a coordinate in logs or logits. */
const LINK_REACH = 2;

/**
 * (f(step) − f(−step))/(2·step), for each unit. At the edge of what is possible, one side serves.
 * Given f(0) as `here`, it takes one shorter step forwards, for half the cost and fewer digits.
 */
export function differenced(
  termsAt: (offset: number) => Float64Array,
  step: number,
  here?: Float64Array,
): Float64Array {
  const width = here ? step / 10 : 2 * step;
  const below = here ?? termsAt(-step);
  const above = termsAt(here ? width : step);
  const slopes = new Float64Array(above.length);
  for (let i = 0; i < slopes.length; i++) slopes[i] = (above[i] - below[i]) / width;
  if (Number.isFinite(sum(slopes))) return slopes;
  if (here) return differenced(termsAt, step);
  const middle = termsAt(0);
  return slopes.map(
    (slope, i) =>
      [slope, (above[i] - middle[i]) / step, (middle[i] - below[i]) / step].find(Number.isFinite) ??
      Number.NaN,
  );
}

export function scoresOf(
  likelihood: Likelihood,
  theta: Vector,
  here?: Float64Array,
): Float64Array[] {
  if (likelihood.scores) return likelihood.scores(theta, here);
  const scores = likelihood.parameters.map(({ fixed, unit = 1 }, j) =>
    fixed === undefined
      ? differenced(
          (offset) => likelihood.terms(theta.with(j, theta[j] + offset)),
          DIFFERENCE_STEP * unit,
          here,
        )
      : undefined,
  );
  const units = scores.find(Boolean)?.length ?? 0;
  return scores.map((own) => own ?? new Float64Array(units));
}

export const valuesAt = ({ parameters }: Pick<Likelihood, 'parameters'>, theta: Vector): Vector =>
  parameters.map(({ link }, j) => link.value(theta[j]));

/** Whether a scale has shrunk to its floor, as when the curve passes through most rows. */
export function hasCollapsed(model: Likelihood, theta: Vector): boolean {
  const values = valuesAt(model, theta);
  return model.parameters.some(
    ({ collapses, fixed, lowest = 0 }, j) =>
      collapses && fixed === undefined && values[j] < 2 * lowest,
  );
}

export const coordinatesOf = ({ parameters }: Likelihood, values: Vector): Vector =>
  parameters.map(({ link }, j) => link.coordinate(values[j]));

export const freeCount = ({ parameters }: Likelihood): number =>
  parameters.filter(({ fixed }) => fixed === undefined).length;

/** The same likelihood with some parameters, by their places, fixed at these values. */
export function holding<Own extends Likelihood>(likelihood: Own, values: Map<number, number>): Own {
  const parameters = likelihood.parameters.map((parameter, j) => ({
    ...parameter,
    fixed: values.get(j) ?? parameter.fixed,
  }));
  return { ...likelihood, parameters };
}

/** The same likelihood with the parameter at this place free, if it was fixed. */
export function freeing<Own extends Likelihood>(likelihood: Own, place: number): Own {
  const { parameters } = likelihood;
  return {
    ...likelihood,
    parameters: parameters.with(place, { ...parameters[place], fixed: undefined }),
  };
}

/** With `weights`, each unit counts that many times. The outer product of the scores is the rough curvature. */
export function objectiveOf(likelihood: Likelihood, weights?: Float64Array): Objective {
  const { parameters } = likelihood;
  const total = (values: Float64Array) => (weights ? inner(values, weights) : sum(values));
  const limit = (end: 'lowest' | 'highest', open: number) =>
    parameters.map((parameter) => {
      const value = parameter.fixed ?? parameter[end];
      return value === undefined ? open : parameter.link.coordinate(value);
    });
  let latest: { theta: Vector; scores: Float64Array[] } | undefined;
  function scoresAt(theta: Vector): Float64Array[] {
    if (latest?.theta !== theta) latest = { theta, scores: scoresOf(likelihood, theta) };
    return latest.scores;
  }
  return {
    value: (theta) => total(likelihood.terms(theta)),
    gradient: (theta) => scoresAt(theta).map(total),
    metric: (theta) => crossProducts(scoresAt(theta), weights),
    lower: limit('lowest', -Infinity),
    upper: limit('highest', Infinity),
    reach: parameters.map(({ link, highest }) => {
      if (link !== IDENTITY) return LINK_REACH;
      return highest === undefined ? Infinity : Math.abs(highest) / 10;
    }),
  };
}

/** For climbs that want the height and not the estimates' last digits. Its differences reuse the terms of the last value. */
export function roughObjectiveOf(likelihood: Likelihood): Objective {
  let latest: { theta: Vector; terms: Float64Array } | undefined;
  function terms(theta: Vector): Float64Array {
    if (latest?.theta !== theta) latest = { theta, terms: likelihood.terms(theta) };
    return latest.terms;
  }
  const scores = (theta: Vector) => scoresOf(likelihood, theta, terms(theta));
  return objectiveOf({ parameters: likelihood.parameters, terms, scores });
}
