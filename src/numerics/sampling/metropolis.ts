/**
 * Adaptive Metropolis for a few dozen parameters. Most moves are independent draws from a multivariate t, which cross
 * the posterior in one step; the rest are a random walk, which copes where the t fits badly. Both are fitted to all
 * chains during the warm-up and then frozen, so the kept draws are true Markov chains.
 */

import { exp, log, log1p } from '../elementary.ts';
import {
  applied,
  cholesky,
  type Matrix,
  plusOuter,
  positiveCholesky,
  scaled,
  solveLower,
} from '../matrix.ts';
import { createRandom, type Random } from '../random.ts';
import { meanOf } from '../statistics.ts';
import { clamp, dot, plus, tabulate, type Vector } from '../vector.ts';

const DEGREES = 5;
const ROUNDS = 5;
/** The share of the walk's moves that should be accepted. */
const WALK_ACCEPTANCE = 0.25;

export interface Normal {
  centre: Vector;
  covariance: Matrix;
}

/** A target may return more than its log density, which is −∞ or NaN at an impossible point. */
export interface Height {
  logDensity: number;
}

export interface Sampling<Own> {
  chains: number;
  /** Both for each chain. */
  warmUp: number;
  draws: number;
  seed: number;
  /** Is given what the target returned at each kept draw. */
  onDraw?(height: Own): void;
  onProgress?(fraction: number): void;
}

/** The earlier fit counts as some draws, which keeps the covariance positive definite. */
function refitted(earlier: Normal, points: Vector[]): Normal {
  const share = points.length / (points.length + 20 * earlier.centre.length);
  const centre = earlier.centre.map(
    (old, j) => old + share * (meanOf(points.map((point) => point[j])) - old),
  );
  const covariance = points.reduce(
    (total, point) => plusOuter(total, share / points.length, plus(point, centre, -1)),
    scaled(earlier.covariance, 1 - share),
  );
  return cholesky(covariance) ? { centre, covariance } : earlier;
}

function proposalOf({ centre, covariance }: Normal) {
  const lower = positiveCholesky(covariance);
  const noise = (random: Random) =>
    applied(
      lower,
      centre.map(() => random.normal()),
    );
  return {
    noise,
    draw: (random: Random) =>
      plus(centre, noise(random), Math.sqrt(DEGREES / 2 / random.gamma(DEGREES / 2))),
    logDensity(point: Vector) {
      const z = solveLower(lower, plus(point, centre, -1));
      return (-(DEGREES + centre.length) / 2) * log1p(dot(z, z) / DEGREES);
    },
  };
}

/** `start` is the mode, with the inverse of the curvature there. The result is by chain, draw and parameter. */
export function sampleChains<Own extends Height>(
  target: (point: Vector) => Own,
  start: Normal,
  { chains, warmUp, draws, seed, onDraw, onProgress }: Sampling<Own>,
): Vector[][] {
  let fit = start;
  let proposal = proposalOf(fit);
  let stride = 2.38 / Math.sqrt(start.centre.length);
  let leapShare = 0.5;
  let leaps = 0;
  let landed = 0;
  let done = 0;

  // Chains set out from points that lie wider than the posterior, so that R-hat can tell if they fail to meet.
  const states = tabulate(chains, (chain) => {
    const random = createRandom(seed, chain);
    const noise = proposal.noise(random);
    for (let width = 2; width > 1e-6; width /= 2) {
      const point = plus(start.centre, noise, width);
      const height = target(point);
      if (Number.isFinite(height.logDensity)) return { random, point, height };
    }
    return { random, point: start.centre, height: target(start.centre) };
  });

  function advance(state: (typeof states)[number], isWarmUp: boolean): Vector {
    const { random } = state;
    const isLeap = random.uniform() < leapShare;
    const point = isLeap
      ? proposal.draw(random)
      : plus(state.point, proposal.noise(random), stride);
    const height = target(point);
    const correction = isLeap ? proposal.logDensity(state.point) - proposal.logDensity(point) : 0;
    const isAccepted =
      Number.isFinite(height.logDensity) &&
      log(random.uniform()) < height.logDensity - state.height.logDensity + correction;
    if (isAccepted) Object.assign(state, { point, height });

    if (!isWarmUp) onDraw?.(state.height);
    else if (isLeap) [leaps, landed] = [leaps + 1, landed + Number(isAccepted)];
    else stride *= exp(0.05 * (Number(isAccepted) - WALK_ACCEPTANCE));
    if (++done % 50 === 0) onProgress?.(Math.min(1, done / (chains * (warmUp + draws))));
    return state.point;
  }

  let previous: Vector[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    [leaps, landed] = [0, 0];
    const points = states.flatMap((state) =>
      tabulate(Math.ceil(warmUp / ROUNDS), () => advance(state, true)),
    );
    fit = refitted(fit, [...previous, ...points]);
    proposal = proposalOf(fit);
    previous = round === 0 ? [] : [...previous, ...points];
    leapShare = clamp((5 * landed) / (leaps + 1), 0.3, 0.85);
  }
  return states.map((state) => tabulate(draws, () => advance(state, false)));
}
