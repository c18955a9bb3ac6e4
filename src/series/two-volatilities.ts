/**
 * A trend with two stochastic volatilities (UCSV; Stock and Watson 2007):
 *
 *   yₜ = τₜ + N(0, exp aₜ),        τₜ = τₜ₋₁ + N(0, exp bₜ),
 *
 * where a and b are random walks. A particle likelihood is too noisy to maximise, so the parameters are
 * set, or estimated on a lattice.
 */

import { formatNumber } from '../data/format.ts';
import { criteriaOf, type Fitted, fixing } from '../inference/fit.ts';
import type { Job } from '../inference/job.ts';
import type { Parameter } from '../inference/likelihood.ts';
import { given } from '../inference/settings.ts';
import { IDENTITY, LOG } from '../numerics/links.ts';
import type { Random } from '../numerics/random.ts';
import { normalCdf } from '../numerics/special.ts';
import { sum, type Vector } from '../numerics/vector.ts';
import { normalPrior } from '../regression/bayes/priors.ts';
import { FIXED } from '../regression/settings.ts';
import { namedValues, pointOf } from './estimate.ts';
import {
  drawState,
  type Gaussian,
  logNormalDensity,
  predicted,
  RANDOM_WALK,
  scalarGaussian,
  updated,
} from './filters/gaussian.ts';
import type { Particle, ParticleModel } from './filters/particles.ts';
import { seriesOf } from './input/series.ts';
import { kalmanBaseline } from './linear/baseline.ts';
import { changeVariance, firstStateOf, statedFirst } from './linear/first-state.ts';
import type { SeriesModel } from './model.ts';
import { halfNormalPrior, SAMPLING_SETTINGS, samplingOf } from './posterior.ts';
import { INITIAL, methodAmong, PARTICLES } from './settings.ts';
import { type StateStudy, stateAnalyst } from './state-analyst.ts';
import { courseSection, timesOf } from './views/course.ts';
import { particleCount, runParticles } from './views/particles.ts';
import { bandColumns, stateSections } from './views/state.ts';
import { latticeTerms } from './volatility/lattice.ts';

const LEAST_VALUES = 20;
/** Stock and Watson's choice for quarterly inflation. */
const USUAL_STEP = 0.2;

/** An estimated log variance stays this near to that of the changes. */
const LOG_RANGE = 10;
/** Not IDENTITY itself, so that the optimiser steps as it does for a log, whatever the units. */
const LOG_VARIANCE = { ...IDENTITY };

const METHOD = methodAmong(['set', 'ml', 'bayes']);

const PARAMETERS = [
  {
    name: 'step',
    link: LOG,
    lowest: 1e-6,
    highest: 2,
    meaning: 'The standard deviation of each log variance’s change in one step.',
  },
  { name: 'a0', link: IDENTITY, meaning: 'The log variance of the noise at the outset.' },
  { name: 'b0', link: IDENTITY, meaning: 'The log variance of the trend’s changes at the outset.' },
];

/** The marks are the standard deviations exp(a/2) and exp(b/2). */
const wandered = (marks: Vector, step: number, random: Random) =>
  marks.map((mark) => mark * Math.exp((step * random.normal()) / 2));

/** `outset` is the trend one step before the first value. */
function asParticles(
  { step, a0, b0 }: Record<string, number>,
  outset: Gaussian,
): ParticleModel<Particle> {
  return {
    dynamics: RANDOM_WALK,
    root: { state: outset, Q: 0, marks: [Math.exp(a0 / 2), Math.exp(b0 / 2)] },
    branches: false,
    children(parent, y, _, random) {
      const marks = wandered(parent.marks, step, random);
      const Q = marks[1] ** 2;
      const ahead = predicted(parent.state, RANDOM_WALK, Q);
      if (Number.isNaN(y))
        return [{ particle: { state: ahead, Q, marks }, chance: 1, logDensity: 0, cdf: 0 }];
      const e = y - ahead.level;
      const S = ahead.P + marks[0] ** 2;
      const particle = { state: updated(ahead, e / S, 1 / S), Q, marks };
      return [
        {
          particle,
          chance: 1,
          logDensity: logNormalDensity(e, S),
          cdf: normalCdf(e / Math.sqrt(S)),
        },
      ];
    },
  };
}

