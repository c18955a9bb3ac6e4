/** The response's distances from a fitted curve, and their size. */
import { deviationOf, NORMAL_SPREAD, robustSpread } from '../../numerics/statistics.ts';
import type { Vector } from '../../numerics/vector.ts';
import { entry } from '../predictors/predictor.ts';
import type { Problem } from '../problem.ts';
import { overRows } from '../rows.ts';

/** θ begins with the curve's parameters. */
export function residualsAt({ location, frame, y }: Problem, theta: Vector): Float64Array {
  const curve = location.on(frame).values(theta.slice(0, location.parameters.length));
  return overRows(y.length, (row) => y[row] - entry(curve, row));
}

/** A standard deviation that outliers do not move. It makes priors and penalties free of the response's units. */
export function noiseAt(problem: Problem, theta: Vector): number {
  return robustSpread(residualsAt(problem, theta)) / NORMAL_SPREAD || deviationOf(problem.y);
}
