/**
 * The extended skewed Kalman filter (Kim, Ryu, Mallick and Genton 2014, Theorem 8), with a constant linear part:
 *
 *   yₜ = level + Pₜ·sₜ + N(0, R),      sₜ = σηₜ + l·|vₜ₋₁|,      vₜ = −l·vₜ₋₁ + σηₜ.
 *
 * Each step reports a closed skew-normal law for s but carries on a normal one for v, so only the first is exact.
 */
import { withFixed } from '../../inference/fit.ts';
import type { Job } from '../../inference/job.ts';
import { given } from '../../inference/settings.ts';
import { evenlySpaced } from '../../numerics/statistics.ts';
import { sum, type Vector } from '../../numerics/vector.ts';
import { FIXED } from '../../regression/settings.ts';
import { namedValues, pointOf, type StateModel } from '../estimate.ts';
import {
  type ClosedSkewNormal,
  closedLogDensity,
  closedMoments,
  closedPredicted,
  closedUpdated,
} from '../filters/closed.ts';
import { BAND_SHARES, bandOf, type Density, scoreOf } from '../filters/run.ts';
import { kalmanBaseline } from '../linear/baseline.ts';
import type { StateStudy } from '../state-analyst.ts';
import { bandColumns, stateSections } from '../views/state.ts';
import { signalOf } from './signal.ts';

const POINTS = 81;

export interface Extended {
  l: number;
  sigma: number;
  R: number;
  /** The variance of v before the first step, where its mean is 0. */
  V: number;
  loading(step: number): number;
}

/** Yields the law of s before and after each value, which is given less its linear part. */
export function* extendedFilter({ l, sigma, R, V, loading }: Extended, y: Float64Array) {
  let carried = { psi: 0, Omega: V };
  for (const [step, value] of y.entries()) {
    const Omega = l * l * carried.Omega + sigma * sigma;
    const psi = -l * carried.psi;
    const D = (l * carried.Omega) / Omega;
    const ahead = {
      psi,
      Omega,
      D,
      nu: carried.psi - D * psi,
      Delta: carried.Omega - D * D * Omega,
    };
    const { law, logDensity } = Number.isNaN(value)
      ? { law: ahead, logDensity: 0 }
      : closedUpdated(ahead, value, loading(step), R);
    yield { ahead, law, logDensity };
    carried = law;
  }
}

/** Its density at even points, with the mass below each by the trapezoid rule. */
function sampled(law: ClosedSkewNormal): Density & { below: Vector } {
  const { level, P } = closedMoments(law);
  const x = evenlySpaced(level - 6 * Math.sqrt(P), level + 6 * Math.sqrt(P), POINTS);
  const y = x.map(closedLogDensity(law)).map(Math.exp);
  const whole = sum(y);
  let total = 0;
  const below = y.map((height) => {
    total += height;
    return (total - height / 2) / whole;
  });
  return { x, y, below };
}

/** The straight line through the two points around `at`, or through the two nearest. */
function interpolated(from: Vector, to: Vector, at: number): number {
  const i = Math.min(from.length - 1, Math.max(1, from.findLastIndex((value) => value < at) + 1));
  return to[i - 1] + ((to[i] - to[i - 1]) * (at - from[i - 1])) / (from[i] - from[i - 1]);
}

export function singleStudy(job: Job): StateStudy {
  const { series, side, parameters, startAt, leaning } = signalOf(job);

  function at(theta: Vector, length?: number) {
    const { level, l, sigma, R } = namedValues(model.parameters, theta);
    const own = { l, sigma, R, V: sigma ** 2 / (1 - l * l), loading: () => 1 };
    const y = series.y.subarray(0, length).map((value) => side * (value - level));
    return { ...own, y, steps: extendedFilter(own, y), restored: (s: number) => level + side * s };
  }
  const model: StateModel = withFixed(
    {
      parameters,
      terms: (theta: Vector, length?: number) =>
        Float64Array.from(at(theta, length).steps, ({ logDensity }) => logDensity),
      starts: () => [0.3, 0.9].map((l) => pointOf(model.parameters, startAt(l))),
    },
    given(job.specification, FIXED),
  );

  return {
    series,
    model,
    title: 'Extended skewed filter (approximate)',
    stateName: 'Signal',
    outcome(theta, _, shown) {
      const { l, sigma, R, y, restored, ...rest } = at(theta);
      const steps = [...rest.steps];
      const residuals = y.map((value, step) => {
        if (Number.isNaN(value)) return value;
        const { x, below } = sampled(closedPredicted(steps[step].ahead, 1, R));
        return side * scoreOf(interpolated(x, below, value));
      });
      const filtered = bandOf(
        steps.map(({ law }) => {
          const { x, below } = sampled(law);
          const ends = BAND_SHARES.map((share) => restored(interpolated(below, x, share)));
          return [restored(closedMoments(law).level), Math.min(...ends), Math.max(...ends)];
        }),
      );
      const density = shown === undefined ? undefined : sampled(steps[shown].law);
      const baseline = kalmanBaseline(series, 'ar1', {});
      const { psi, Omega } = steps[steps.length - 1].law;
      return {
        run: {
          logLik: sum(model.terms(theta)),
          residuals,
          densities: density && { filtered: { x: density.x.map(restored), y: density.y } },
        },
        sections: stateSections(series, {
          filtered,
          name: 'signal',
          showsData: true,
          baseline: baseline.bands(),
        }),
        columns: bandColumns({ filtered }),
        facts: [baseline.fact],
        notes: [
          `This filter drops the skewness after each step, so its bands and its log-likelihood are approximate, and it has no smoother. ${leaning}`,
        ],
        simulator(random) {
          let v = psi + Math.sqrt(Omega) * random.normal();
          return () => {
            const shock = sigma * random.normal();
            const s = shock + l * Math.abs(v);
            v = shock - l * v;
            return restored(s + Math.sqrt(R) * random.normal());
          };
        },
      };
    },
  };
}
