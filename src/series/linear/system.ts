/** yₜ = levelₜ + noise, where the level follows `dynamics`. One of the two noises has any law, and the other is normal. */
import type { Random } from '../../numerics/random.ts';
import { type ClosedSkewNormal, closedMoments } from '../filters/closed.ts';
import type { Dynamics, Gaussian } from '../filters/gaussian.ts';
import type { Noise } from '../filters/noise.ts';
import type { Run } from '../filters/run.ts';
import type { Simulator } from '../views/forecast.ts';

/** The law of the state at the first step, before its value is seen. */
export interface FirstState extends ClosedSkewNormal {
  slope: number;
  slopeVariance: number;
}

export interface System extends Dynamics {
  first: FirstState;
  noise: Noise;
  /** `noise` moves the level, and the normal noise blurs the observations. Otherwise it is the other way round. */
  isInState: boolean;
  /** Of the normal noise. */
  variance: number;
  /** The limit c on the score of t noise in the observations. */
  scoreLimit?: number;
}

export const firstMoments = (first: FirstState): Gaussian => ({
  ...closedMoments(first),
  slope: first.slope,
  slopeP: first.slopeVariance,
});

/** The mean and the variance of the level's noise. */
export function stateNoiseOf({
  noise,
  isInState,
  variance,
}: Pick<System, 'noise' | 'isInState' | 'variance'>) {
  const { xi, sigma, standard } = noise;
  return isInState
    ? { shift: xi + sigma * standard.mean(), Q: sigma * sigma * standard.variance() }
    : { shift: 0, Q: variance };
}

export function simulatorOf(system: System, { drawLast }: Run): Simulator {
  const { G, drift, slopeQ, noise, variance, isInState } = system;
  const own = (random: Random) => noise.xi + noise.sigma * noise.standard.draw(random);
  const normal = (random: Random) => Math.sqrt(variance) * random.normal();
  const [move, blur] = isInState ? [own, normal] : [normal, own];
  return (random) => {
    let { level, slope } = drawLast(random);
    return () => {
      level = drift + G * level + slope + move(random);
      slope += Math.sqrt(slopeQ) * random.normal();
      return level + blur(random);
    };
  };
}
