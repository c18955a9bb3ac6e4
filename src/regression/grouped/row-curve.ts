/** The curve one row at a time, at coefficients that differ between groups. */
import { transposed } from '../../numerics/matrix.ts';
import { dot, type Vector, zeros } from '../../numerics/vector.ts';
import { compile, type RowFunction } from '../formula/evaluate.ts';
import { partOfFrame } from '../formula/frame.ts';
import { isLinear } from '../predictors/predictor.ts';
import type { Problem } from '../problem.ts';

export interface RowCurve {
  isLinear: boolean;
  value: RowFunction;
  /** The derivatives in the coefficients, for each of these rows. */
  gradients(coefficients: Vector, rows: number[]): Vector[];
}

export function rowCurve({ location, frame, formula }: Problem): RowCurve {
  const { parameters } = location;
  if (!isLinear(location)) {
    const names = parameters.map(({ name }) => name);
    return {
      isLinear: false,
      value: compile(formula.right, { formula, frame, fitted: frame }, names),
      gradients: (coefficients, rows) =>
        transposed(location.on(partOfFrame(frame, rows)).jacobian(coefficients)),
    };
  }
  const bound = location.on(frame);
  const origin = zeros(parameters.length);
  const offset = bound.values(origin);
  const X = transposed(bound.jacobian(origin));
  return {
    isLinear: true,
    value: (coefficients, row) => offset[row] + dot(X[row], coefficients),
    gradients: (_, rows) => rows.map((row) => X[row]),
  };
}
