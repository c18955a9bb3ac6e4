/** The laws from which one cluster's parameters are drawn, given its rows and their shifts z. */
import type { ComponentSums } from '../../kernels/kernel.ts';
import {
  drawInverseWishart,
  drawNormal,
  type InverseWishart,
  type Normal,
} from '../../numerics/distributions/multivariate.ts';
import { log } from '../../numerics/elementary.ts';
import { added, applied, inverted, type Matrix, plusOuter, scaled } from '../../numerics/matrix.ts';
import type { Random } from '../../numerics/random.ts';
import { plus, sum, times, type Vector } from '../../numerics/vector.ts';
import { centroidOf } from '../search/partitions.ts';
import type { Cluster, Priors } from './model.ts';

/** Over a cluster's rows in one sample, with x = y − ξ_jk: n, Σz, Σz², Σx, Σzx and Σxx'. */
export type RowSums = Pick<ComponentSums, 'n' | 's2' | 's3' | 'a' | 'b' | 'c'>;

/** The same sums about a location that has moved by `step`. */
export function movedSums({ n, s2, s3, a, b, c }: RowSums, step: Vector): RowSums {
  return {
    n,
    s2,
    s3,
    a: plus(a, step, -n),
    b: plus(b, step, -s2),
    c: plusOuter(plusOuter(c, -2, step, a), n, step),
  };
}

export function addedSums(left: RowSums, right: RowSums): RowSums {
  return {
    n: left.n + right.n,
    s2: left.s2 + right.s2,
    s3: left.s3 + right.s3,
    a: plus(left.a, right.a),
    b: plus(left.b, right.b),
    c: added(left.c, right.c),
  };
}

/** A normal prior times the likelihood of `weight` observations that have this mean and precision. */
function updated(
  prior: { mean: Vector; precision: Matrix },
  mean: Vector,
  precision: Matrix,
  weight: number,
): Normal {
  const covariance = inverted(added(prior.precision, precision, weight));
  const pull = times(applied(precision, plus(mean, prior.mean, -1)), weight);
  return { mean: plus(prior.mean, applied(covariance, pull)), covariance };
}

/** Of ξ_jk, as a function of the sample and of its sums, which must hold a row. */
export function locationLaw(cluster: Cluster, zeta: number) {
  const prior = { mean: cluster.centre, precision: inverted(cluster.spread) };
  const precision = inverted(cluster.scale);
  return (sample: number, { n, s2, a }: RowSums): Normal => {
    const mean = plus(cluster.locations[sample], plus(a, cluster.skewness, -s2), 1 / n);
    return updated(prior, mean, precision, zeta * n);
  };
}

/** For ψ: the regression of x on z. */
export function skewnessProposal({ s3, b }: RowSums, scale: Matrix, zeta: number): Normal {
  return { mean: times(b, 1 / s3), covariance: scaled(scale, 1 / (zeta * s3)) };
}

/** For G, from the residuals e = x − ψz. */
export function scaleProposal(
  { n, s3, b, c }: RowSums,
  skewness: Vector,
  { totalScale }: Priors,
  zeta: number,
): InverseWishart {
  const residuals = plusOuter(plusOuter(c, -2, skewness, b), s3, skewness);
  return {
    degrees: totalScale.degrees + zeta * n,
    scale: added(totalScale.scale, residuals, zeta),
  };
}

/** Of ξ_0k, given its locations in the samples where the cluster has rows. No data enters, so no ζ. */
export function centreLaw(locations: Vector[], spread: Matrix, { centre }: Priors): Normal {
  const prior = { mean: centre.mean, precision: inverted(centre.covariance) };
  return updated(prior, centroidOf(locations), inverted(spread), locations.length);
}

export function spreadLaw(locations: Vector[], centre: Vector, { spread }: Priors): InverseWishart {
  return {
    degrees: spread.degrees + locations.length,
    scale: locations.reduce(
      (scatter, location) => plusOuter(scatter, 1, plus(location, centre, -1)),
      spread.scale,
    ),
  };
}

/** Two Metropolis steps, which make up for the prior of (G, ψ) not being conjugate. */
function drawShape(cluster: Cluster, sums: RowSums, priors: Priors, zeta: number, random: Random) {
  const accepts = (logRatio: number) => log(random.uniform()) < logRatio;
  let { scale, skewness } = cluster;
  let logPrior = priors.logShape(scale, skewness);

  const otherSkewness = drawNormal(skewnessProposal(sums, scale, zeta), random);
  const otherLogPrior = priors.logShape(scale, otherSkewness);
  if (accepts(otherLogPrior - logPrior)) [skewness, logPrior] = [otherSkewness, otherLogPrior];

  const otherScale = drawInverseWishart(scaleProposal(sums, skewness, priors, zeta), random);
  const gain = priors.logShape(otherScale, skewness) - priors.logConjugate(otherScale);
  if (accepts(gain - (logPrior - priors.logConjugate(scale)))) scale = otherScale;
  return { scale, skewness };
}

/** A sweep over all the parameters of a cluster that has rows. `sums` are by sample. */
export function drawCluster(
  cluster: Cluster,
  sums: RowSums[],
  priors: Priors,
  zeta: number,
  random: Random,
): Cluster {
  const present = [...sums.keys()].filter((sample) => sums[sample].n > 0);
  const lawIn = locationLaw(cluster, zeta);
  const drawn = present.map((sample) => drawNormal(lawIn(sample, sums[sample]), random));
  const pooled = present
    .map((sample, i) => movedSums(sums[sample], plus(drawn[i], cluster.locations[sample], -1)))
    .reduce(addedSums);
  const shape = drawShape(cluster, pooled, priors, zeta, random);

  const centre = drawNormal(centreLaw(drawn, cluster.spread, priors), random);
  const spread = drawInverseWishart(spreadLaw(drawn, centre, priors), random);
  let next = 0;
  const locations = sums.map(({ n }) =>
    n > 0 ? drawn[next++] : drawNormal({ mean: centre, covariance: spread }, random),
  );
  return { locations, centre, spread, ...shape };
}

export const rowsIn = (sums: RowSums[]): number => sum(sums.map(({ n }) => n));
