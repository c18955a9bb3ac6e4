/** The fit, the report and the follow-ups of any model that is worked out by a filter. */
import { countOf, formatNumber, quote } from '../data/format.ts';
import { InputError } from '../data/input-error.ts';
import type { Law } from '../families/laws/law.ts';
import { criteriaOf, type Fitted } from '../inference/fit.ts';
import { followUpOn, offersFor } from '../inference/follow-ups/offers.ts';
import { type State, type Subject, stateOf } from '../inference/follow-ups/subject.ts';
import type { Analyst, Job, OnProgress } from '../inference/job.ts';
import type { Report, Section } from '../inference/report.ts';
import { estimatesSection } from '../inference/sections.ts';
import { chiSquareTail } from '../numerics/special.ts';
import { evenlySpaced } from '../numerics/statistics.ts';
import type { Vector } from '../numerics/vector.ts';
import { estimate, namedValues, peakOf, type StateModel } from './estimate.ts';
import type { Run } from './filters/run.ts';
import type { Series } from './input/series.ts';
import { posteriorFit, type Sampling } from './posterior.ts';
import { adjustedSeries, seasonalEffect } from './seasonal.ts';
import { NOISE_LAWS } from './settings.ts';
import { byRowOf } from './views/course.ts';
import { forecastSections, type Simulator } from './views/forecast.ts';
import { type Particles, particleSections } from './views/particles.ts';
import { residualChecks } from './views/residuals.ts';
import { seasonParts } from './views/season.ts';
import { densitySection } from './views/state.ts';

/** The menu of times is thinned to this many. */
const MOST_TIMES = 500;
/** A variance that may be so many times its estimate could double the width of a band. */
const DOUBTFUL_VARIANCE = 4;

/** What a model makes of its parameters. */
export interface Outcome {
  run: Pick<Run, 'logLik' | 'residuals' | 'densities'>;
  simulator: Simulator;
  /** Those that show the state. They come first. */
  sections: Section[];
  /** For export, with a value for each step. */
  columns: Record<string, ArrayLike<number> | undefined>;
  facts?: Report['facts'];
  notes?: string[];
  warnings?: string[];
}

export interface StateStudy {
  series: Series;
  title: string;
  /** What the state is called, on the scale that the filter has it. */
  stateName?: string;
  /** The likelihood to maximise, or in its place the fit, where the parameters are set. */
  model: StateModel | Fitted;
  /** It may have a season, which its outcome and its simulator then leave out. */
  takesSeason?: boolean;
  /** Set where the posterior is wanted, and not the maximum. */
  sampling?: Sampling;
  law?: Law;
  /** The same model with other noise. */
  under?(law: Law): StateModel;
  /** The densities of the state are kept at the step `shown`. */
  outcome(theta: Vector, onProgress: OnProgress, shown?: number): Outcome;
  /** Set where the result comes from particles. */
  particles?(theta: Vector): Particles;
}

function subjectOf({ series, law, under }: StateStudy, model: StateModel): Subject {
  return {
    model,
    law,
    under: (other) => (other === law || !under ? model : under(other)),
    laws: under && (law && !NOISE_LAWS.includes(law) ? [...NOISE_LAWS, law] : NOISE_LAWS),
    source: series.source,
    size: series.seen.length,
    seed: series.seed,
  };
}

/** The likelihood-ratio test of λ = 0. */
function skewnessTest(
  { series, law, under, model }: StateStudy,
  { logLik }: Fitted,
): Pick<Report, 'facts' | 'notes'> & { p?: number } {
  const symmetric = NOISE_LAWS.find(({ id }) => id === (law?.id === 'skew-t' ? 't' : 'normal'));
  const isFree = 'terms' in model && model.parameters.every(({ fixed }) => fixed === undefined);
  if (!under || !symmetric || !isFree || !law?.id.startsWith('skew'))
    return { facts: [], notes: [] };
  const gain = Math.max(0, logLik - peakOf(under(symmetric), series.y.length).value);
  const p = chiSquareTail(2 * gain, 1);
  const meaning = `The chance of so large a gain over the ${symmetric.id} law if the noise were symmetric.`;
  return {
    p,
    facts: [{ id: 'skewnessP', name: 'p for skewness', value: p, meaning }],
    notes:
      p > 0.05
        ? [
            `There is no evidence of skewness: it adds only ${formatNumber(gain, 2)} to the log-likelihood of the ${symmetric.id} law.`,
          ]
        : [],
  };
}

/** The bands take the estimates as known, and their width follows the noise's variance most of all. */
function bandNotes({ estimates }: Fitted): string[] {
  const { value = 0, upper = 0 } = estimates.find(({ name }) => name === 'R') ?? {};
  if (!(upper > DOUBTFUL_VARIANCE * value)) return [];
  return [
    `The bands may be too narrow: they take "R" as ${formatNumber(value, 2)}, and the series says little about it. If you know the variance of the noise, fix it (--fix).`,
  ];
}

