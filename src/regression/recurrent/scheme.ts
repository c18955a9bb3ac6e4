import { findColumn } from '../../data/dataset.ts';
import { countOf, formatCount, quote } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import type { Fitted } from '../../inference/fit.ts';
import type { Job } from '../../inference/job.ts';
import type { Section } from '../../inference/report.ts';
import { estimatesSection, normalScore, P_VALUE } from '../../inference/sections.ts';
import { given, numberSetting, SEED, textSetting } from '../../inference/settings.ts';
import { createRandom } from '../../numerics/random.ts';
import { logStudentCdf } from '../../numerics/special.ts';
import { rangeOf } from '../../numerics/statistics.ts';
import { logAdd, sum, tabulate } from '../../numerics/vector.ts';
import { likelihoodAnalyst, type Shown } from '../likelihood-analyst.ts';
import { aliasedEstimates } from '../plain-analyst.ts';
import { aliasWarnings } from '../predictor.ts';
import { checkEnoughRows, type Problem, problemOf } from '../problem.ts';
import type { Scheme } from '../scheme.ts';
import { FORMULA } from '../settings.ts';
import { ratioSections } from '../views/ratios.ts';
import { residualSections } from '../views/residuals.ts';
import { imputed, type Plan, type Pooled } from './imputation.ts';
import { type Counts, countModel, logCountChance, logCountTails, ratesAt } from './model.ts';

const TIME = textSetting('column', {
  flag: 'follow-up',
  label: 'Follow-up time',
  help: 'How long each subject was watched.',
});

const UNTIL = numberSetting(
  {
    flag: 'until',
    label: 'Planned end',
    help: 'Subjects who left before this time get their later events imputed.',
    applies: (own) => Boolean(own[TIME.flag]),
  },
  { least: 0 },
);

const TREATMENT = textSetting('column', {
  flag: 'treatment',
  label: 'Treatment column',
  help: 'A predictor that is 1 for treated subjects and 0 for the others. Its effect is tried under worse fates of the treated dropouts.',
  applies: ({ until }) => Boolean(until),
});

const IMPUTATIONS = numberSetting(
  {
    flag: 'imputations',
    label: 'Imputations',
    help: 'How many completed data sets are pooled.',
    example: '50',
    rare: true,
    applies: ({ until }) => Boolean(until),
  },
  { least: 2, most: 2000, whole: true },
);

const RATE_FACTORS = [1.05, 1.2, 1.5];
/** In multiples of the longest follow-up: imputing beyond this would be nearly all invention. */
const FURTHEST = 10;
const MOST_BARS = 40;

type CountProblem = Problem & Counts;

function countProblem(job: Job): CountProblem {
  const time = given(job.specification, TIME);
  const name = time && findColumn(job.table, time).name;
  const problem = problemOf(job, name ? [name] : []);
  const { y, frame, response } = problem;
  const rowOf = (i: number) => formatCount(frame.source[i] + 1);
  const odd = y.findIndex((n) => !Number.isInteger(n) || n < 0);
  if (odd >= 0)
    throw new InputError(
      `${quote(response)} is ${y[odd]} in row ${rowOf(odd)}. A count must be a whole number from 0.`,
    );
  const times = name ? frame.variables.get(name) : y.map(() => 1);
  if (!(times instanceof Float64Array))
    throw new InputError(`${quote(name ?? '')} is text. The follow-up time must be a number.`);
  const short = times.findIndex((value) => !(value > 0 && value < Infinity));
  if (short >= 0)
    throw new InputError(
      `The follow-up time is ${times[short]} in row ${rowOf(short)}. It must be above 0.`,
    );
  return { ...problem, times };
}

function pooledTable(
  title: string,
  caption: string,
  first: string,
  lines: [string, Pooled][],
): Section {
  return {
    tab: 'Dropout',
    title,
    caption,
    content: {
      kind: 'table',
      columns: [
        { name: first },
        { name: 'Estimate' },
        { name: 'Standard error' },
        { name: 'Degrees of freedom', decimals: 0 },
        P_VALUE,
      ],
      rows: lines.map(([name, { value, standardError, degrees }]) => ({
        cells: [
          name,
          value,
          standardError,
          degrees < Infinity ? degrees : null,
          name === 'phi'
            ? null
            : 2 * Math.exp(logStudentCdf(-Math.abs(value / standardError), Math.min(degrees, 1e6))),
        ],
      })),
    },
  };
}

