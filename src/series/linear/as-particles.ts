/** A system with skew-t or closed skew-t noise in its observations. Each particle draws the noise's weight, and then its skewing variable. */
import { deltaOf } from '../../families/laws/skew-normal.ts';
import { drawStudentScale } from '../../families/t.ts';
import { IntervalDraws } from '../../numerics/distributions/truncated-normal.ts';
import { logNormalCdf, normalCdf } from '../../numerics/special.ts';
import { logNormalDensity, predicted, updated } from '../filters/gaussian.ts';
import type { Particle, ParticleModel } from '../filters/particles.ts';
import { firstMoments, type System } from './system.ts';

export function asParticles(system: System): ParticleModel<Particle> {
  const { first, variance: Q } = system;
  const { xi, sigma, lambda, cut, nu } = system.noise;
  const logMass = logNormalCdf(-cut);
  const marks: number[] = [];
  return {
    dynamics: system,
    root: { state: firstMoments(first), Q, marks },
    branches: false,
    children({ state }, y, step, random) {
      const ahead = step > 0 ? predicted(state, system, Q) : state;
      if (Number.isNaN(y))
        return [{ particle: { state: ahead, Q, marks }, chance: 1, logDensity: 0, cdf: 0 }];
      const e = y - xi - ahead.level;

      // Half of the weights are drawn smaller the larger the error, so that an outlier finds particles that suit it.
      const rate = nu + (e * e) / (ahead.P + sigma * sigma);
      const isAimed = nu < Infinity && random.uniform() < 0.5;
      const u = nu < Infinity ? (drawStudentScale(random, nu) * nu) / (isAimed ? rate : nu) : 1;
      const chance =
        nu < Infinity ? 2 / (1 + Math.exp((nu * Math.log(rate / nu) - u * (rate - nu)) / 2)) : 1;

      const b = (sigma * deltaOf(lambda)) / Math.sqrt(u);
      const S0 = ahead.P + sigma ** 2 / (1 + lambda ** 2) / u;
      const S = S0 + b * b;
      const mean = (b * e) / S;
      const deviation = Math.sqrt(S0 / S);
      const draws = new IntervalDraws();
      const skewing =
        mean + deviation * draws.next((cut - mean) / deviation, Infinity, random.uniform());
      const unseen =
        cut === 0
          ? Math.abs(random.normal())
          : new IntervalDraws().next(cut, Infinity, random.uniform());
      return [
        {
          particle: { state: updated(ahead, (e - b * skewing) / S0, 1 / S0), Q, marks },
          chance,
          logDensity: logNormalDensity(e, S) + draws.logWeight - logMass,
          cdf: normalCdf((e - b * unseen) / Math.sqrt(S0)),
        },
      ];
    },
  };
}
