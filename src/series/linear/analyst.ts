/** A level, a trend or an AR(1) state, seen through noise (Mbebi 2017; Kim, Ryu, Mallick and Genton 2014). */
import { formatNumber } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import { withinSentence } from '../../families/laws/law.ts';
import type { Job, OnProgress } from '../../inference/job.ts';
import { lawAmong, lawSetting } from '../../inference/law-setting.ts';
import {
  choiceSetting,
  given,
  numberSetting,
  only,
  type Setting,
  type Specification,
} from '../../inference/settings.ts';
import { sum, type Vector } from '../../numerics/vector.ts';
import { FIXED } from '../../regression/settings.ts';
import { namedValues } from '../estimate.ts';
import { gridRun } from '../filters/grid.ts';
import { hasTails } from '../filters/noise.ts';
import { SEASON_SETTINGS } from '../input/season.ts';
import { seriesOf } from '../input/series.ts';
import type { SeriesModel } from '../model.ts';
import { adjustedSeries } from '../seasonal.ts';
import { ALL_NOISE_LAWS, INITIAL, PARTICLES } from '../settings.ts';
import { type Outcome, type StateStudy, stateAnalyst } from '../state-analyst.ts';
import { particleCount, runParticles } from '../views/particles.ts';
import { bandColumns, stateSections } from '../views/state.ts';
import { asGrid } from './as-grid.ts';
import { asParticles } from './as-particles.ts';
import { kalmanBaseline } from './baseline.ts';
import { SKEWED_FIRST, statedFirst } from './first-state.ts';
import { type LinearModel, linearModel, type Setup, type StateKind } from './model.ts';
import { runOfMoments } from './moments.ts';
import { simulatorOf } from './system.ts';
import { USUAL_WINDOW } from './window.ts';

const LEAST_VALUES = 6;
/** If a grid twice as fine moves the log-likelihood by more than this, the first was too coarse. */
const GRID_TOLERANCE = 0.05;

const lawIdOf = ({ errors }: Specification) => errors?.trim().toLowerCase() || 'normal';

const NOISE = choiceSetting(
  {
    flag: 'noise',
    label: 'The law applies to',
    help: 'Which noise has the error law. The other is normal.',
    applies: (own) => lawIdOf(own) !== 'normal',
  },
  [
    { value: 'observations', name: 'The observations', line: 'Odd values leave the level alone.' },
    { value: 'state', name: 'The level’s changes', line: 'The level itself may jump.' },
  ],
);

const FILTER = choiceSetting(
  { flag: 'filter', label: 'Filter', help: 'How the law of the state is worked out.', rare: true },
  [
    { value: 'auto', name: 'Automatic', line: 'The most exact one that is quick enough.' },
    { value: 'grid', name: 'Grid', line: 'Exact, for a state with no slope.' },
    {
      value: 'window',
      name: 'Closed skew-normal',
      line: 'A Kalman filter that keeps the last few skewing variables.',
    },
    { value: 'particles', name: 'Particles', line: 'Sequential Monte Carlo.' },
  ],
);

const WINDOW = numberSetting(
  {
    flag: 'window',
    label: 'Skewness dimension',
    help: 'How many skewing variables are kept.',
    example: String(USUAL_WINDOW),
    rare: true,
  },
  { least: 0, most: 30, whole: true },
);

const SCORE_LIMIT = numberSetting(
  {
    flag: 'score-limit',
    label: 'Limit on the score',
    help: 'Gives the robust filter, in which no value pulls harder than this.',
    example: '3',
    rare: true,
    applies: (own) => lawIdOf(own) === 't' && own.noise !== 'state',
  },
  { least: 1.1, most: 100 },
);

const ANCHOR = choiceSetting(
  {
    flag: 'anchor',
    label: 'The level is the',
    help: 'Skewed noise averages zero only if it is centred.',
    rare: true,
    applies: (own) => lawIdOf(own).includes('skew'),
  },
  [
    { value: 'mean', name: 'Mean' },
    { value: 'location', name: 'Location' },
  ],
);

const METHODS = {
  kalman: undefined,
  grid: undefined,
  window:
    'The closed skew-normal filter keeps the last few skewing variables, so the result is close but not exact. The bands are normal ones.',
  moments:
    'This filter keeps only the mean and the variance of the state, so the result is approximate. The bands are normal ones.',
};

