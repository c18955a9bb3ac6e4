/**
 * The priors of Liseo and Parisi (2013): flat on ξ, |Σ|^(−(p+1)/2) on Σ, and a proper one on δ
 * within its ellipsoid δ'Ω⁻¹δ < 1. The first two are improper, and the normal model shares them.
 */
import { logUnitBallVolume } from '../../numerics/distributions/multivariate.ts';
import { correlationOf, deltaOf, type SkewNormal } from './skew-normal.ts';

/** δ uniform on its ellipsoid, as a density of (ξ, Σ, ψ): |Σ|^(−(p+2)/2)/V_p. */
export function logUniformPrior(logDeterminant: number, p: number): number {
  return (-(p + 2) / 2) * logDeterminant - logUnitBallVolume(p);
}

/** For two columns: the prior Π(1 − δⱼ²)^(−3/4)/A(ρ) over the uniform one, 1/(π√(1 − ρ²)). */
export function logProductOverUniform(model: SkewNormal): number {
  const rho = correlationOf(model)[0][1];
  const [first, second] = deltaOf(model);
  const area = Math.PI * Math.sqrt(1 - rho * rho);
  return (
    Math.log(area / productPriorConstant(rho)) -
    0.75 * Math.log((1 - first * first) * (1 - second * second))
  );
}

const NODES = 100;
const LOG_STEP = 0.02;
const knots = new Map<number, number>();

/**
 * With δ = (sin a, sin b), s = a + b, d = a − b and θ = arccos|ρ|, the ellipse is a rectangle:
 * A = 2 ∫₀^θ ∫₀^(π−θ) √(2/(cos s + cos d)) ds dd. Squared nodes crowd towards its singular corner.
 */
function constantOverAngle(theta: number): number {
  let total = 0;
  for (let i = 0.5; i < NODES; i++) {
    const cosD = Math.cos(theta * (1 - (i / NODES) ** 2));
    for (let j = 0.5; j < NODES; j++) {
      const cosS = Math.cos((Math.PI - theta) * (1 - (j / NODES) ** 2));
      total += i * j * Math.sqrt(2 / (cosS + cosD));
    }
  }
  return (8 * (Math.PI - theta) * total) / NODES ** 4;
}

function knot(index: number): number {
  const value = knots.get(index) ?? constantOverAngle((Math.PI / 2) * Math.exp(-index * LOG_STEP));
  knots.set(index, value);
  return value;
}

/**
 * A(ρ), interpolated in log θ, where A/θ is nearly straight. The paper's approximation,
 * 6.68(1 − ρ²)^0.28, is 14% too high at ρ = 0.99.
 */
export function productPriorConstant(rho: number): number {
  const theta = Math.acos(Math.abs(rho));
  const place = Math.log(Math.PI / 2 / theta) / LOG_STEP;
  const index = Math.floor(place);
  return theta * (knot(index) + (place - index) * (knot(index + 1) - knot(index)));
}
