/**
 * The law of z'b + e in a further row of a group, given its rows so far, which may be none. Given u it is normal,
 * with the mean z'η and the variance (z'Λz + e's)/u, on the condition that the skewing variable is above 0.
 */
import { logBivariateNormalCdf } from '../../numerics/distributions/bivariate-normal.ts';
import { applied, type Matrix } from '../../numerics/matrix.ts';
import { lineRoot } from '../../numerics/optimisation/roots.ts';
import {
  inverseMills,
  logNormalCdf,
  logStandardNormal,
  normalCdf,
} from '../../numerics/special.ts';
import { dot, sum, type Vector } from '../../numerics/vector.ts';
import type { Outlook } from '../forecast/forecaster.ts';
import {
  type GroupLaw,
  positionOf,
  posteriorOf,
  type Sums,
  sharedOf,
  skewingAt,
  whitened,
} from './density.ts';

/** A weight with less probability than this moves no quantile. */
const NEGLIGIBLE = 1e-12;

/** The outlook of a row with this z, about this curve, whose error has this squared scale. */
export function groupOutlooks(
  law: GroupLaw,
  gram: Matrix,
  sums: Sums,
): (z: Vector, curve: number, sigma2: number) => Outlook {
  const shared = sharedOf(law, gram);
  if (!shared) return () => ({ mean: () => Number.NaN, quantile: () => Number.NaN });
  const position = positionOf(law, shared, sums);
  const w = whitened(law, shared, sums);
  const shares = posteriorOf(law, position)
    .shares()
    .filter(({ share }) => share > NEGLIGIBLE);

  return (z, curve, sigma2) => {
    const f = applied(shared.F, z);
    const centre = curve + dot(f, w);
    const unit = Math.sqrt(dot(f, f) + sigma2);
    const parts = shares.map(({ u, share }) => {
      const { s, v } = skewingAt(law.form, position.c, u);
      const A = (s * position.a) / Math.sqrt(v);
      const rho = (s * dot(f, shared.tilt)) / (unit * Math.sqrt(u * v));
      return { share, scale: unit / Math.sqrt(u), A, rho, logMass: logNormalCdf(A) };
    });
    const total = (y: number, of: (part: (typeof parts)[number], x: number) => number) =>
      sum(parts.map((part) => part.share * of(part, (y - centre) / part.scale)));
    const cdf = (y: number) =>
      total(y, ({ A, rho, logMass }, x) =>
        rho === 0 ? normalCdf(x) : Math.exp(logBivariateNormalCdf(x, A, -rho) - logMass),
      );
    const density = (y: number) =>
      total(y, ({ A, rho, logMass, scale }, x) => {
        const logLean = logNormalCdf((A + rho * x) / Math.sqrt(1 - rho * rho));
        return Math.exp(logStandardNormal(x) + logLean - logMass) / scale;
      });
    const at = (v: number) => centre + unit * Math.sinh(v);
    return {
      mean: () => centre + total(centre, ({ scale, rho, A }) => scale * rho * inverseMills(A)),
      quantile: (probability, near) =>
        near === undefined
          ? at(lineRoot((v) => cdf(at(v)) - probability, 0, 0.8))
          : near + (probability - cdf(near)) / density(near),
    };
  };
}
