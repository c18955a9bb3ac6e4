/** The estimates with the events after dropout imputed, also under worse fates of the treated dropouts. */
import { countOf, quote } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import type { Fitted } from '../../inference/fit.ts';
import { type Pooled, pooledContent, resampledFits } from '../../inference/imputation.ts';
import type { Job } from '../../inference/job.ts';
import type { Section } from '../../inference/report.ts';
import { given } from '../../inference/settings.ts';
import { drawNormal } from '../../numerics/distributions/multivariate.ts';
import { rangeOf } from '../../numerics/statistics.ts';
import { imputed, type Plan } from './imputation.ts';
import { countModel, ratesAt } from './model.ts';
import type { CountProblem } from './problem.ts';
import { IMPUTATIONS, IMPUTE_BY, TREATMENT, UNTIL, USUAL_IMPUTATIONS } from './settings.ts';

const RATE_FACTORS = [1.05, 1.2, 1.5];
/** In multiples of the longest follow-up: imputing beyond this would be nearly all invention. */
const FURTHEST = 10;

function pooledTable(
  title: string,
  caption: string,
  first: string,
  lines: [string, Pooled][],
): Section {
  return { tab: 'Dropout', title, caption, content: pooledContent(first, lines, ['phi']) };
}

export function dropoutSections(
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
  const { seed } = problem;
  const replicates = given(specification, IMPUTATIONS) ?? USUAL_IMPUTATIONS;
  const resampled =
    given(specification, IMPUTE_BY) === 'bootstrap'
      ? resampledFits(countModel(problem), theta, { replicates, seed })
      : undefined;
  const imputations = resampled?.draws.length ?? replicates;
  const draw: Plan['draw'] = (m, random) =>
    resampled?.draws[m] ?? drawNormal({ mean: theta, covariance }, random);
  const under = (after: Plan['after']) =>
    imputed(problem, theta, { until, imputations, seed, draw, after });
  const usual = under((_, before) => before);
  const dropouts = problem.times.filter((time) => time < until).length;
  const all = pooledTable(
    'With the events after dropout imputed',
    `${countOf(dropouts, 'subject')} left before ${until}, and go on at their own rates. ${imputations} imputations are pooled by Rubin’s rules.${resampled?.remark ?? ''}`,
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
