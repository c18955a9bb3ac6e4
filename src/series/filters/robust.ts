/**
 * Student t noise whose score is limited, after Huber (Mbebi 2017, chapter 4). On the scale of the noise, with
 * d = (predicted y) − x, the density is that of t where (ν + 1)·|z(z − d)| < c·(ν + z²), and elsewhere goes as
 * |z − d| to the power −c·sign(z(z − d)). The pieces are joined without a jump, and must then be normalised.
 */
import { studentKernel } from '../../families/laws/t.ts';
import { tabulated } from '../../numerics/interpolation/tabulated.ts';
import { studentCdfAt } from '../../numerics/special.ts';
import type { Observation } from './grid.ts';

function rootsOf(a: number, b: number, c: number): number[] {
  const half = -(b + (b < 0 ? -1 : 1) * Math.sqrt(b * b - 4 * a * c)) / 2;
  return [half / a, c / half].filter(Number.isFinite);
}

export function limitedStudent(nu: number, limit: number) {
  const student = studentKernel(nu).logDensity;
  const logCdf = studentCdfAt(nu);

  const breakpoints = (d: number) =>
    [
      ...rootsOf(nu + 1 - limit, -(nu + 1) * d, -limit * nu),
      ...rootsOf(nu + 1 + limit, -(nu + 1) * d, limit * nu),
    ].sort((a, b) => a - b);

  /** The power of |z − d| around z, or 0 where the density is that of t. */
  const powerAt = (z: number, d: number) =>
    (nu + 1) * Math.abs(z * (z - d)) <= limit * (nu + z * z) ? 0 : -limit * Math.sign(z * (z - d));

  /** Not normalised: at 0 it equals that of t. */
  function logHeight(e: number, d: number): number {
    const passed = breakpoints(d).filter((z) => z / e > 0 && z / e < 1);
    let total = student(0);
    let from = 0;
    for (const to of [...(e < 0 ? passed.reverse() : passed), e]) {
      const power = powerAt((from + to) / 2, d);
      total += power === 0 ? student(to) - student(from) : power * Math.log((to - d) / (from - d));
      from = to;
    }
    return total;
  }

  function massBelow(e: number, d: number): number {
    const edges = [
      -Infinity,
      ...[...breakpoints(d), 0].filter((z) => z < e).sort((a, b) => a - b),
      e,
    ];
    const cdf = (z: number) => (Number.isFinite(z) ? Math.exp(logCdf(z)) : Number(z > 0));
    const primitive = (z: number) => (Number.isFinite(z) ? Math.exp(logHeight(z, d)) * (z - d) : 0);
    return edges.slice(1).reduce((total, to, i) => {
      const from = edges[i];
      const inside =
        from === -Infinity
          ? Math.min(to, ...breakpoints(d), 0) - 1
          : to === Infinity
            ? from + 1
            : (from + to) / 2;
      const power = powerAt(inside, d);
      if (power !== 0) return total + (primitive(to) - primitive(from)) / (power + 1);
      const share = from >= 0 ? cdf(-from) - cdf(-to) : cdf(to) - cdf(from);
      return total + Math.exp(logHeight(inside, d) - student(inside)) * share;
    }, 0);
  }
  return { breakpoints, logHeight, massBelow };
}

export function robustObservation(sigma: number, nu: number, limit: number): Observation {
  const { logHeight, massBelow } = limitedStudent(nu, limit);
  const logMass = tabulated((d) => Math.log(massBelow(Infinity, d)), 1 / 32);
  return {
    logDensity(y, x, expected) {
      const d = (expected - x) / sigma;
      return logHeight((y - x) / sigma, d) - logMass(d) - Math.log(sigma);
    },
    cdf(y, x, expected) {
      const d = (expected - x) / sigma;
      return massBelow((y - x) / sigma, d) / Math.exp(logMass(d));
    },
  };
}
