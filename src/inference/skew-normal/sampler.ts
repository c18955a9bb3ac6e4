/**
 * Population Monte Carlo on the observed likelihood, with w = target/q:
 *
 *   log B₁₀ = log mean(w) − log p₀    ESS = (Σw)²/Σw²    standard error = √(1/ESS − 1/N)
 *
 * Only draws from the frozen proposal count, so adaptation cannot bias the evidence. Liseo and
 * Parisi (2013) instead propose the hidden |z| too, from conditionals so narrow that B₁₀ comes out low.
 */
import { diagonalMatrix } from '../../numerics/matrix.ts';
import { createRandom } from '../../numerics/random.ts';
import { dot, logSumExp, tabulate, times, type Vector } from '../../numerics/vector.ts';
import { adapted, drawParticle, firstProposal } from './proposal.ts';
import type { Evidence, SkewnessOptions } from './sampling.ts';
import { logTargetOf } from './target.ts';
import { logMarginalNormal, type Whitened } from './whiten.ts';

const ROUNDS = 15;
/** A narrow posterior far from the start takes longer: rounds go on while the ESS is under this share. */
const SETTLED_SHARE = 0.05;
const MOST_ROUNDS = 45;
/** The final population is this many times a round's. */
const FINAL_FACTOR = 5;
const LEAST_ADAPTING_SHARE = 0.1;
const MOST_FLATTENINGS = 200;
const REPORT_EVERY = 500;

export interface Population {
  points: Vector[];
  /** They sum to 1. */
  weights: Vector;
  evidence: Evidence;
  iterations: Evidence[];
}

function normalised(logWeights: Vector): Vector {
  const total = logSumExp(logWeights);
  return logWeights.map((value) => Math.exp(value - total));
}

const effectiveSize = (weights: Vector): number => 1 / dot(weights, weights);

/** w^β, with β lowered until enough particles count to adapt to. */
function tempered(logWeights: Vector): Vector {
  let weights = normalised(logWeights);
  const wanted = LEAST_ADAPTING_SHARE * weights.length;
  for (let i = 1; i <= MOST_FLATTENINGS && effectiveSize(weights) < wanted; i++) {
    weights = normalised(times(logWeights, 0.8 ** i));
  }
  return weights;
}

function evidenceOf(logWeights: Vector, logNormal: number): Evidence {
  const particles = logWeights.length;
  const ess = effectiveSize(normalised(logWeights));
  return {
    logB10: logSumExp(logWeights) - Math.log(particles) - logNormal,
    standardError: Math.sqrt(Math.max(0, 1 / ess - 1 / particles)),
    ess,
    particles,
  };
}

function needsAdapting(rounds: Evidence[]): boolean {
  if (rounds.length < ROUNDS) return true;
  const { ess, particles } = rounds[rounds.length - 1];
  return rounds.length < MOST_ROUNDS && ess < SETTLED_SHARE * particles;
}

export function samplePosterior(
  data: Whitened,
  { particles, prior, seed }: SkewnessOptions,
  onProgress: (fraction: number) => void,
): Population {
  const random = createRandom(seed);
  const logTarget = logTargetOf(data, prior);
  const k = data.predictors?.length;
  const logNormal = logMarginalNormal(data.rows.length, diagonalMatrix(data.mean.map(() => 1)), k);
  const perRound = Math.ceil(particles / FINAL_FACTOR);
  let proposal = firstProposal(data.rows, random, k);
  const iterations: Evidence[] = [];
  let done = 0;

  function populate(size: number, isFinal: boolean) {
    const drawn = tabulate(size, () => drawParticle(proposal, random));
    const logWeights = drawn.map(({ x, logProposal }) => {
      done++;
      const planned = Math.max(ROUNDS * perRound, isFinal ? iterations.length * perRound : done);
      if (done % REPORT_EVERY === 0) onProgress(done / (planned + particles));
      return logTarget(x) - logProposal;
    });
    return { drawn, logWeights, evidence: evidenceOf(logWeights, logNormal) };
  }

  while (needsAdapting(iterations)) {
    const { drawn, logWeights, evidence } = populate(perRound, false);
    iterations.push(evidence);
    proposal = adapted(proposal, drawn, tempered(logWeights));
  }
  const { drawn, logWeights, evidence } = populate(particles, true);
  return { points: drawn.map(({ x }) => x), weights: normalised(logWeights), evidence, iterations };
}
