/** The curve as a sampler needs it: one row at a time, at coefficients that differ between groups. */
import { dot, type Vector, zeros } from '../../../numerics/vector.ts';
import { compile, type RowFunction } from '../../formula/evaluate.ts';
import { isLinear } from '../../predictor.ts';
import type { Problem } from '../../problem.ts';

export interface RowCurve {
  isLinear: boolean;
  value: RowFunction;
  /** Each row's derivatives in the coefficients. */
  gradients(coefficients: Vector): Vector[];
}

export function rowCurve({ location, frame, formula }: Problem): RowCurve {
  const { parameters } = location;
  const bound = location.on(frame);
  function gradients(coefficients: Vector): Vector[] {
    const columns = bound.jacobian(coefficients);
    return frame.source.map((_, row) => columns.map((column) => column[row]));
  }
  if (!isLinear(location)) {
    const names = parameters.map(({ name }) => name);
    const value = compile(formula.right, { formula, frame, fitted: frame }, names);
    return { isLinear: false, value, gradients };
  }
  const origin = zeros(parameters.length);
  const offset = bound.values(origin);
  const X = gradients(origin);
  return {
    isLinear: true,
    value: (coefficients, row) => offset[row] + dot(X[row], coefficients),
    gradients: () => X,
  };
}