const namedAt = ({ model }: StateStudy, theta: Vector) =>
  'terms' in model ? namedValues(model.parameters, theta) : {};

function withSeason(
  simulator: Simulator,
  effectAt: (step: number) => number,
  first: number,
): Simulator {
  return (random) => {
    const next = simulator(random);
    let step = first;
    return () => next() + effectAt(step++);
  };
}

function fitOf(
  study: StateStudy,
  onProgress: OnProgress,
): Fitted & Pick<Report, 'facts' | 'notes' | 'sections'> {
  const { series, model, sampling } = study;
  if ('terms' in model && sampling)
    return { ...posteriorFit(model, sampling, series, onProgress), facts: [] };
  const fitted =
    'terms' in model
      ? estimate(model, series.y.length, series.seen.length, onProgress)
      : { ...model, notes: [] };
  const { facts, notes, p } = skewnessTest(study, fitted);
  // Wald's test fails for a skewness, whose information vanishes at 0.
  const estimates = fitted.estimates.map((own) =>
    own.name === 'lambda' && p !== undefined ? { ...own, p } : own,
  );
  return {
    ...fitted,
    estimates,
    facts,
    notes: [...notes, ...fitted.notes],
    sections: [estimatesSection(estimates)],
  };
}

function reportOf(study: StateStudy, onProgress: OnProgress): Report {
  const { series, model, title, stateName, particles, sampling } = study;
  const { y, seen, labelAt } = series;
  const fitted = fitOf(study, (share) => onProgress(0.6 * share));
  const {
    run,
    simulator,
    sections,
    columns,
    facts = [],
    notes = [],
    warnings = [],
  } = study.outcome(fitted.theta, (share) => onProgress(0.7 + 0.3 * share));
  if (!Number.isFinite(run.logLik))
    throw new InputError(
      'The series is impossible at these parameters. Check the fixed values and the first state.',
    );
  const checks = residualChecks(series, run.residuals);
  const effectAt = seasonalEffect(series, namedAt(study, fitted.theta));
  const season = study.takesSeason ? seasonParts(series, effectAt, run.residuals) : undefined;
  const times = evenlySpaced(y.length - 1, 0, Math.min(MOST_TIMES, y.length)).map((step) =>
    labelAt(Math.round(step)),
  );
  const further = 'terms' in model && !sampling ? offersFor(subjectOf(study, model)) : [];
  return {
    title: sampling ? `${title}, Bayesian` : title,
    detail: `${series.name}, on ${countOf(seen.length, 'value')}`,
    rows: seen.length,
    ...criteriaOf(run.logLik, fitted.parameters, seen.length),
    converged: fitted.converged,
    estimates: fitted.estimates,
    facts: [...facts, ...fitted.facts, ...(season?.facts ?? [])],
    warnings: [...series.warnings, ...fitted.warnings, ...warnings],
    notes: [
      ...series.notes,
      ...fitted.notes,
      ...notes,
      ...bandNotes(fitted),
      ...checks.notes,
      ...(season?.notes ?? []),
    ],
    sections: [
      ...sections,
      ...forecastSections(series, withSeason(simulator, effectAt, y.length)),
      ...(season?.sections ?? []),
      ...fitted.sections,
      ...checks.sections,
    ],
    offers: [
      ...(stateName
        ? [{ id: 'density', tab: 'One time', choice: { label: series.axis.title, values: times } }]
        : []),
      ...(particles ? [{ id: 'seeds', tab: 'Particles', button: 'Run with other seeds' }] : []),
      ...further.filter(({ id }) => id === 'profile' || id === 'laws'),
    ],
    byRow: byRowOf(series, {
      value: y,
      ...columns,
      season: series.season && y.map((_, step) => effectAt(step)),
      quantile_residual: run.residuals,
    }),
    state: stateOf(fitted),
  };
}

export function stateAnalyst(studyOf: (job: Job) => StateStudy): Analyst {
  return {
    analyse: (job, onProgress) => reportOf(studyOf(job), onProgress),

    followUp(job, onProgress) {
      const study = studyOf(job);
      const { series, model, particles, stateName = '' } = study;
      const state = job.state as State;
      if (job.offer === 'seeds' && particles)
        return particleSections(
          adjustedSeries(series, namedAt(study, state.theta)),
          particles(state.theta),
          onProgress,
        );
      if (job.offer !== 'density' && 'terms' in model)
        return followUpOn(subjectOf(study, model), { ...job, state }, onProgress);
      const step = series.source.findIndex((_, own) => series.labelAt(own) === job.choice);
      if (step < 0)
        throw new InputError(
          `The series has no time ${quote(job.choice ?? '')}. Write it like ${series.labelAt(0)}.`,
        );
      return [
        densitySection(
          study.outcome(state.theta, onProgress, step).run,
          stateName,
          series.labelAt(step),
        ),
      ];
    },
  };
}
