/** The diagnostics that need further fits, for any regression by maximum likelihood. */
import { InputError } from '../../data/input-error.ts';
import type { Law } from '../../families/laws/law.ts';
import { criteriaOf, type Fitted, highestPeak } from '../../inference/fit.ts';
import { influenceOf, REFITTED_UNITS } from '../../inference/influence.ts';
import type { OnProgress } from '../../inference/job.ts';
import { freeCount, holding, type Likelihood } from '../../inference/likelihood.ts';
import { contourSection, profileSection } from '../../inference/profile.ts';
import type { Offer, Section, TableContent } from '../../inference/report.ts';
import { chiSquareTail, P_VALUE } from '../../inference/sections.ts';
import type { Vector } from '../../numerics/vector.ts';

/** What a report keeps of its fit. */
export type State = Pick<Fitted, 'theta' | 'logLik' | 'covariance'>;

export const stateOf = ({ theta, logLik, covariance }: State): State => ({
  theta,
  logLik,
  covariance,
});

type Startable = Likelihood & { starts(seed: number): Vector[] };

export interface Subject {
  model: Startable;
  /** A model with no choice of law leaves out this and the next two. */
  law?: Law;
  /** The same model under another law. It may refuse one. */
  under?(law: Law): Startable;
  /** Those that it can be compared with. */
  laws?: Law[];
  /** Each unit's row of the user's table. */
  source: number[];
  /** The n of BIC. */
  size: number;
  seed: number;
}

/** The last two shapes, such as the two that set the tails. */
function shapePair({ model, law }: Subject): [number, number] | undefined {
  const places = (law?.shapes ?? [])
    .map(({ name }) => model.parameters.findIndex((parameter) => parameter.name === name))
    .filter((j) => j >= 0);
  return places.length >= 2 ? [places[places.length - 2], places[places.length - 1]] : undefined;
}

const pairName = ({ model }: Subject, pair: number[]) =>
  pair.map((j) => model.parameters[j].name).join(' and ');

export function offersFor(subject: Subject): Offer[] {
  const shapes = subject.law?.shapes.map(({ name }) => name) ?? [];
  const names = subject.model.parameters
    .map(({ name }) => name)
    .sort((a, b) => Number(shapes.includes(b)) - Number(shapes.includes(a)));
  const pair = shapePair(subject);
  return [
    { id: 'tests', tab: 'Tests' },
    {
      id: 'profile',
      tab: 'Profile',
      choice: {
        label: 'Parameter',
        values: [...names, ...(pair ? [pairName(subject, pair)] : [])],
      },
    },
    { id: 'influence', tab: 'Influence' },
    ...(subject.laws ? [{ id: 'laws', tab: 'Laws', button: 'Try all laws' }] : []),
  ];
}

function lawsSection(
  { model: shown, laws = [], law: own, under = () => shown, size, seed }: Subject,
  state: State,
  onProgress: OnProgress,
): Section {
  const fits = laws.map((law, i) => {
    onProgress(i / laws.length);
    try {
      const model = under(law);
      const { value, converged } =
        law === own
          ? { value: state.logLik, converged: true }
          : highestPeak(model, model.starts(seed));
      return {
        law,
        ...criteriaOf(value, freeCount(model), size),
        remark: converged ? '' : 'not converged',
      };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { law, ...criteriaOf(Number.NaN, Number.NaN, size), remark: error.message };
    }
  });
  const content: TableContent = {
    kind: 'table',
    columns: [
      { name: 'Law' },
      { name: 'Log-likelihood', decimals: 2 },
      { name: 'Parameters', decimals: 0 },
      { name: 'AIC', decimals: 1, meaning: 'Misfit, plus 2 for each parameter.' },
      { name: 'BIC', decimals: 1, meaning: 'Misfit, plus log(rows) for each parameter.' },
      { name: 'EDC', decimals: 1, meaning: 'Misfit, plus 0.2 √rows for each parameter.' },
      { name: 'Remark' },
    ],
    rows: fits
      .sort((a, b) => (a.bic || Infinity) - (b.bic || Infinity) || 0)
      .map(({ law, logLik, parameters, aic, bic, remark }) => ({
        cells: [
          law.name,
          logLik,
          parameters,
          aic,
          bic,
          0.2 * parameters * Math.sqrt(size) - 2 * logLik,
          remark,
        ],
        marked: law === own,
        ...(law !== own &&
          Number.isFinite(logLik) && { use: { errors: law.id, fix: '', power: '' } }),
      })),
  };
  return {
    tab: 'Laws',
    title: 'Laws, best first by BIC',
    caption:
      'Lower is better for all three criteria. A gap under 2 is slight, and one over 10 is strong.',
    content,
  };
}

function testTable(
  first: string,
  state: State,
  nulls: { name: string; logLik: number; degrees: number }[],
): TableContent {
  return {
    kind: 'table',
    columns: [
      { name: first },
      { name: 'Log-likelihood', decimals: 2 },
      {
        name: 'Statistic',
        decimals: 2,
        meaning: 'Twice the log-likelihood that the simpler model loses.',
      },
      { name: 'Degrees of freedom', decimals: 0 },
      P_VALUE,
      {
        name: 'AIC, less the fit’s',
        decimals: 1,
        meaning: 'Negative where the simpler model is the better by AIC.',
      },
    ],
    rows: nulls.map(({ name, logLik, degrees }) => {
      const statistic = Math.max(0, 2 * (state.logLik - logLik));
      return {
        cells: [
          name,
          logLik,
          statistic,
          degrees,
          degrees > 0 ? chiSquareTail(statistic, degrees) : null,
          statistic - 2 * degrees,
        ],
      };
    }),
  };
}

