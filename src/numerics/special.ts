/** Special functions, in logs wherever a tail would underflow. */
import digamma from '@stdlib/math-base-special-digamma';
import erfcinv from '@stdlib/math-base-special-erfcinv';
import erfcx from '@stdlib/math-base-special-erfcx';
import gammainc from '@stdlib/math-base-special-gammainc';
import logGamma from '@stdlib/math-base-special-gammaln';
import trigamma from '@stdlib/math-base-special-trigamma';
import { asinh, exp, log, log1p, pow, sinh } from './elementary.ts';
import { increasingRoot } from './optimisation/roots.ts';

export { digamma, logGamma, trigamma };

export const LOG_TWO_PI = log(2 * Math.PI);

/** log φ(x). */
export function logStandardNormal(x: number): number {
  return -(x * x + LOG_TWO_PI) / 2;
}

/** log Φ(x). */
export function logNormalCdf(x: number): number {
  const logTail = log(erfcx(Math.abs(x) / Math.SQRT2) / 2) - (x * x) / 2;
  return x < 0 ? logTail : log1p(-exp(logTail));
}

export function normalCdf(x: number): number {
  const tail = (erfcx(Math.abs(x) / Math.SQRT2) * exp(-(x * x) / 2)) / 2;
  return x < 0 ? tail : 1 - tail;
}

export function normalQuantile(probability: number): number {
  return -Math.SQRT2 * erfcinv(2 * probability);
}

/** Φ⁻¹ of a probability that is given by its log, however small. */
export function normalQuantileOfLog(logProbability: number): number {
  if (logProbability > -600 || logProbability === -Infinity)
    return normalQuantile(exp(logProbability));
  let x = -Math.sqrt(-2 * logProbability);
  for (let step = 0; step < 4; step++) x -= (logNormalCdf(x) - logProbability) / inverseMills(x);
  return x;
}

/** φ(x)/Φ(x), the slope of log Φ. */
export function inverseMills(x: number): number {
  if (x < 0) return Math.sqrt(2 / Math.PI) / erfcx(-x / Math.SQRT2);
  return exp(logStandardNormal(x) - logNormalCdf(x));
}

/** Beyond this x, `gammainc` takes an asymptotic series that is wrong where the shape is near x. */
const LARGEST_FOR_GAMMAINC = 1000;
/** Smaller tails are taken in logs, so that they do not underflow. */
const SMALLEST_TAIL = 1e-290;

/** The log of the gamma law's lower tail, by its series, or beyond shape + 1 of the upper one, by Legendre's fraction. */
function logGammaSide(x: number, shape: number, isUpper: boolean): number {
  if (x === Infinity) return isUpper ? -Infinity : 0;
  const isBeyond = x > shape + 1;
  let total = 1;
  if (isBeyond) {
    let denominators = 1 / (x + 1 - shape);
    let numerators = Infinity;
    total = denominators;
    for (let k = 1, change = 0; Math.abs(change - 1) > 1e-15; k++) {
      const top = k * (shape - k);
      const bottom = x + 2 * k + 1 - shape;
      denominators = 1 / (bottom + top * denominators);
      numerators = bottom + top / numerators;
      change = numerators * denominators;
      total *= change;
    }
  } else {
    for (let k = 1, term = 1; term > 1e-17 * total; k++) {
      term *= x / (shape + k);
      total += term;
    }
    total /= shape;
  }
  const logTail = shape * log(x) - x - logGamma(shape) + log(total);
  return isBeyond === isUpper ? logTail : log1p(-exp(logTail));
}

/** P(Gamma(shape, rate 1) ≤ x). */
export function gammaCdf(x: number, shape: number): number {
  if (x > LARGEST_FOR_GAMMAINC) return exp(logGammaSide(x, shape, false));
  return x > 0 ? gammainc(x, shape) : 0;
}

/** P(Gamma(shape, rate 1) > x). */
export function gammaTail(x: number, shape: number): number {
  if (x > LARGEST_FOR_GAMMAINC) return exp(logGammaSide(x, shape, true));
  return x > 0 ? gammainc(x, shape, true, true) : 1;
}

export function logGammaCdf(x: number, shape: number): number {
  const mass = gammaCdf(x, shape);
  return mass > SMALLEST_TAIL ? log(mass) : logGammaSide(x, shape, false);
}