function dropoutSections(
  { specification }: Job,
  problem: CountProblem,
  { theta, covariance, estimates }: Fitted,
): Section[] {
  const until = given(specification, UNTIL);
  if (until === undefined) return [];
  const longest = rangeOf(problem.times)[1];
  if (until > FURTHEST * longest)
    throw new InputError(
      `The planned end is ${until}, and nobody was followed beyond ${longest}. Give it in the units of the follow-up time.`,
    );
  if (!covariance)
    throw new InputError(
      'This fit has no standard errors, so events cannot be imputed. Simplify the model.',
    );
  const imputations = given(specification, IMPUTATIONS) ?? 50;
  const under = (after: Plan['after']) =>
    imputed(problem, theta, covariance, { until, imputations, seed: problem.seed, after });
  const usual = under((_, before) => before);
  const dropouts = problem.times.filter((time) => time < until).length;
  const all = pooledTable(
    'With the events after dropout imputed',
    `${countOf(dropouts, 'subject')} left before ${until}, and go on at their own rates. ${imputations} imputations are pooled by Rubin’s rules.`,
    'Parameter',
    usual.map((own, j) => [estimates[j].name, own]),
  );

  const treatment = given(specification, TREATMENT);
  if (!treatment) return [all];
  const { frame } = problem;
  const treated = frame.variables.get(treatment);
  const j = estimates.findIndex(({ name }) => name === treatment);
  if (
    j < 0 ||
    !(treated instanceof Float64Array) ||
    treated.some((value) => value !== 0 && value !== 1)
  )
    throw new InputError(
      `The treatment ${quote(treatment)} must be a term of the formula, with the values 0 and 1.`,
    );
  const untreated = {
    ...frame,
    variables: new Map(frame.variables).set(
      treatment,
      treated.map(() => 0),
    ),
  };
  return [
    all,
    pooledTable(
      `The effect of ${treatment}, if treated dropouts do worse`,
      'A finding that holds in every line does not rest on the dropouts.',
      'Their rate after leaving',
      [
        ['Their own', usual[j]],
        ...RATE_FACTORS.map((factor): [string, Pooled] => [
          `${factor} times their own`,
          under((_, before) => before.map((rate, row) => rate * factor ** treated[row]))[j],
        ]),
        ['That of the untreated', under((drawn) => ratesAt(problem, drawn, untreated).rates)[j]],
      ],
    ),
  ];
}

function frequencySection({ y, response }: CountProblem, means: number[], phi: number): Section {
  const x = tabulate(Math.min(MOST_BARS, rangeOf(y)[1] + 3), (n) => n);
  const fitted = x.map((n) => sum(means.map((mean) => Math.exp(logCountChance(n, mean, phi)))));
  return {
    tab: 'Fit',
    title: 'Counted and fitted frequencies',
    content: {
      kind: 'chart',
      x: { title: response },
      y: { title: 'Subjects' },
      layers: [
        {
          kind: 'bars',
          name: 'Counted',
          colour: 'faint',
          x,
          y: x.map((n) => y.filter((own) => own === n).length),
          width: 0.8,
        },
        { kind: 'line', name: 'Fitted', x, y: fitted },
      ],
    },
  };
}

function show(job: Job, problem: CountProblem, fitted: Fitted): Shown {
  const { y, frame, times, location, formula } = problem;
  const { rates, phi } = ratesAt(problem, fitted.theta, frame);
  const means = rates.map((rate, row) => rate * times[row]);
  const random = createRandom(problem.seed);
  const residuals = means.map((mean, row) => {
    const [share, logStep] = [random.uniform(), logCountChance(y[row], mean, phi)];
    return normalScore(
      logAdd(logCountTails(y[row] - 1, mean, phi)[0], Math.log(share) + logStep),
      () => logAdd(logCountTails(y[row], mean, phi)[1], Math.log1p(-share) + logStep),
    );
  });
  const estimates = [...fitted.estimates, ...aliasedEstimates([location])];
  return {
    title: 'Recurrent events',
    detail: `${formula.text}, on ${countOf(y.length, 'subject')}`,
    estimates,
    facts: [{ id: 'events', name: 'Events', value: sum(y), meaning: 'The sum of the counts.' }],
    warnings: [...aliasWarnings([location]), ...fitted.warnings],
    notes: [...problem.notes, 'Each residual is drawn at random within the step of its count.'],
    sections: [
      frequencySection(problem, means, phi),
      estimatesSection(estimates, 'The formula is for the logarithm of the rate of events.'),
      ...ratioSections(estimates, location, 'Rate ratios'),
      ...dropoutSections(job, problem, fitted),
      ...residualSections(residuals, means, frame.source),
    ],
    byRow: {
      source: frame.source,
      columns: [
        { name: 'fitted', values: means },
        { name: 'quantile_residual', values: residuals },
      ],
    },
  };
}

export const recurrent: Scheme = {
  value: 'recurrent',
  name: 'As a count of events',
  line: 'Events that recur while a subject is watched, who may drop out early: gamma-Poisson.',
  impliedBy: [TIME],
  settings: [FORMULA, TIME, UNTIL, TREATMENT, IMPUTATIONS, SEED],
  laws: [],
  analyst: likelihoodAnalyst((job) => {
    const problem = countProblem(job);
    const model = countModel(problem);
    const { source } = problem.frame;
    checkEnoughRows(model, source.length);
    return {
      model,
      source,
      size: source.length,
      seed: problem.seed,
      show: (fitted) => show(job, problem, fitted),
    };
  }),
};
