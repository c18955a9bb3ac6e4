/** Each sample's weights π_j ~ Dirichlet(η/K, …, η/K), and their concentration η ~ Gamma(1, 1). */
import { drawLogDirichlet } from '../../numerics/distributions/multivariate.ts';
import { exp, log } from '../../numerics/elementary.ts';
import type { Random } from '../../numerics/random.ts';
import { logGamma } from '../../numerics/special.ts';
import { sum, type Vector } from '../../numerics/vector.ts';

const LOG_STEP = 0.5;

/** The log-posterior of log η, with the weights integrated out. `sizes` are by sample, then cluster. */
function logTarget(eta: number, sizes: number[][], zeta: number): number {
  const shape = eta / sizes[0].length;
  const logShapeGamma = logGamma(shape);
  let total = log(eta) - eta;
  for (const sample of sizes) {
    total += logGamma(eta) - logGamma(eta + zeta * sum(sample));
    for (const size of sample) if (size > 0) total += logGamma(shape + zeta * size) - logShapeGamma;
  }
  return total;
}

export function drawConcentration(eta: number, sizes: number[][], zeta: number, random: Random) {
  const other = eta * exp(LOG_STEP * random.normal());
  const logRatio = logTarget(other, sizes, zeta) - logTarget(eta, sizes, zeta);
  return log(random.uniform()) < logRatio ? other : eta;
}

export function drawLogWeights(eta: number, sizes: Vector, zeta: number, random: Random): Vector {
  const shapes = sizes.map((size) => zeta * size + eta / sizes.length);
  return drawLogDirichlet(shapes, random);
}
