/** The size of the errors about a fitted curve, which makes priors and penalties free of the response's units. */
import { deviationOf, robustSpread } from '../numerics/statistics.ts';
import type { Vector } from '../numerics/vector.ts';
import { entry } from './predictor.ts';
import type { Problem } from './problem.ts';

/** The middle 80% of a normal law, in standard deviations. */
const NORMAL_SPREAD = 2.563;

/** A standard deviation that outliers do not move. θ begins with the curve's parameters. */
export function noiseAt({ location, frame, y }: Problem, theta: Vector): number {
  const curve = location.on(frame).values(theta.slice(0, location.parameters.length));
  const residuals = y.map((value, row) => value - entry(curve, row));
  return robustSpread(residuals) / NORMAL_SPREAD || deviationOf(y);
}
