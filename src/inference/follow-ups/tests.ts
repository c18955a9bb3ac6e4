/** Tests of each term, and against simpler laws. */
import { formatCount } from '../../data/format.ts';
import { unlessRefused } from '../../data/input-error.ts';
import { chiSquareTail, fTail } from '../../numerics/special.ts';
import type { Vector } from '../../numerics/vector.ts';
import { highestPeak } from '../fit.ts';
import { excess, residualDegrees } from '../intervals.ts';
import type { OnProgress } from '../job.ts';
import { freeCount, holding, type Parameter } from '../likelihood.ts';
import type { Section, TableContent } from '../report.ts';
import { P_VALUE } from '../sections.ts';
import type { Startable, State, Subject } from './subject.ts';

interface Comparison {
  name: string;
  /** Of the simpler model, and of the one that it is compared with. */
  logLik: number;
  fuller: number;
  degrees: number;
  /** Given where the test allows for a small sample. */
  small?: { f: number; p: number };
}

const SMALL_SAMPLE_COLUMNS = [
  {
    name: 'F',
    meaning: 'The loss for each degree of freedom, over the residual variance of the whole model.',
  },
  {
    name: 'Large-sample p',
    meaning: 'From the statistic and χ². It is too small in a small sample.',
  },
];

function testTable(first: string, comparisons: Comparison[]): TableContent {
  const hasF = comparisons.some(({ small }) => small);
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
        name: 'Change in AIC',
        decimals: 1,
        meaning: 'Negative where the simpler model is the better by AIC.',
      },
      ...(hasF ? SMALL_SAMPLE_COLUMNS : []),
    ],
    rows: comparisons.map(({ name, logLik, fuller, degrees, small }) => {
      const statistic = Math.max(0, 2 * (fuller - logLik));
      const p = chiSquareTail(statistic, degrees);
      const change = statistic - 2 * degrees;
      const further = hasF ? [small?.f ?? null, p] : [];
      return { cells: [name, logLik, statistic, degrees, small?.p ?? p, change, ...further] };
    }),
  };
}

/** Whether `outer` belongs to an interaction that has all the variables of the term of `inner`. */
function contains(outer: Parameter, { group, variables = [] }: Parameter): boolean {
  const own = outer.variables ?? [];
  return (
    outer.group === group &&
    variables.length > 0 &&
    own.length > variables.length &&
    variables.every((variable) => own.includes(variable))
  );
}

/**
 * A term is tested among those that do not contain it (Nelder, 1977). Beside its interactions, its coefficients
 * describe only the baseline level of the other factor, or the origin of the other column.
 */
function termTest({ model, seed }: Subject, state: State, name: string): Comparison | undefined {
  const { parameters, sample } = model;
  const free = [...parameters.keys()].filter((j) => parameters[j].fixed === undefined);
  const places = free.filter((j) => parameters[j].term === name);
  const above = free.filter((j) => contains(parameters[j], parameters[places[0]]));
  const without = (dropped: number[]) =>
    bestOf(holding(model, new Map(dropped.map((j) => [j, 0]))), () => [
      state.theta,
      ...model.starts(seed).slice(0, 2),
    ]);
  const fuller = above.length > 0 ? without(above) : state.logLik;
  const logLik = without([...above, ...places]);
  if (logLik === undefined || fuller === undefined) return undefined;

  const degrees = places.length;
  const residual = residualDegrees(model);
  if (!sample || !residual || places[0] >= sample.curveParameters)
    return { name, logLik, fuller, degrees };
  const [smaller, larger] = [logLik, fuller].map((own) => excess(state.logLik - own, sample.rows));
  const f = (Math.max(0, smaller - larger) * residual) / degrees;
  return { name, logLik, fuller, degrees, small: { f, p: fTail(f, degrees, residual) } };
}

function termsCaption(model: Startable, comparisons: Comparison[]): string {
  const residual = formatCount(residualDegrees(model) ?? 0);
  const kind = model.sample?.isNormal ? 'F tests' : 'Likelihood ratios, as approximate F tests,';
  const tests = comparisons.some(({ small }) => small)
    ? `${kind} of dropping each term. The residual degrees of freedom are ${residual}.`
    : 'Likelihood-ratio tests of dropping each term.';
  return `${tests} A term is tested without the interactions that contain it.`;
}

/** Undefined if the simpler model cannot be fitted, as a curve may not without one of its parameters. */
function bestOf(model: Startable, starts: () => Vector[]): number | undefined {
  return unlessRefused(() => highestPeak(model, starts()).value);
}

/** The simpler model with all that is fixed in the fuller one. If it lacks such a parameter, it is no special case. */
function nestedIn(fuller: Startable, simpler: Startable): Startable | undefined {
  const held = new Map<number, number>();
  for (const { name, fixed } of fuller.parameters) {
    if (fixed === undefined) continue;
    const place = simpler.parameters.findIndex((own) => own.name === name);
    if (place < 0) return undefined;
    held.set(place, fixed);
  }
  return holding(simpler, held);
}

export function testSections(subject: Subject, state: State, onProgress: OnProgress): Section[] {
  const { model, law, laws = [], under = () => model, seed } = subject;
  const { parameters } = model;
  const tested = parameters.filter(
    ({ term, spread, fixed }) => term && spread !== 0 && fixed === undefined,
  );
  const terms = [...new Set(tested.map(({ term }) => term ?? ''))];
  const simpler = laws.filter(({ id }) => law?.contains?.includes(id));
  let done = 0;
  const tick = () => onProgress(++done / (terms.length + simpler.length));

  const dropped = terms.flatMap((name) => {
    tick();
    return termTest(subject, state, name) ?? [];
  });
  const nested = simpler.flatMap((other) => {
    tick();
    const smaller = unlessRefused(() => nestedIn(model, under(other)));
    if (!smaller) return [];
    const logLik = bestOf(smaller, () => smaller.starts(seed));
    const degrees = freeCount(model) - freeCount(smaller);
    return logLik === undefined || degrees <= 0
      ? []
      : { name: other.name, logLik, fuller: state.logLik, degrees };
  });

  const sections: Section[] = [
    {
      tab: 'Tests',
      title: 'Without each term',
      caption: termsCaption(model, dropped),
      content: testTable('Term', dropped),
    },
    {
      tab: 'Tests',
      title: 'Against simpler laws',
      caption:
        'Where the simpler law lies on a boundary, as normal tails do, the p-value is too large.',
      content: testTable('Law', nested),
    },
  ];
  const filled = sections.filter(
    ({ content }) => content.kind === 'table' && content.rows.length > 0,
  );
  return filled.length > 0
    ? filled
    : [{ ...sections[0], caption: 'This model has no term or shape to test.' }];
}
