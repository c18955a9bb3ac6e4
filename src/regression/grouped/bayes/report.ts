/** What is shown of the posterior of a curve with random coefficients. */
import { countOf, formatCount } from '../../../data/format.ts';
import { marginalOf } from '../../../inference/bayes/chains.ts';
import {
  credible,
  mixingWarnings,
  posteriorSection,
  traceSections,
} from '../../../inference/bayes/posterior.ts';
import { criteriaOf } from '../../../inference/fit.ts';
import type { Job, OnProgress } from '../../../inference/job.ts';
import type { Report, Section } from '../../../inference/report.ts';
import { given } from '../../../inference/settings.ts';
import { deviationOf, evenlySpaced, meanOf, rangeOf } from '../../../numerics/statistics.ts';
import { tabulate, type Vector } from '../../../numerics/vector.ts';
import { typicalFrame } from '../../formula/frame.ts';
import { hasScaledPriors } from '../../method.ts';
import { aliasWarnings } from '../../views/aliases.ts';
import { type GroupedProblem, groupedProblem } from '../problem.ts';
import { DRAWS, USUAL_DRAWS } from '../settings.ts';
import {
  courseOf,
  groupColumns,
  groupTable,
  trajectorySections,
  WEIGHT,
  weightSection,
} from '../trajectories.ts';
import { drawnForecaster } from './forecast.ts';
import { populationLayers, predictionSections, predictionsOn } from './predictions.ts';
import { CHAINS, type Draw, type Posterior, samplePosterior } from './sample.ts';

interface Quantity {
  name: string;
  group: string;
  meaning?: string;
  of(draw: Draw): number;
}

function parametersOf({ location, effectNames }: GroupedProblem, { model }: Posterior): Quantity[] {
  const group = 'Groups';
  const spreads = effectNames.flatMap((name, j) =>
    tabulate(
      j + 1,
      (k): Quantity => ({
        name: `D${k + 1}${j + 1}`,
        group,
        meaning:
          k === j
            ? `The squared scale of ${name} between groups.`
            : `How ${effectNames[k]} and ${name} go together.`,
        of: ({ Gamma, Delta }) => Gamma[j][k] + Delta[j] * Delta[k],
      }),
    ),
  );
  const skews = effectNames.map(
    (name, j): Quantity => ({
      name: `Delta${j + 1}`,
      group,
      meaning: `The skewness of ${name} between groups, in its own units.`,
      of: ({ Delta }) => Delta[j],
    }),
  );
  return [
    ...location.parameters.map(
      ({ name }, j): Quantity => ({ name, group: 'Curve', of: ({ beta }) => beta[j] }),
    ),
    { name: 'sigma2e', group: 'Errors', of: ({ sigma2 }) => sigma2 },
    ...spreads,
    ...(model.hasSkew ? skews : []),
    ...(model.hasTails ? [{ name: 'nu', group, of: ({ nu }: Draw) => nu }] : []),
  ];
}

/** If the curve is a parabola in its course, the place of its top or bottom: −β₂/(2β₃), however it is written. */
function vertexOf(problem: GroupedProblem, beta: Vector): Quantity[] {
  const course = courseOf(problem);
  if (!course || problem.formula.text.includes(`factor(${course.name})`)) return [];
  const x = evenlySpaced(...rangeOf(course.values), 5);
  const { values } = problem.location.on(typicalFrame(problem.frame, course.name, x));
  const bendAt = (heights: Float64Array, i: number) =>
    heights[i - 1] - 2 * heights[i] + heights[i + 1];
  const heights = values(beta);
  const [first, ...others] = [1, 2, 3].map((i) => bendAt(heights, i));
  const isBent = Math.abs(first) > 1e-9 * Math.max(...heights.map(Math.abs));
  if (!isBent || !others.every((bend) => Math.abs(bend / first - 1) < 1e-6)) return [];
  return [
    {
      name: `${course.name} at the ${first < 0 ? 'peak' : 'trough'}`,
      group: 'Curve',
      meaning: 'Where the population’s curve turns, such as the best dose.',
      of(draw) {
        const own = values(draw.beta);
        return x[2] - ((x[1] - x[0]) * (own[3] - own[1])) / (2 * bendAt(own, 2));
      },
    },
  ];
}

