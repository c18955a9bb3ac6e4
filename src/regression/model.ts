/** A regression as a likelihood: each row's term is a function of a few predictors. */
import { DIFFERENCE_STEP, differenced, type Likelihood } from '../inference/likelihood.ts';
import type { Vector } from '../numerics/vector.ts';
import type { Frame } from './formula/frame.ts';
import { entry, type Predictor } from './predictors/predictor.ts';
import { overRows } from './rows.ts';

/** The law of one row's response, in the response's own units. */
export interface Conditional {
  logDensity(y: number): number;
  logCdf(y: number): number;
  logSurvival(y: number): number;
  quantile(probability: number): number;
  /** NaN or infinite where they do not exist. */
  mean(): number;
  variance(): number;
  /** The point that the curve describes. */
  curve: number;
}

export interface Model extends Likelihood {
  starts(seed: number): Vector[];
  conditionals(theta: Vector, frame: Frame): Conditional[];
}

/** `values` has an array for each predictor, in their order. */
export interface RowTerms {
  terms(values: Float64Array[]): Float64Array;
  /** Each row's derivative in the predictors for which that is known. The others are taken by differences. */
  slopes?(values: Float64Array[]): (Float64Array | undefined)[];
  /** For each predictor, a change that matters, if that is not 1. */
  units?(values: Float64Array[]): (number | undefined)[];
}

/** Each predictor's own part of θ. */
export function split(predictors: Predictor[], theta: Vector): Vector[] {
  let end = 0;
  return predictors.map(({ parameters }) => {
    end += parameters.length;
    return theta.slice(end - parameters.length, end);
  });
}

export function valuesOn(predictors: Predictor[], frame: Frame): (theta: Vector) => Float64Array[] {
  const bound = predictors.map((predictor) => predictor.on(frame));
  return (theta) => split(predictors, theta).map((own, m) => bound[m].values(own));
}

/** The scores follow by the chain rule. A row depends on no other's predictors, so all are differenced at once. */
export function likelihoodOf(
  predictors: Predictor[],
  frame: Frame,
  rows: RowTerms,
): Likelihood & Required<Pick<Likelihood, 'scores'>> {
  const bound = predictors.map((predictor) => predictor.on(frame));
  const valuesAt = valuesOn(predictors, frame);
  return {
    parameters: predictors.flatMap(({ parameters }) => parameters),
    terms: (theta) => rows.terms(valuesAt(theta)),
    scores(theta, here) {
      const values = valuesAt(theta);
      const known = rows.slopes?.(values) ?? [];
      const units = rows.units?.(values) ?? [];
      const isFixed = split(
        predictors,
        this.parameters.map(({ fixed }) => Number(fixed !== undefined)),
      );
      return split(predictors, theta).flatMap((own, m) => {
        if (isFixed[m].every(Boolean)) return own.map(() => new Float64Array(frame.source.length));
        const termsAt = (offset: number) =>
          rows.terms(
            values.with(
              m,
              values[m].map((value) => value + offset),
            ),
          );
        const slopes = known[m] ?? differenced(termsAt, DIFFERENCE_STEP * (units[m] ?? 1), here);
        return bound[m]
          .jacobian(own)
          .map((column) => overRows(slopes.length, (row) => slopes[row] * entry(column, row)));
      });
    },
  };
}