/** Undefined if the simpler model cannot be fitted, as a curve may not without one of its parameters. */
function bestOf(model: Startable, starts: () => Vector[]): number | undefined {
  try {
    return highestPeak(model, starts()).value;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function testSections(
  { model, law, laws = [], under = () => model, seed }: Subject,
  state: State,
  onProgress: OnProgress,
): Section[] {
  const { parameters } = model;
  const tested = parameters.filter(
    ({ term, spread, fixed }) => term && spread !== 0 && fixed === undefined,
  );
  const terms = [...new Set(tested.map(({ term }) => term ?? ''))];
  const simpler = laws.filter(({ id }) => law?.contains?.includes(id));
  let done = 0;
  const tick = () => onProgress(++done / (terms.length + simpler.length));

  const dropped = terms.flatMap((name) => {
    const places = [...parameters.keys()].filter(
      (j) => parameters[j].term === name && parameters[j].fixed === undefined,
    );
    const logLik = bestOf(holding(model, new Map(places.map((j) => [j, 0]))), () => [
      state.theta,
      ...model.starts(seed).slice(0, 2),
    ]);
    tick();
    return logLik === undefined ? [] : { name, logLik, degrees: places.length };
  });
  const nested = simpler.flatMap((other) => {
    tick();
    try {
      const smaller = under(other);
      const logLik = bestOf(smaller, () => smaller.starts(seed));
      const degrees = freeCount(model) - freeCount(smaller);
      return logLik === undefined || degrees <= 0 ? [] : { name: other.name, logLik, degrees };
    } catch (error) {
      if (error instanceof InputError) return [];
      throw error;
    }
  });

  const sections: Section[] = [
    {
      tab: 'Tests',
      title: 'Without each term',
      caption:
        'Likelihood-ratio tests of setting a term’s coefficients to zero, with all else fitted again.',
      content: testTable('Term', state, dropped),
    },
    {
      tab: 'Tests',
      title: 'Against simpler laws',
      caption:
        'Where the simpler law lies on a boundary, as normal tails do, the p-value is too large.',
      content: testTable('Law', state, nested),
    },
  ];
  const filled = sections.filter(
    ({ content }) => content.kind === 'table' && content.rows.length > 0,
  );
  return filled.length > 0
    ? filled
    : [{ ...sections[0], caption: 'This model has no term or shape to test.' }];
}

function influenceSections(
  { model, source }: Subject,
  state: State,
  onProgress: OnProgress,
): Section[] {
  if (!state.covariance)
    throw new InputError(
      'This fit has no standard errors, so its rows’ influence cannot be measured. Simplify the model.',
    );
  const { likelihoodDistances, cookDistances, leading } = influenceOf(
    model,
    state,
    state.covariance,
    onProgress,
  );
  const distance = {
    name: 'Likelihood distance',
    meaning: 'Twice the log-likelihood that all rows lose when the fit is made without this one.',
  };
  const cook = {
    name: 'Cook’s distance',
    meaning: 'The squared move of the estimates without this row, in standard errors.',
  };
  return [
    {
      tab: 'Influence',
      title: 'Influence of each row',
      caption: `The leading ${Math.min(REFITTED_UNITS, leading.length)} were each left out and the model fitted again. The others take one Newton step.`,
      content: {
        kind: 'chart',
        x: { title: 'Row' },
        y: { title: distance.name },
        layers: [
          { kind: 'points', x: source.map((row) => row + 1), y: likelihoodDistances, source },
        ],
      },
    },
    {
      tab: 'Influence',
      title: 'Most influential rows',
      content: {
        kind: 'table',
        columns: [{ name: 'Row', decimals: 0 }, distance, cook],
        rows: leading.map((i) => ({
          cells: [source[i] + 1, likelihoodDistances[i], cookDistances[i]],
          source: source[i],
        })),
      },
    },
  ];
}

export function followUpOn(
  subject: Subject,
  { offer, choice, state }: { offer: string; choice?: string; state: State },
  onProgress: OnProgress,
): Section[] {
  if (offer === 'laws') return [lawsSection(subject, state, onProgress)];
  if (offer === 'tests') return testSections(subject, state, onProgress);
  if (offer === 'influence') return influenceSections(subject, state, onProgress);

  const { model } = subject;
  const pair = shapePair(subject);
  if (pair && choice === pairName(subject, pair))
    return [contourSection(model, state, pair, onProgress)];
  const j = model.parameters.findIndex(({ name }) => name === choice);
  if (j < 0) throw new InputError(`There is no parameter "${choice}" to profile.`);
  // A parameter that was fixed is set free, so that its profile shows what that cost.
  const freed = {
    ...model,
    parameters: model.parameters.with(j, { ...model.parameters[j], fixed: undefined }),
  };
  if (model.parameters[j].fixed === undefined) return [profileSection(model, state, j, onProgress)];
  const { point, value } = highestPeak(freed, [state.theta]);
  return [profileSection(freed, { theta: point, logLik: value }, j, onProgress)];
}
