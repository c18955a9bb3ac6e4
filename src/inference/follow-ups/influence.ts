/**
 * How far each unit moves the fit. With θ₋ᵢ the estimate without unit i, and ℓ over all units:
 * the likelihood distance is 2(ℓ(θ̂) − ℓ(θ₋ᵢ)), and Cook's distance is (θ₋ᵢ − θ̂)'J(θ₋ᵢ − θ̂).
 */
import { applied, type Matrix } from '../../numerics/matrix.ts';
import { curvatureAt, maximise } from '../../numerics/optimisation/optimise.ts';
import { dot, plus, tabulate, type Vector } from '../../numerics/vector.ts';
import type { Fitted } from '../fit.ts';
import type { OnProgress } from '../job.ts';
import { type Likelihood, objectiveOf, scoresOf } from '../likelihood.ts';

/** Every unit gets one Newton step, and this many of the leading ones a whole refit. */
export const REFITTED_UNITS = 15;

export interface Influence {
  likelihoodDistances: Vector;
  cookDistances: Vector;
  /** The refitted units, most influential first. */
  leading: number[];
}

export function influenceOf(
  likelihood: Likelihood,
  { theta, logLik }: Pick<Fitted, 'theta' | 'logLik'>,
  covariance: Matrix,
  onProgress?: OnProgress,
): Influence {
  const scores = scoresOf(likelihood, theta);
  const units = scores[0].length;
  const stepOf = (i: number) =>
    applied(
      covariance,
      scores.map((own) => -own[i]),
    );
  const cookDistances = tabulate(
    units,
    (i) =>
      -dot(
        stepOf(i),
        scores.map((own) => own[i]),
      ),
  );
  const likelihoodDistances = cookDistances.slice();

  const whole = objectiveOf(likelihood);
  const free = [...theta.keys()].filter((j) => covariance[j][j] > 0);
  const inner = curvatureAt(whole, theta, free) ?? [];
  const curvature = theta.map((_, j) =>
    theta.map((_other, k) => inner[free.indexOf(j)]?.[free.indexOf(k)] ?? Number(j === k)),
  );
  const byDistance = (a: number, b: number) => likelihoodDistances[b] - likelihoodDistances[a];
  const leading = [...cookDistances.keys()].sort(byDistance).slice(0, REFITTED_UNITS);
  for (const [done, i] of leading.entries()) {
    const without = objectiveOf(likelihood, new Float64Array(units).fill(1).with(i, 0));
    const { point } = maximise(without, theta, { curvature, tolerance: 1e-7, iterations: 50 });
    const move = plus(point, theta, -1);
    likelihoodDistances[i] = 2 * (logLik - whole.value(point));
    cookDistances[i] = dot(move, applied(curvature, move));
    onProgress?.((done + 1) / leading.length);
  }
  return { likelihoodDistances, cookDistances, leading: leading.sort(byDistance) };
}
