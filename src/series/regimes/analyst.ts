/** A local level that now and then meets an outlier, or shifts, or a state whose dynamics switch. */
import { fixing } from '../../inference/fit.ts';
import type { Job } from '../../inference/job.ts';
import type { Parameter } from '../../inference/likelihood.ts';
import { choiceSetting, given } from '../../inference/settings.ts';
import { LOG, LOGIT } from '../../numerics/links.ts';
import { drawIndex } from '../../numerics/random.ts';
import { changesIn, rangeOf } from '../../numerics/statistics.ts';
import { clamp, type Vector } from '../../numerics/vector.ts';
import { FIXED } from '../../regression/settings.ts';
import { namedValues, pointOf, type StateModel } from '../estimate.ts';
import { drawState, RANDOM_WALK } from '../filters/gaussian.ts';
import { SEASON_SETTINGS } from '../input/season.ts';
import { type Series, seriesOf } from '../input/series.ts';
import { kalmanBaseline } from '../linear/baseline.ts';
import { changeVariance, firstStateOf, SKEWED_FIRST, statedFirst } from '../linear/first-state.ts';
import type { SeriesModel } from '../model.ts';
import {
  adjustedSeries,
  adjustedValues,
  roughlyAdjusted,
  seasonParameters,
  seasonStarts,
} from '../seasonal.ts';
import { INITIAL, PARTICLES } from '../settings.ts';
import { type StateStudy, stateAnalyst } from '../state-analyst.ts';
import { particleCount, runParticles } from '../views/particles.ts';
import { chanceColumns, chanceSections, chancesOf } from '../views/regimes.ts';
import { bandColumns, stateSections } from '../views/state.ts';
import { switchingDynamics } from './dynamics.ts';
import { asPaths, collapsedTerms, type Scheme } from './filters.ts';

const LEAST_VALUES = 8;
const LEAST_FOR_DYNAMICS = 30;

const SWITCHING = choiceSetting(
  { flag: 'regimes', label: 'Now and then', help: 'What the rarer regimes are.' },
  [
    { value: 'outliers', name: 'An outlier', line: 'A value is far noisier than the rest.' },
    { value: 'shifts', name: 'A shift', line: 'The level jumps, and stays there.' },
    { value: 'both', name: 'Either' },
    {
      value: 'dynamics',
      name: 'Other dynamics',
      line: 'The mean, the persistence and the shocks switch for a spell.',
    },
  ],
);

type Rare = 'outlier' | 'shift';
const RARE: Record<string, Rare[]> = {
  outliers: ['outlier'],
  shifts: ['shift'],
  both: ['outlier', 'shift'],
};

function parametersOf(rare: Rare[], unit: number): Parameter[] {
  const variance = { link: LOG, lowest: 1e-7 * unit, vanishes: true };
  const chance = { link: LOGIT, lowest: 1e-5, highest: 0.45 };
  const own: Record<Rare, Parameter[]> = {
    outlier: [
      {
        name: 'outlierFactor',
        link: LOG,
        lowest: 2,
        highest: 1e12,
        meaning: 'The variance of an outlier, as a multiple of R.',
      },
      {
        name: 'outlierChance',
        ...chance,
        meaning: 'The chance of an outlier after an ordinary value.',
      },
      {
        name: 'outlierStay',
        ...chance,
        highest: 0.999,
        meaning: 'The chance of an outlier after another.',
      },
    ],
    shift: [
      { name: 'shiftVariance', ...variance, meaning: 'What a shift adds to Q.' },
      { name: 'shiftChance', ...chance, meaning: 'The chance of a shift in one step.' },
    ],
  };
  return [
    { name: 'Q', ...variance, meaning: 'The variance of the level’s ordinary change in one step.' },
    { name: 'R', ...variance, meaning: 'The variance of an ordinary value about the level.' },
    ...rare.flatMap((kind) => own[kind]),
  ];
}

/** Rare and large events, then commoner and smaller ones. The first are as large as the largest change. */
function startsOf(series: Series, kalman: Record<string, number>): Record<string, number>[] {
  const unit = changeVariance(series);
  const [fall, rise] = rangeOf(changesIn(roughlyAdjusted(series)));
  const largest = Math.max(-fall, rise) ** 2;
  const R = clamp(kalman.R, unit / 20, unit / 2);
  return [
    { chance: 0.01, size: Math.max(largest, 5 * unit) },
    { chance: 0.08, size: 0.6 * unit },
  ].map(({ chance, size }) => ({
    Q: clamp(kalman.Q * 10 * chance, unit / 1000, unit),
    R,
    outlierFactor: Math.max(size / R, 0.5 / chance),
    outlierChance: chance,
    outlierStay: 0.1,
    shiftVariance: size,
    shiftChance: chance,
  }));
}

