/**
 * The proposal q: a mixture of multivariate t's. Six adapt to the weighted particles, and a wide
 * one stays fixed, so that no part of the posterior is ever out of reach.
 */
import {
  added,
  applied,
  diagonalMatrix,
  logDeterminant,
  type Matrix,
  positiveCholesky,
  scaled,
  solveLower,
  zeroMatrix,
} from '../../numerics/matrix.ts';
import { drawIndex, type Random } from '../../numerics/random.ts';
import { logGamma } from '../../numerics/special.ts';
import {
  addTo,
  dot,
  logSumExp,
  plus,
  sum,
  tabulate,
  times,
  type Vector,
  zeros,
} from '../../numerics/vector.ts';
import { particleLength } from './particle.ts';

const DEGREES = 5;
const ADAPTIVE = 6;
const FIXED_WEIGHT = 0.1;
/** This much of the adaptive weight is spread evenly, so that no component dies. */
const EVEN_SHARE = 0.05;

interface Student {
  weight: number;
  centre: Vector;
  scale: Matrix;
  lower: Matrix;
  /** log(weight × the density at the centre). */
  logPeak: number;
}

/** The adaptive components, and then the fixed one. */
export type Proposal = Student[];

export interface Particle {
  x: Vector;
  /** log q(x), of the whole mixture. */
  logProposal: number;
  /** By component: its term of q in logs, and the squared Mahalanobis distance from its centre. */
  logTerms: Vector;
  distances: Vector;
}

function student(weight: number, centre: Vector, scale: Matrix): Student {
  const d = centre.length;
  const lower = positiveCholesky(scale);
  const logPeak =
    Math.log(weight) +
    logGamma((DEGREES + d) / 2) -
    logGamma(DEGREES / 2) -
    (d * Math.log(DEGREES * Math.PI) + logDeterminant(lower)) / 2;
  return { weight, centre, scale, lower, logPeak };
}

/** Two components start along Σ|y|²y, the way the whitened rows lean, and four at random. */
export function firstProposal(rows: Vector[], random: Random, predictors = 0): Proposal {
  const p = rows[0].length;
  const d = particleLength(p, predictors);
  const scale = diagonalMatrix(tabulate(d, (i) => (i < d - p ? 1.5 / rows.length : 1)));
  const lean = zeros(p);
  for (const row of rows) addTo(lean, row, dot(row, row));
  const unit = times(lean, 1 / (Math.hypot(...lean) || 1));
  const scattered = tabulate(ADAPTIVE - 2, () => tabulate(p, () => 0.7 * random.normal()));
  return [
    ...[unit, times(unit, 2), ...scattered].map((v) =>
      student((1 - FIXED_WEIGHT) / ADAPTIVE, [...zeros(d - p), ...v], scale),
    ),
    student(FIXED_WEIGHT, zeros(d), scaled(scale, 1.5)),
  ];
}

export function drawParticle(proposal: Proposal, random: Random): Particle {
  const weights = proposal.map(({ weight }) => weight);
  const source = proposal[drawIndex(weights, random)];
  const standard = source.centre.map(() => random.normal());
  const stretch = Math.sqrt(DEGREES / 2 / random.gamma(DEGREES / 2));
  const x = plus(source.centre, applied(source.lower, standard), stretch);
  const distances = proposal.map(({ centre, lower }) => {
    const white = solveLower(lower, plus(x, centre, -1));
    return dot(white, white);
  });
  const logTerms = proposal.map(
    ({ logPeak }, j) => logPeak - ((DEGREES + x.length) / 2) * Math.log1p(distances[j] / DEGREES),
  );
  return { x, logProposal: logSumExp(logTerms), logTerms, distances };
}

/** One damped EM step towards the particles, whose `weights` sum to 1. */
export function adapted(proposal: Proposal, particles: Particle[], weights: Vector): Proposal {
  const shares = tabulate(ADAPTIVE, (j) =>
    particles.map(
      ({ logTerms, logProposal }, i) => weights[i] * Math.exp(logTerms[j] - logProposal),
    ),
  );
  const total = sum(shares.map(sum));
  const moved = shares.map((own, j) => {
    const share = ((1 - EVEN_SHARE) * sum(own)) / total + EVEN_SHARE / ADAPTIVE;
    const { centre, scale } = movedTowards(proposal[j], j, particles, own);
    return student((1 - FIXED_WEIGHT) * share, centre, scale);
  });
  return [...moved, proposal[ADAPTIVE]];
}

/** A component with e effective particles in d dimensions moves e/(e + d) of the way. */
function movedTowards(old: Student, index: number, particles: Particle[], shares: Vector) {
  const d = old.centre.length;
  const mass = sum(shares);
  const effective = (mass * mass) / dot(shares, shares);
  if (!Number.isFinite(effective)) return old;
  const step = effective / (effective + d);
  const pulls = particles.map(
    ({ distances }, i) => (shares[i] * (DEGREES + d)) / (DEGREES + distances[index]),
  );

  const centre = times(old.centre, 1 - step);
  const perPull = step / sum(pulls);
  for (const [i, { x }] of particles.entries()) addTo(centre, x, perPull * pulls[i]);
  const scatter = zeroMatrix(d);
  for (const [i, { x }] of particles.entries()) {
    const offset = plus(x, centre, -1);
    for (let a = 0; a < d; a++) addTo(scatter[a], offset, pulls[i] * offset[a]);
  }
  return { centre, scale: added(scaled(old.scale, 1 - step), scatter, step / mass) };
}