export function posteriorReport(job: Job, onProgress: OnProgress): Report {
  const problem = groupedProblem(job);
  const { y, groups, location, frame, formula, chosenLaw } = problem;
  const sweeps = given(job.specification, DRAWS) ?? USUAL_DRAWS;
  const isScaled = hasScaledPriors(job.specification);
  const posterior = samplePosterior(problem, { sweeps, isScaled }, onProgress);
  const { own, deviations, effects, weights, model } = posterior;
  const draws = posterior.chains.flat();
  const beta = location.parameters.map((_, j) => meanOf(draws.map((draw) => draw.beta[j])));

  const parameters = parametersOf(problem, posterior);
  const sampled = [...parameters, ...vertexOf(problem, beta)].map(({ of, ...named }, j) => {
    const chains = posterior.chains.map((chain) => chain.map(of));
    const marginal = marginalOf(chains);
    // A vertex is a ratio, which has no mean.
    const value = j < parameters.length ? meanOf(chains.flat()) : marginal.median;
    return { ...named, chains, value, ...marginal };
  });
  const deviances = draws.map(({ deviance }) => deviance);
  const criteria = criteriaOf(-meanOf(deviances) / 2, parameters.length, y.length);
  const mixing = mixingWarnings(sampled);
  const course = courseOf(problem);
  const predictions: Section[] = [];
  const courses = trajectorySections(problem, own, (x, grid) => {
    const predicted = predictionsOn(problem, posterior, grid);
    if (course) predictions.push(...predictionSections(problem, course, x, predicted));
    return populationLayers(x, predicted.population);
  });
  const population = location.on(frame).values(beta);
  const { source, columns } = groupColumns(problem, { population, own, effects, weights });

  return {
    title: `${chosenLaw.name} mixed model, Bayesian`,
    detail: `${formula.text}, on ${countOf(y.length, 'row')} in ${countOf(groups.length, 'group')}`,
    rows: y.length,
    ...criteria,
    converged: mixing.length === 0,
    estimates: sampled.map(({ name, group, meaning, value, ...marginal }) => ({
      name,
      group,
      meaning,
      value,
      ...credible(marginal),
    })),
    facts: [
      {
        id: 'dic',
        name: 'DIC',
        value: meanOf(deviances) + deviationOf(deviances) ** 2 / 2,
        meaning: 'The mean deviance plus half its variance. Lower is better.',
      },
      {
        id: 'eaic',
        name: 'EAIC',
        value: criteria.aic,
        meaning: 'The mean deviance, plus 2 for each parameter.',
      },
      {
        id: 'ebic',
        name: 'EBIC',
        value: criteria.bic,
        meaning: 'The mean deviance, plus log(rows) for each parameter.',
      },
    ],
    warnings: [...aliasWarnings([location]), ...mixing],
    notes: [
      ...problem.notes,
      `Estimates are posterior means and standard deviations, from ${formatCount(sweeps)} sweeps in ${CHAINS} chains.`,
      'The deviance is conditional on the groups’ effects, so the log-likelihood and the criteria do not compare with those of a fit by maximum likelihood.',
    ],
    sections: [
      ...courses.filter(({ tab }) => tab === 'Fit'),
      posteriorSection(
        sampled,
        'The effects are centred, so the curve’s coefficients are their means over groups.',
      ),
      ...predictions,
      ...(model.hasTails ? [weightSection(problem, weights)] : []),
      groupTable(problem, effects, model.hasTails ? [{ ...WEIGHT, values: weights }] : []),
      ...courses.filter(({ tab }) => tab !== 'Fit'),
      ...sampled.flatMap(traceSections),
    ],
    offers: [],
    forecasters: [drawnForecaster(problem, posterior)],
    byRow: { source, columns: [...columns, { name: 'fitted_in_group_sd', values: deviations }] },
    state: null,
  };
}