function setupOf(job: Job, kind: StateKind) {
  const { specification } = job;
  const series = seriesOf(job, LEAST_VALUES);
  const law = lawAmong(ALL_NOISE_LAWS, specification);
  const filter = given(specification, FILTER) ?? 'auto';
  const scoreLimit = given(specification, SCORE_LIMIT);
  const isInState = given(specification, NOISE) === 'state';
  const conflict =
    (filter === 'grid' && kind === 'trend' && 'a trend') ||
    (filter === 'window' && hasTails(law) && `the ${law.id} law`) ||
    (filter === 'particles' && isInState && 'an error law for the state') ||
    (['window', 'particles'].includes(filter) && scoreLimit && 'a limit on the score');
  if (conflict)
    throw new InputError(
      `The ${filter} filter cannot be combined with ${conflict}. Choose another (--filter).`,
    );

  const mayGrid = filter === 'auto' && kind !== 'trend';
  const setup: Setup = {
    series,
    kind,
    isInState,
    scoreLimit,
    isCentred: given(specification, ANCHOR) !== 'location',
    grid: filter === 'grid' || scoreLimit ? 'always' : mayGrid ? 'if quick' : 'never',
    window: given(specification, WINDOW) ?? USUAL_WINDOW,
    stated: statedFirst(
      specification,
      kind === 'trend' ? ['mean', 'variance', 'slope', 'slopeVariance'] : SKEWED_FIRST,
    ),
    fixed: given(specification, FIXED),
  };
  const usesParticles = filter === 'particles' || (kind === 'trend' && hasTails(law) && !isInState);
  return { setup, law, usesParticles };
}

function exactRun(model: LinearModel, theta: Vector, shown?: number) {
  const y = model.yAt(theta);
  const system = model.systemAt(theta);
  const onGrid =
    model.filter === 'grid' &&
    (gridRun(asGrid(system, y, 2), y, shown) ?? gridRun(asGrid(system, y), y, shown));
  const run = onGrid || runOfMoments(system, y, model.filtering(theta, true), shown);
  const change = onGrid ? Math.abs(run.logLik - sum(model.terms(theta))) : 0;
  const note = METHODS[model.filter];
  return {
    run,
    chart: undefined,
    notes: note ? [note] : [],
    warnings:
      change > GRID_TOLERANCE
        ? [
            `A finer grid moved the log-likelihood by ${formatNumber(change, 2)}, so the estimates are rough.`,
          ]
        : [],
  };
}

function studyOf(job: Job, kind: StateKind, name: string): StateStudy {
  const { setup, law, usesParticles } = setupOf(job, kind);
  const { series, stated, scoreLimit } = setup;
  const baseline = kalmanBaseline(series, kind, stated);
  const model = linearModel(setup, law, baseline.values);
  const particles = (theta: Vector) => ({
    model: asParticles(model.systemAt(theta)),
    count: particleCount(job.specification, series),
  });

  function outcome(theta: Vector, onProgress: OnProgress, shown?: number): Outcome {
    const adjusted = adjustedSeries(series, namedValues(model.parameters, theta));
    const { run, chart, notes, warnings } = usesParticles
      ? runParticles(adjusted, particles(theta), onProgress, shown)
      : exactRun(model, theta, shown);
    const isBaseline = model.filter === 'kalman';
    const picture = {
      ...run,
      name: 'level',
      showsData: true,
      baseline: isBaseline ? undefined : baseline.bands(),
    };
    return {
      run,
      notes,
      warnings,
      simulator: simulatorOf(model.systemAt(theta), run),
      sections: [...stateSections(adjusted, picture), ...(chart ? [chart] : [])],
      columns: bandColumns(run),
      facts: isBaseline ? [] : [baseline.fact],
    };
  }
  const noise = `${scoreLimit ? 'robust ' : ''}${withinSentence(law)} ${setup.isInState ? 'changes' : 'noise'}`;
  const plain = {
    ...setup,
    fixed: undefined,
    scoreLimit: undefined,
    grid: setup.grid === 'always' ? 'if quick' : setup.grid,
  } as const;
  return {
    series,
    model,
    law,
    outcome,
    title: `${name} with ${noise}`,
    stateName: 'Level',
    takesSeason: true,
    under: (other) => linearModel(plain, other, baseline.values),
    particles: usesParticles ? particles : undefined,
  };
}

function modelOf(
  kind: StateKind,
  choice: Pick<SeriesModel, 'value' | 'name' | 'line'>,
): SeriesModel {
  const isTrend = kind === 'trend';
  const settings: Setting[] = [
    lawSetting(ALL_NOISE_LAWS, 'The law of the noise.'),
    ...SEASON_SETTINGS,
    NOISE,
    ANCHOR,
    ...(isTrend ? [] : [SCORE_LIMIT]),
    FILTER,
    ...only(
      (own) => own.filter === 'window' || (isTrend && lawIdOf(own) === 'skew-normal'),
      [WINDOW],
    ),
    ...only(
      (own) => own.filter === 'particles' || (isTrend && lawIdOf(own).endsWith('t')),
      [PARTICLES],
    ),
    INITIAL,
    FIXED,
  ];
  return { ...choice, settings, analyst: stateAnalyst((job) => studyOf(job, kind, choice.name)) };
}

export const localLevel = modelOf('level', {
  value: 'local-level',
  name: 'Local level',
  line: 'A level that wanders, seen through noise.',
});

export const localTrend = modelOf('trend', {
  value: 'local-trend',
  name: 'Local trend',
  line: 'A level whose slope wanders too.',
});

export const arState = modelOf('ar1', {
  value: 'ar-state',
  name: 'AR(1) state',
  line: 'A level that returns to its mean, seen through noise.',
});
