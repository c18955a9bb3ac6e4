/** The mixture of extended filters: estimated through moments, and then filtered by particles. */
import { fixing } from '../../inference/fit.ts';
import type { Job } from '../../inference/job.ts';
import { given } from '../../inference/settings.ts';
import { drawIndex } from '../../numerics/random.ts';
import type { Vector } from '../../numerics/vector.ts';
import { FIXED } from '../../regression/settings.ts';
import { namedValues, pointOf } from '../estimate.ts';
import { kalmanBaseline } from '../linear/baseline.ts';
import { transitionsOf, twoRegimes } from '../regimes/chain.ts';
import type { StateStudy } from '../state-analyst.ts';
import { particleCount, runParticles } from '../views/particles.ts';
import { chanceColumns, chanceSections, chancesOf } from '../views/regimes.ts';
import { bandColumns, stateSections } from '../views/state.ts';
import { signalOf } from './signal.ts';
import { asCarriers, type SwitchingSignal, signalTerms } from './switching.ts';

export function mixtureStudy(job: Job): StateStudy {
  const { series, side, startAt, leaning, parameters: single } = signalOf(job);
  const [level, l, sigma, R] = single;
  const parameters = fixing(
    [...twoRegimes([l, sigma]), ...[level, R].map((own) => ({ ...own, group: 'Both regimes' }))],
    given(job.specification, FIXED),
  );
  function at(theta: Vector): SwitchingSignal {
    const own = namedValues(parameters, theta);
    const regimes = [1, 2].map((k) => ({ l: own[`l${k}`], sigma: own[`sigma${k}`] }));
    return { level: own.level, R: own.R, side, regimes, transitions: transitionsOf(own) };
  }
  const usual = { ...startAt(0.4), stay1: 0.95, stay2: 0.95 };
  // The second regime sets out as the more skewed, or the more restless.
  const starts = [
    { l1: 0.2, l2: 0.85, sigma1: usual.sigma, sigma2: usual.sigma },
    { l1: 0.5, l2: 0.5, sigma1: usual.sigma / 2, sigma2: 2 * usual.sigma },
  ];
  const particles = (theta: Vector) => ({
    model: asCarriers(at(theta)),
    count: particleCount(job.specification, series),
  });

  return {
    series,
    particles,
    title: 'Mixture of extended skewed filters',
    stateName: 'Signal',
    model: {
      parameters,
      terms: (theta, length) => signalTerms(at(theta), series.y.subarray(0, length)),
      starts: () => starts.map((own) => pointOf(parameters, { ...usual, ...own })),
    },
    outcome(theta, onProgress, shown) {
      const signal = at(theta);
      const { run, chart, warnings } = runParticles(series, particles(theta), onProgress, shown);
      const { filtered, densities } = run;
      const chances = chancesOf(['regime 2'], run);
      const baseline = kalmanBaseline(series, 'ar1', {});
      return {
        run: { ...run, densities: densities && { filtered: densities.filtered } },
        warnings,
        notes: [
          `The filter and the log-likelihood come from particles, and so vary a little with the seed. There is no smoother. ${leaning}`,
        ],
        sections: [
          ...stateSections(series, {
            filtered,
            name: 'signal',
            showsData: true,
            baseline: baseline.bands(),
          }),
          ...chanceSections(series, chances),
          chart,
        ],
        facts: [baseline.fact],
        columns: { ...bandColumns({ filtered }), ...chanceColumns(chances) },
        simulator(random) {
          let { v, chances: next } = run.drawParticle(random);
          return () => {
            const regime = drawIndex(next, random);
            const own = signal.regimes[regime];
            const shock = own.sigma * random.normal();
            const s = shock + own.l * Math.abs(v);
            [v, next] = [shock - own.l * v, signal.transitions[regime]];
            return signal.level + side * s + Math.sqrt(signal.R) * random.normal();
          };
        },
      };
    },
  };
}