/** The ordinary regime comes first. */
function switchingOf(values: Record<string, number>, rare: Rare[]): ReturnType<Scheme['at']> {
  const {
    Q,
    R,
    outlierFactor,
    outlierChance = 0,
    outlierStay,
    shiftVariance,
    shiftChance = 0,
  } = values;
  const variances = { outlier: { Q, R: R * outlierFactor }, shift: { Q: Q + shiftVariance, R } };
  function chancesAfter(before?: Rare): Vector {
    const outlier = before === 'outlier' ? outlierStay : outlierChance;
    const chances = { outlier, shift: (1 - outlier) * shiftChance };
    return [(1 - outlier) * (1 - shiftChance), ...rare.map((kind) => chances[kind])];
  }
  return {
    regimes: [{ Q, R }, ...rare.map((kind) => variances[kind])],
    transitions: [chancesAfter(), ...rare.map(chancesAfter)],
  };
}

function rareEvents(choice: string, series: Series, kalman: Record<string, number>): Scheme {
  const rare = RARE[choice];
  return {
    title: `Local level with ${choice === 'both' ? 'outliers and shifts' : choice}`,
    shown: rare,
    parameters: parametersOf(rare, changeVariance(series)),
    starts: startsOf(series, kalman),
    at: (values) => switchingOf(values, rare),
  };
}

function studyOf(job: Job): StateStudy {
  const { specification } = job;
  const choice = given(specification, SWITCHING) ?? 'outliers';
  const isLasting = choice === 'dynamics';
  const series = seriesOf(job, isLasting ? LEAST_FOR_DYNAMICS : LEAST_VALUES);
  const stated = statedFirst(specification, SKEWED_FIRST);
  const first = firstStateOf(series, false, stated)();
  const baseline = kalmanBaseline(series, isLasting ? 'ar1' : 'level', stated);
  const scheme = isLasting
    ? switchingDynamics(series)
    : rareEvents(choice, series, baseline.values);
  const parameters = fixing(
    [...scheme.parameters, ...seasonParameters(series)],
    given(specification, FIXED),
  );
  const at = (theta: Vector) => ({ first, G: 1, ...scheme.at(namedValues(parameters, theta)) });

  const model: StateModel = {
    parameters,
    terms: (theta, length) =>
      collapsedTerms(at(theta), adjustedValues(series, namedValues(parameters, theta), length)),
    starts: () =>
      scheme.starts.map((own) => pointOf(parameters, { ...seasonStarts(series), ...own })),
  };
  const particles = (theta: Vector) => ({
    model: asPaths(at(theta)),
    count: particleCount(specification, series),
  });

  return {
    series,
    model,
    particles,
    title: scheme.title,
    stateName: 'Level',
    takesSeason: true,
    outcome(theta, onProgress, shown) {
      const { regimes: laws, transitions } = at(theta);
      const adjusted = adjustedSeries(series, namedValues(parameters, theta));
      const { run, chart, notes, warnings } = runParticles(
        adjusted,
        particles(theta),
        onProgress,
        shown,
      );
      const chances = chancesOf(scheme.shown, run);
      return {
        run,
        notes,
        warnings,
        sections: [
          ...stateSections(adjusted, {
            ...run,
            name: 'level',
            showsData: true,
            baseline: baseline.bands(),
          }),
          ...chanceSections(series, chances),
          chart,
        ],
        facts: [baseline.fact],
        columns: {
          ...bandColumns(run),
          ...chanceColumns(chances),
        },
        simulator(random) {
          const last = run.drawParticle(random);
          let { level } = drawState(last.state, random);
          let next = last.chances;
          return () => {
            const regime = drawIndex(next, random);
            next = transitions[regime];
            const { Q, R, dynamics: { G, drift } = RANDOM_WALK } = laws[regime];
            level = drift + G * level + Math.sqrt(Q) * random.normal();
            return level + Math.sqrt(R) * random.normal();
          };
        },
      };
    },
  };
}

export const regimes: SeriesModel = {
  value: 'regimes',
  name: 'Outliers and shifts',
  line: 'A local level, with the probability of an outlier or a jump at each time.',
  settings: [SWITCHING, ...SEASON_SETTINGS, PARTICLES, INITIAL, FIXED],
  analyst: stateAnalyst(studyOf),
};
