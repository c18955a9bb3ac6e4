/**
 * A closed skew-normal over √u, with u ~ Gamma(ν/2, rate ν/2) (Kim, Ryu, Mallick and Genton 2014):
 *
 *   f(z) = E[√u·φ(z√u)·Φ(λz√u − κ)] / Φ(−κ/√(1 + λ²)).
 *
 * At κ = 0 it is the skew-t.
 */

import { IntervalDraws } from '../../numerics/distributions/truncated-normal.ts';
import { logTotal, studentWeights } from '../../numerics/integration/weight-nodes.ts';
import { IDENTITY } from '../../numerics/links.ts';
import { inverseMills, LOG_TWO_PI, logNormalCdf } from '../../numerics/special.ts';
import { sum } from '../../numerics/vector.ts';
import { drawStudentScale, studentSpread } from '../t.ts';
import { complete } from './complete.ts';
import { LAMBDA, type Law, NU } from './law.ts';
import { deltaOf } from './skew-normal.ts';
import { meanSize } from './skew-t.ts';

export const closedSkewT: Law = {
  id: 'closed-skew-t',
  name: 'Closed skew-t',
  summary: 'A skew-t with a further shape, for how much of the short side is cut away.',
  shapes: [
    LAMBDA,
    {
      name: 'kappa',
      role: 'other',
      link: IDENTITY,
      lowest: -10,
      highest: 10,
      starts: [0],
      meaning: 'The larger, the more is cut away.',
    },
    NU,
  ],
  contains: ['normal', 't', 'skew-normal', 'skew-t'],
  at([lambda, kappa, nu]) {
    const weights = studentWeights(nu);
    const cut = kappa / Math.hypot(1, lambda);
    const logMass = logNormalCdf(-cut) + LOG_TWO_PI / 2;
    const nodesAt = (z: number) =>
      weights(
        1,
        z * z,
        (u) => (Math.log(u) - u * z * z) / 2 + logNormalCdf(lambda * z * Math.sqrt(u) - kappa),
      );
    // The skewing variable is normal above the cut, with the mean r and the mean square 1 + cut·r.
    const r = inverseMills(-cut);
    const mean = () => deltaOf(lambda) * r * Math.sqrt(Math.PI / 2) * meanSize(nu);
    return complete({
      mean,
      variance: () => studentSpread(nu) * (1 + deltaOf(lambda) ** 2 * cut * r) - mean() ** 2,
      logDensity: (z) => logTotal(nodesAt(z)) - logMass,
      slope(z) {
        const nodes = nodesAt(z);
        const total = logTotal(nodes);
        const slopeAt = (root: number) =>
          root * (lambda * inverseMills(lambda * z * root - kappa) - z * root);
        return sum(
          nodes.map(({ u, logTerm }) => Math.exp(logTerm - total) * slopeAt(Math.sqrt(u))),
        );
      },
      draw(random) {
        const above = new IntervalDraws().next(cut, Infinity, random.uniform());
        const normal = deltaOf(lambda) * above + random.normal() / Math.hypot(1, lambda);
        return normal / Math.sqrt(drawStudentScale(random, nu));
      },
    });
  },
};