export function logGammaTail(x: number, shape: number): number {
  const mass = gammaTail(x, shape);
  return mass > SMALLEST_TAIL ? log(mass) : logGammaSide(x, shape, true);
}

export function gammaQuantile(probability: number, shape: number): number {
  // Wilson and Hilferty's cube root brackets it closely, except at small shapes.
  const rough =
    shape * pow(1 - 1 / (9 * shape) + normalQuantile(probability) / (3 * Math.sqrt(shape)), 3);
  const isClose = shape > 1 && rough > shape / 10;
  const miss = (x: number) => gammaCdf(x, shape) - probability;
  return isClose
    ? increasingRoot(miss, 0.7 * rough, 1.3 * rough)
    : increasingRoot(miss, 1e-200, shape + 1000);
}

export function chiSquareCdf(x: number, degrees: number): number {
  return gammaCdf(x / 2, degrees / 2);
}

export const chiSquareTail = (x: number, degrees: number) => gammaTail(x / 2, degrees / 2);

/** The continued fraction of the incomplete beta function, by Lentz's method. */
function betaFraction(x: number, a: number, b: number): number {
  let numerators = 1;
  let denominators = 1 / (1 - ((a + b) * x) / (a + 1));
  let value = denominators;
  for (let step = 2; step < 10_000; step++) {
    const m = step >> 1;
    const top = step % 2 === 0 ? m * (b - m) : -(a + m) * (a + b + m);
    const term = (top * x) / ((a + step - 1) * (a + step));
    denominators = 1 / (1 + term * denominators);
    numerators = 1 + term / numerators;
    value *= numerators * denominators;
    // Written so that NaN ends it too.
    if (step % 2 === 1 && !(Math.abs(numerators * denominators - 1) >= 1e-15)) break;
  }
  return value;
}

/** log P(Beta(a, b) ≤ x), given the odds x/(1 − x), which keep both ends accurate. */
export function logBetaCdf(
  odds: number,
  a: number,
  b: number,
  logConstant = logGamma(a + b) - logGamma(a) - logGamma(b),
): number {
  const logFront = logConstant - a * log1p(1 / odds) - b * log1p(odds);
  if (odds < (a + 1) / (b + 1)) {
    return logFront + log(betaFraction(odds / (1 + odds), a, b) / a);
  }
  return log1p((-exp(logFront) * betaFraction(1 / (1 + odds), b, a)) / b);
}

/** P(F > f). The square of Student's t has one degree of freedom above. */
export function fTail(f: number, above: number, below: number): number {
  return f > 0 ? exp(logBetaCdf(below / (above * f), below / 2, above / 2)) : 1;
}

/** The t within ± which Student's law has 95%, for degrees of freedom from 1. */
export const studentReach = (degrees: number): number =>
  increasingRoot((t) => 0.05 - fTail(t * t, 1, degrees), 1.9, 13);

export function logStudentDensity(t: number, degrees: number): number {
  const power = (degrees + 1) / 2;
  const logFront = logGamma(power) - logGamma(degrees / 2) - log(Math.PI * degrees) / 2;
  return logFront - power * log1p((t * t) / degrees);
}

export function logStudentCdf(t: number, degrees: number): number {
  return studentCdfAt(degrees)(t);
}

/** `logStudentCdf` for many arguments at the same degrees of freedom. */
export function studentCdfAt(degrees: number): (t: number) => number {
  const logConstant = logGamma(degrees / 2 + 0.5) - logGamma(degrees / 2) - logGamma(0.5);
  return (t) => {
    const logTail = logBetaCdf(degrees / (t * t), degrees / 2, 0.5, logConstant) - Math.LN2;
    return t < 0 ? logTail : log1p(-exp(logTail));
  };
}

/** log K_order(x) for x > 0: the trapezoid rule on ½∫exp(order·t − x·cosh t) dt, about its peak. */
export function logBesselK(order: number, x: number): number {
  const peak = asinh(order / x);
  const curvature = Math.hypot(order, x);
  const step = Math.min(0.25, 0.5 / Math.sqrt(curvature));
  let total = 1;
  for (const direction of [-1, 1]) {
    for (let i = 1, term = 1; term > 1e-17; i++) {
      const half = (direction * i * step) / 2;
      term = exp(2 * (order * half - x * sinh(peak + half) * sinh(half)));
      total += term;
    }
  }
  return order * peak - curvature + log((total * step) / 2);
}
