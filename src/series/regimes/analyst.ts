/** A local level that now and then meets an outlier, or shifts. */
import { withFixed } from '../../inference/fit.ts';
import type { Job } from '../../inference/job.ts';
import type { Parameter } from '../../inference/likelihood.ts';
import { choiceSetting, given } from '../../inference/settings.ts';
import { LOG, LOGIT } from '../../numerics/links.ts';
import { drawIndex } from '../../numerics/random.ts';
import { changesIn, rangeOf } from '../../numerics/statistics.ts';
import { clamp, type Vector } from '../../numerics/vector.ts';
import { FIXED } from '../../regression/settings.ts';
import { namedValues, pointOf, type StateModel } from '../estimate.ts';
import { drawState } from '../filters/gaussian.ts';
import { type Series, seriesOf, valuesOf } from '../input/series.ts';
import { kalmanBaseline } from '../linear/baseline.ts';
import { changeVariance, firstStateOf, SKEWED_FIRST, statedFirst } from '../linear/first-state.ts';
import type { SeriesModel } from '../model.ts';
import { INITIAL, PARTICLES } from '../settings.ts';
import { type StateStudy, stateAnalyst } from '../state-analyst.ts';
import { particleCount, runParticles } from '../views/particles.ts';
import { chanceSections } from '../views/regimes.ts';
import { bandColumns, stateSections } from '../views/state.ts';
import { asPaths, collapsedTerms, type Switching } from './filters.ts';

const LEAST_VALUES = 8;

const SWITCHING = choiceSetting(
  { flag: 'regimes', label: 'Now and then', help: 'What the rarer regimes are.' },
  [
    { value: 'outliers', name: 'An outlier', line: 'A value is far noisier than the rest.' },
    { value: 'shifts', name: 'A shift', line: 'The level jumps, and stays there.' },
    { value: 'both', name: 'Either' },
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
  const [fall, rise] = rangeOf(changesIn(valuesOf(series)));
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
function switchingOf(
  values: Record<string, number>,
  rare: Rare[],
  first: Switching['first'],
): Switching {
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
    first,
    G: 1,
    regimes: [{ Q, R }, ...rare.map((kind) => variances[kind])],
    transitions: [chancesAfter(), ...rare.map(chancesAfter)],
  };
}

function studyOf(job: Job): StateStudy {
  const { specification } = job;
  const series = seriesOf(job, LEAST_VALUES);
  const choice = given(specification, SWITCHING) ?? 'outliers';
  const rare = RARE[choice];
  const stated = statedFirst(specification, SKEWED_FIRST);
  const first = firstStateOf(series, false, stated)();
  const baseline = kalmanBaseline(series, 'level', stated);
  const unit = changeVariance(series);
  const at = (theta: Vector) => switchingOf(namedValues(model.parameters, theta), rare, first);

  const model: StateModel = withFixed(
    {
      parameters: parametersOf(rare, unit),
      terms: (theta: Vector, length?: number) =>
        collapsedTerms(at(theta), series.y.subarray(0, length)),
      starts: () => startsOf(series, baseline.values).map((own) => pointOf(model.parameters, own)),
    },
    given(specification, FIXED),
  );
  const particles = (theta: Vector) => ({
    model: asPaths(at(theta)),
    count: particleCount(specification, series),
  });

  return {
    series,
    model,
    particles,
    title: `Local level with ${choice === 'both' ? 'outliers and shifts' : choice}`,
    stateName: 'Level',
    outcome(theta, onProgress, shown) {
      const { regimes: variances, transitions } = at(theta);
      const { run, chart, notes, warnings } = runParticles(
        series,
        particles(theta),
        onProgress,
        shown,
      );
      const chances = rare.map((kind, k) => ({
        kind,
        filtered: run.filteredMarks[k + 1],
        lagged: run.laggedMarks[k + 1],
      }));
      return {
        run,
        notes,
        warnings,
        sections: [
          ...stateSections(series, {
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
          ...Object.fromEntries(chances.map(({ kind, lagged }) => [`${kind}_probability`, lagged])),
        },
        simulator(random) {
          const last = run.drawParticle(random);
          let { level } = drawState(last.state, random);
          let next = last.chances;
          return () => {
            const regime = drawIndex(next, random);
            next = transitions[regime];
            level += Math.sqrt(variances[regime].Q) * random.normal();
            return level + Math.sqrt(variances[regime].R) * random.normal();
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
  settings: [SWITCHING, PARTICLES, INITIAL, FIXED],
  analyst: stateAnalyst(studyOf),
};
