/**
 * yₜ = c + β₁yₜ₋₁ + … + βₚyₜ₋ₚ + uₜ, given the first p values: a regression on the series' own past.
 * Liu, Mao, Leiva, Liu and Tapia (2020), with an intercept, further laws for u, and the waves of any season.
 */
import { EigenvalueDecomposition } from 'ml-matrix';
import { countOf } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import type { Table } from '../../data/table.ts';
import type { Law, Standard } from '../../families/laws/law.ts';
import { valuesAt } from '../../inference/likelihood.ts';
import { dot, sum, tabulate, type Vector } from '../../numerics/vector.ts';
import { type PlainModel, plainModel } from '../../regression/curve/plain.ts';
import { problemOf } from '../../regression/problem.ts';
import { effectOf, type Season, waveColumns } from '../input/season.ts';
import type { Simulator } from '../views/forecast.ts';

export interface Form {
  order: number;
  hasIntercept: boolean;
  law: Law;
  season?: Season;
  fixed?: Map<string, number>;
}

export interface Coefficients {
  intercept: number;
  /** From lag 1. */
  lags: Vector;
  /** The weights of the season's waves, and what they add at a step. */
  weights: Vector;
  seasonAt(step: number): number;
  sigma: number;
  shapes: Vector;
  standard: Standard;
}

export interface Autoregression extends PlainModel, Form {
  /** The steps that have a term. */
  steps: number[];
  coefficientsAt(theta: Vector): Coefficients;
}

/** The steps that have a value, as do the `order` before them. */
export function usableSteps(y: Float64Array, order: number): number[] {
  let run = 0;
  return [...y.keys()].filter((step) => {
    run = Number.isNaN(y[step]) ? 0 : run + 1;
    return run > order;
  });
}

export const leastSteps = (order: number): number => 5 * (order + 3);

/** Only steps that an order of `reach` could use are fitted, so that several orders can share them. */
export function autoregressionOf(y: Float64Array, form: Form, reach = form.order): Autoregression {
  const { order, hasIntercept, law, season, fixed } = form;
  const steps = usableSteps(y, reach);
  if (steps.length < leastSteps(order))
    throw new InputError(
      `An order of ${order} needs ${leastSteps(order)} values that follow ${order} others without a gap, and the series has ${countOf(steps.length, 'value')} like that. Lower the order, or supply more.`,
    );
  const waves = season?.waves.map(({ name }) => name) ?? [];
  if (steps.length < leastSteps(order) + waves.length)
    throw new InputError(
      `The series is too short for an order of ${order} beside this season. Lower the order, or use fewer waves (--harmonics).`,
    );
  if (order === 0 && !hasIntercept)
    throw new InputError('With no intercept, the order must be at least 1.');
  const names = tabulate(order, (j) => `lag${j + 1}`);
  const columns = [
    ...tabulate(order + 1, (lag) => steps.map((step) => y[step - lag])),
    ...waveColumns(season, steps),
  ];
  const table: Table = {
    rows: steps.length,
    notes: [],
    columns: ['value', ...names, ...waves].map((name, j) => ({
      kind: 'number',
      name,
      values: Float64Array.from(columns[j]),
    })),
  };
  const formula = `value ~ ${[hasIntercept ? 1 : 0, ...names, ...waves].join(' + ')}`;
  const problem = problemOf({ table, specification: { formula } });
  if (problem.location.aliased.length > 0)
    throw new InputError(
      `The series follows its own past exactly, so an order of ${order} cannot be fitted. Lower the order.`,
    );
  const model = plainModel({ ...problem, law, chosenLaw: law, anchor: 'location', fixed });

  function coefficientsAt(theta: Vector): Coefficients {
    const first = Number(hasIntercept);
    const scale = first + order + waves.length;
    const weights = theta.slice(first + order, scale);
    const shapes = valuesAt(model, theta).slice(scale + 1);
    return {
      intercept: hasIntercept ? theta[0] : 0,
      lags: theta.slice(first, first + order),
      weights,
      seasonAt: effectOf(season, weights),
      sigma: Math.exp(theta[scale] / 2),
      shapes,
      standard: law.at(shapes),
    };
  }
  return { ...model, order, hasIntercept, law, season, fixed, steps, coefficientsAt };
}

/** c + Σ βⱼ·y[step − j], and the season's term. */
export function locationAt(
  { intercept, lags, seasonAt }: Coefficients,
  y: ArrayLike<number>,
  step: number,
): number {
  return lags.reduce(
    (total, beta, j) => total + beta * y[step - j - 1],
    intercept + seasonAt(step),
  );
}

/** The pattern that the series settles into: the lags turn a wave e^{iωt} into e^{iωt}/(1 − Σ βⱼ·e^{−iωj}). */
export function settledSeason({ lags, weights }: Coefficients, season: Season | undefined) {
  const responses = (season?.waves ?? []).map(({ frequency, isSine }, k) => {
    const real = 1 - sum(lags.map((beta, j) => beta * Math.cos(frequency * (j + 1))));
    const imaginary = sum(lags.map((beta, j) => beta * Math.sin(frequency * (j + 1))));
    const delay = Math.atan2(imaginary, real) + (isSine ? Math.PI / 2 : 0);
    return { frequency, delay, size: weights[k] / Math.hypot(real, imaginary) };
  });
  return (step: number): number =>
    sum(responses.map(({ frequency, delay, size }) => size * Math.cos(frequency * step - delay)));
}

/** The largest inverse root of 1 − β₁z − … − βₚzᵖ, in size. The series is stationary if it is below 1. */
export function persistenceOf(lags: Vector): number {
  if (lags.length === 0) return 0;
  const companion = lags.map((_, i) =>
    i === 0 ? lags : lags.map((_beta, j) => Number(j === i - 1)),
  );
  const { realEigenvalues, imaginaryEigenvalues } = new EigenvalueDecomposition(companion);
  return Math.max(...realEigenvalues.map((real, i) => Math.hypot(real, imaginaryEigenvalues[i])));
}

/** It sets out from the last p values in a row. A later gap is simulated, and a later value is used as it is. */
export function simulatorOf(
  { intercept, lags, seasonAt, sigma, standard }: Coefficients,
  y: Float64Array,
): Simulator {
  const start = lags.length > 0 ? (usableSteps(y, lags.length - 1).at(-1) ?? 0) + 1 : y.length;
  return (random) => {
    const recent = lags.map((_, j) => y[start - j - 1]);
    let step = start;
    function next(): number {
      const known = y[step] ?? Number.NaN;
      const value = Number.isNaN(known)
        ? intercept + seasonAt(step) + dot(lags, recent) + sigma * standard.draw(random)
        : known;
      recent.unshift(value);
      recent.pop();
      step++;
      return value;
    }
    while (step < y.length) next();
    return next;
  };
}
