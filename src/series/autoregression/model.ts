/**
 * yₜ = c + β₁yₜ₋₁ + … + βₚyₜ₋ₚ + uₜ, given the first p values: a regression on the series' own past.
 * Liu, Mao, Leiva, Liu and Tapia (2020), with an intercept and further laws for u.
 */
import { EigenvalueDecomposition } from 'ml-matrix';
import { countOf } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import type { Table } from '../../data/table.ts';
import type { Law, Standard } from '../../families/laws/law.ts';
import { valuesAt } from '../../inference/likelihood.ts';
import { dot, tabulate, type Vector } from '../../numerics/vector.ts';
import { type PlainModel, plainModel } from '../../regression/plain.ts';
import { problemOf } from '../../regression/problem.ts';
import type { Simulator } from '../views/forecast.ts';

export interface Form {
  order: number;
  hasIntercept: boolean;
  law: Law;
  fixed?: Map<string, number>;
}

export interface Coefficients {
  intercept: number;
  /** From lag 1. */
  lags: Vector;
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
  const { order, hasIntercept, law, fixed } = form;
  const steps = usableSteps(y, reach);
  if (steps.length < leastSteps(order))
    throw new InputError(
      `An order of ${order} needs ${leastSteps(order)} values that follow ${order} others without a gap, and the series has ${countOf(steps.length, 'value')} like that. Lower the order, or supply more.`,
    );
  if (order === 0 && !hasIntercept)
    throw new InputError('With no intercept, the order must be at least 1.');
  const names = tabulate(order, (j) => `lag${j + 1}`);
  const table: Table = {
    rows: steps.length,
    notes: [],
    columns: ['value', ...names].map((name, lag) => ({
      kind: 'number',
      name,
      values: Float64Array.from(steps, (step) => y[step - lag]),
    })),
  };
  const formula = `value ~ ${[hasIntercept ? 1 : 0, ...names].join(' + ')}`;
  const problem = problemOf({ table, specification: { formula } });
  if (problem.location.aliased.length > 0)
    throw new InputError(
      `The series follows its own past exactly, so an order of ${order} cannot be fitted. Lower the order.`,
    );
  const model = plainModel({ ...problem, law, chosenLaw: law, anchor: 'location', fixed });

  function coefficientsAt(theta: Vector): Coefficients {
    const first = Number(hasIntercept);
    const shapes = valuesAt(model, theta).slice(first + order + 1);
    return {
      intercept: hasIntercept ? theta[0] : 0,
      lags: theta.slice(first, first + order),
      sigma: Math.exp(theta[first + order] / 2),
      shapes,
      standard: law.at(shapes),
    };
  }
  return { ...model, order, hasIntercept, law, fixed, steps, coefficientsAt };
}

/** c + Σ βⱼ·y[step − j]. */
export function locationAt(
  { intercept, lags }: Coefficients,
  y: ArrayLike<number>,
  step: number,
): number {
  return lags.reduce((total, beta, j) => total + beta * y[step - j - 1], intercept);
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
  { intercept, lags, sigma, standard }: Coefficients,
  y: Float64Array,
): Simulator {
  const start = lags.length > 0 ? (usableSteps(y, lags.length - 1).at(-1) ?? 0) + 1 : y.length;
  return (random) => {
    const recent = lags.map((_, j) => y[start - j - 1]);
    function next(known = Number.NaN): number {
      const value = Number.isNaN(known)
        ? intercept + dot(lags, recent) + sigma * standard.draw(random)
        : known;
      recent.unshift(value);
      recent.pop();
      return value;
    }
    for (let step = start; step < y.length; step++) next(y[step]);
    return () => next();
  };
}
