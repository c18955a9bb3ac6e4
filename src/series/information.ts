/** The observed information in few passes of a filter: p² + 3p, where differences of a differenced gradient take 4p². */
import { invertLower, type Matrix, timesTransposed } from '../numerics/matrix.ts';
import { metricFactor, type Objective } from '../numerics/optimisation/optimise.ts';
import { plus, times, type Vector } from '../numerics/vector.ts';

/** In standard errors, and at most this share of a parameter's reach. */
const STEP = 0.03;
const MOST_REACH = 0.004;

/**
 * Along axes that whiten the scores. With q(u) = 2f(θ) − f(θ + u) − f(θ − u) ≈ u′Hu,
 * u′Hv = (q(u + v) − q(u) − q(v))/2.
 */
export function informationByValues(
  objective: Objective,
  theta: Vector,
  free: number[],
): Matrix | undefined {
  if (free.length === 0) return [];
  const { value, reach } = objective;
  const lower = metricFactor(objective, theta, free);
  if (!lower) return undefined;
  const axes = invertLower(lower).map((axis) => theta.map((_, j) => axis[free.indexOf(j)] ?? 0));
  const steps = axes.map((axis) =>
    Math.min(STEP, ...axis.map((size, j) => (MOST_REACH * reach[j]) / Math.abs(size))),
  );
  const moves = axes.map((axis, i) => times(axis, steps[i]));
  const top = value(theta);
  const fall = (move: Vector) => 2 * top - value(plus(theta, move)) - value(plus(theta, move, -1));
  const falls = moves.map(fall);
  const triangle = moves.map((move, i) =>
    moves.slice(0, i).map((other, j) => (fall(plus(move, other)) - falls[i] - falls[j]) / 2),
  );
  const whitened = steps.map((own, i) =>
    steps.map((other, j) => (triangle[i][j] ?? triangle[j][i] ?? falls[i]) / (own * other)),
  );
  const information = timesTransposed(timesTransposed(lower, whitened), lower);
  return information.flat().every(Number.isFinite) ? information : undefined;
}
