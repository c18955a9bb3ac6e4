/**
 * A response z is recorded when w + ε > 0, where ε has correlation ρ with it. With r = √(1 − ρ²),
 * A = (w + ρz)/r and λ* = λρ/√(1 + λ²r²):
 *
 *                 density of z and of being selected          not selected
 *   normal        φ(z)·Φ(A)                                   Φ(−w)
 *   skew-normal   2φ(z)·Φ(λz)·Φ(A)                            F_SN(−w; λ*)
 *   t, skew-t     those, with z and w divided by one √W
 *   copula        f(z)·Φ((w + ρ·Φ⁻¹(F(z)))/r)                 Φ(−w)
 *
 * Heckman (1979); Lee (1983); Marchenko and Genton (2012); Ogundimu (2013).
 */
import type { Standard } from '../../families/laws/law.ts';
import { skewT } from '../../families/laws/skew-t.ts';
import { studentKernel } from '../../families/laws/t.ts';
import { normalScore } from '../../inference/sections.ts';
import { logBivariateNormalCdf } from '../../numerics/distributions/bivariate-normal.ts';
import { logSkewNormalCdf } from '../../numerics/distributions/skew-normal-cdf.ts';
import {
  inverseMills,
  logGamma,
  logNormalCdf,
  logStandardNormal,
  normalCdf,
  studentCdfAt,
} from '../../numerics/special.ts';
import type { Vector } from '../../numerics/vector.ts';
import { type Interval, logMassIn } from '../limits/interval.ts';

/** `w` has an entry for each hurdle, and `window` is on the scale of z. */
export interface Coupling {
  logSelected(z: number, w: Vector, window?: Interval): number;
  /** Of a row that passed and failed the hurdles so. One that is hidden is undefined. */
  logCell(w: Vector, passed: (boolean | undefined)[]): number;
  /** The derivatives of `logSelected` in z, w and ρ, for one hurdle whose error is normal, and no window. */
  slopes?(z: number, w: number): Vector;
}

/** `correlations` are those of the response with each hurdle, then that between the hurdles. */
export type CouplingOf = (standard: Standard, shapes: Vector, correlations: Vector) => Coupling;

/** In logs, against the largest: lighter nodes of the gamma law are left out. */
const LIGHTEST = -60;

const signOf = (passed: boolean | undefined) => (passed ? 1 : -1);
const standardised = (w: number, rho: number, z: number) =>
  (w + rho * z) / Math.sqrt(1 - rho * rho);
const slantOf = (lambda: number, rho: number) =>
  (lambda * rho) / Math.sqrt(1 + lambda * lambda * (1 - rho * rho));

/** The selection's errors are normal: one probit, or two that are correlated. */
export function logProbitCell(
  [w, second]: Vector,
  passed: (boolean | undefined)[],
  between: number,
): number {
  const [p, q] = passed.map(signOf);
  if (passed[1] === undefined) return logNormalCdf(p * w);
  return logBivariateNormalCdf(p * w, q * second, p * q * between);
}

/** The chance of passing every hurdle, given the response's normal score u. */
function logPassing(u: number, w: Vector, [rho, other, between]: Vector): number {
  if (w.length === 1) return logNormalCdf(standardised(w[0], rho, u));
  const partial = (between - rho * other) / Math.sqrt((1 - rho * rho) * (1 - other * other));
  return logBivariateNormalCdf(standardised(w[0], rho, u), standardised(w[1], other, u), partial);
}

export const copula: CouplingOf = (standard, _, correlations) => ({
  logSelected(z, w, window = [-Infinity, Infinity]) {
    const logMass = logMassIn(standard, window);
    const u = normalScore(
      logMassIn(standard, [window[0], z]) - logMass,
      () => logMassIn(standard, [z, window[1]]) - logMass,
    );
    return standard.logDensity(z) - logMass + logPassing(u, w, correlations);
  },
  logCell: (w, passed) => logProbitCell(w, passed, correlations[2]),
  slopes(z, w) {
    const [rho] = correlations;
    const r = Math.sqrt(1 - rho * rho);
    const u = normalScore(standard.logCdf(z), () => standard.logSurvival(z));
    const byW = inverseMills((w + rho * u) / r) / r;
    const stretch = Math.exp(standard.logDensity(z) - logStandardNormal(u));
    return [standard.slope(z) + byW * rho * stretch, byW, (byW * (u + rho * w)) / (r * r)];
  },
});

/** E[Φ(a√V)·Φ(b√V)] for V ~ Gamma(k/2, rate k/2), by the trapezoid rule in log V. */
function studentPair(k: number): (a: number, b: number) => number {
  const step = 1 / Math.sqrt(5 + k);
  const logHeight = (x: number) => (k / 2) * (x + 1 - Math.exp(x));
  const front = step * Math.exp((k / 2) * (Math.log(k / 2) - 1) - logGamma(k / 2));
  const nodes: { root: number; weight: number }[] = [];
  for (const side of [-1, 1]) {
    for (let x = (side * step) / 2; logHeight(x) > LIGHTEST; x += side * step)
      nodes.push({ root: Math.exp(x / 2), weight: front * Math.exp(logHeight(x)) });
  }
  nodes.sort((a, b) => b.weight - a.weight);
  return (a, b) => {
    let total = 0;
    for (const { root, weight } of nodes) {
      if (weight < 1e-13 * total) break;
      total += weight * normalCdf(a * root) * normalCdf(b * root);
    }
    return total;
  };
}

/** By the id of the response's law. */
export const JOINT_LAWS: Record<string, CouplingOf | undefined> = {
  normal: (standard, _, correlations) => ({
    logSelected: (z, w) => standard.logDensity(z) + logPassing(z, w, correlations),
    logCell: (w, passed) => logProbitCell(w, passed, correlations[2]),
  }),

  'skew-normal': (standard, [lambda], [rho]) => ({
    logSelected: (z, w) => standard.logDensity(z) + logPassing(z, w, [rho]),
    logCell: ([w], [passed]) =>
      logSkewNormalCdf(signOf(passed) * w, -signOf(passed) * slantOf(lambda, rho)),
  }),

  t(standard, [nu], [rho]) {
    const logCdf = studentCdfAt(nu + 1);
    return {
      logSelected: (z, [w]) =>
        standard.logDensity(z) +
        logCdf(standardised(w, rho, z) * Math.sqrt((nu + 1) / (nu + z * z))),
      logCell: ([w], [passed]) => standard.logCdf(signOf(passed) * w),
    };
  },

  'skew-t'(_, [lambda, nu], [rho]) {
    const symmetric = studentKernel(nu);
    const pair = studentPair(nu + 1);
    const error = skewT.at([slantOf(lambda, rho), nu]);
    return {
      logSelected(z, [w]) {
        const factor = Math.sqrt((nu + 1) / (nu + z * z));
        return (
          symmetric.logDensity(z) +
          Math.log(2 * pair(lambda * z * factor, standardised(w, rho, z) * factor))
        );
      },
      logCell: ([w], [passed]) => (passed ? error.logSurvival(-w) : error.logCdf(-w)),
    };
  },
};