/** In place of a fit: `step` is the usual one, and the others come from the Kalman fit. */
function asSet(parameters: Parameter[], theta: Vector, size: number): Fitted {
  const values = namedValues(parameters, theta);
  const estimates = parameters.map(({ name, meaning, fixed }) => ({
    name,
    meaning,
    value: values[name],
    standardError: null,
    remark: fixed !== undefined || name === 'step' ? 'fixed' : 'from the Kalman fit',
  }));
  const borrowed = estimates.filter(({ remark }) => remark !== 'fixed').length;
  return {
    ...criteriaOf(0, borrowed, size),
    theta,
    estimates,
    converged: true,
    warnings: [],
    onLimit: [],
  };
}

function studyOf(job: Job): StateStudy {
  const { specification } = job;
  const series = seriesOf(job, LEAST_VALUES);
  const stated = statedFirst(specification, ['mean', 'variance']);
  const { psi, Omega } = firstStateOf(series, false, stated)();
  const baseline = kalmanBaseline(series, 'level', stated);
  const unit = changeVariance(series);
  const outset = scalarGaussian(psi, Omega);
  const [a0, b0] = [baseline.values.R, baseline.values.Q].map((variance) =>
    Math.log(Math.max(variance, unit / 100)),
  );
  const isSet = (given(specification, METHOD) ?? 'set') === 'set';
  const limits = { lowest: Math.log(unit) - LOG_RANGE, highest: Math.log(unit) + LOG_RANGE };
  const parameters = fixing(
    PARAMETERS.map((own) =>
      isSet || own.name === 'step'
        ? own
        : { ...own, ...limits, link: LOG_VARIANCE, isLogScale: true },
    ),
    given(specification, FIXED),
  );
  const start = pointOf(parameters, { step: USUAL_STEP, a0, b0 });
  const valuesAt = (theta: Vector) => namedValues(parameters, isSet ? start : theta);
  const terms = (theta: Vector, length?: number) =>
    latticeTerms(valuesAt(theta), outset, series.y.subarray(0, length));
  const particles = (theta: Vector) => ({
    model: asParticles(valuesAt(theta), outset),
    count: particleCount(specification, series),
  });
  const logPrior = normalPrior(Math.log(unit), 3);

  return {
    series,
    particles,
    title: 'Trend with two volatilities',
    stateName: 'Trend',
    model: isSet
      ? asSet(parameters, start, series.seen.length)
      : { parameters, terms, starts: () => [start], isWarm: true },
    sampling: samplingOf(specification, METHOD, [halfNormalPrior(0.5), logPrior, logPrior]),
    outcome(theta, onProgress, shown) {
      const values = valuesAt(theta);
      const { run, chart, notes, warnings } = runParticles(
        series,
        particles(theta),
        onProgress,
        shown,
      );
      const gap = isSet ? 0 : Math.abs(sum(terms(theta)) - run.logLik);
      if (gap > Math.max(5, series.seen.length / 50))
        warnings.push(
          `The approximation behind the estimates is ${formatNumber(gap, 2)} from the particles’ log-likelihood, so the estimates are rough. Use more particles (--particles), and look for a wild value.`,
        );
      const [noise, trend] = run.filteredMarks;
      const x = timesOf(series);
      const heading = {
        tab: 'Fit',
        title: 'The two volatilities',
        caption: 'Filtered. Where that of the trend is high, changes last.',
      };
      return {
        run,
        notes,
        warnings,
        sections: [
          ...stateSections(series, {
            ...run,
            name: 'trend',
            showsData: true,
            baseline: baseline.bands(),
          }),
          courseSection(series, heading, 'Standard deviation', [
            { kind: 'line', name: 'Of the trend’s changes', x, y: trend },
            { kind: 'line', name: 'Of the noise', colour: 2, dash: 'dash', x, y: noise },
          ]),
          chart,
        ],
        facts: [baseline.fact],
        columns: { ...bandColumns(run), noise_volatility: noise, trend_volatility: trend },
        simulator(random) {
          const last = run.drawParticle(random);
          let { level } = drawState(last.state, random);
          let marks = last.marks;
          return () => {
            marks = wandered(marks, values.step, random);
            level += marks[1] * random.normal();
            return level + marks[0] * random.normal();
          };
        },
      };
    },
  };
}

export const twoVolatilities: SeriesModel = {
  value: 'two-volatilities',
  name: 'Trend with two volatilities',
  line: 'The trend and the noise each have calm and restless times, as in inflation.',
  settings: [METHOD, ...SAMPLING_SETTINGS, PARTICLES, INITIAL, FIXED],
  analyst: stateAnalyst(studyOf),
};
