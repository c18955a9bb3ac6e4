/** β ~ N(centre, diag(variances)), Δ ~ N(0, diag(skewVariances)), σe² ~ IG(shape, rate), Γ ~ IW, ν − 2 ~ Exp. */
import { InputError } from '../../../data/input-error.ts';
import type { InverseWishart } from '../../../numerics/distributions/multivariate.ts';
import { crossProducts, inner } from '../../../numerics/least-squares.ts';
import {
  cholesky,
  diagonalMatrix,
  diagonalOf,
  inverseFromCholesky,
} from '../../../numerics/matrix.ts';
import { times, type Vector } from '../../../numerics/vector.ts';
import { residualsAt } from '../../curve/residuals.ts';
import type { GroupedProblem } from '../problem.ts';

export const NU_RATE = 0.1;

export interface Priors {
  centre: Vector;
  variances: Vector;
  skewVariances: Vector;
  errors: { shape: number; rate: number };
  spread: InverseWishart;
}

/** Least squares with no groups. `squares` has, for each coefficient, the squared change that matches the errors. */
export interface Pooled {
  beta: Vector;
  sigma2: number;
  squares: Vector;
  /** The variances of the coefficients that one row would give. */
  variances: Vector;
}

export function pooledFit(problem: GroupedProblem): Pooled {
  const { location, frame, y } = problem;
  const beta = location.nearest(y);
  const residuals = residualsAt(problem, beta);
  const total = inner(residuals, residuals);
  const gram = crossProducts(location.on(frame).jacobian(beta));
  const lower = total > 0 && cholesky(gram);
  if (!lower)
    throw new InputError(
      'The curve fits exactly, or the data cannot tell its parameters apart. Simplify it, or give other starting values (--start).',
    );
  return {
    beta,
    sigma2: total / y.length,
    squares: diagonalOf(gram).map((entry) => total / entry),
    variances: times(diagonalOf(inverseFromCholesky(lower)), total),
  };
}

/** `random` has the places of the coefficients that differ between groups. */
export function priorsOf(pooled: Pooled, random: number[], isScaled: boolean): Priors {
  const units = random.map((j) => (isScaled ? pooled.squares[j] : 1));
  return {
    centre: pooled.beta.map((value) => (isScaled ? value : 0)),
    variances: pooled.variances.map((value) => 1000 * (isScaled ? value : 1)),
    skewVariances: times(units, 4),
    errors: { shape: 0.01, rate: isScaled ? 1e-4 * pooled.sigma2 : 0.01 },
    spread: { degrees: random.length + 1, scale: diagonalMatrix(times(units, 0.1)) },
  };
}
