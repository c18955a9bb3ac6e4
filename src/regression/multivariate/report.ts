/** What is shown of the posterior of several responses with skew-normal errors. */
import { countOf, formatCount, listOf } from '../../data/format.ts';
import { credible } from '../../inference/bayes/posterior.ts';
import { criteriaOf } from '../../inference/fit.ts';
import type { Job, OnProgress } from '../../inference/job.ts';
import type { Report, Section } from '../../inference/report.ts';
import { normalitySections, normalScore } from '../../inference/sections.ts';
import { particleLength } from '../../inference/skew-normal/particle.ts';
import {
  correlationOf,
  deltaOf,
  fromPsi,
  logDensityOf,
  marginOf,
  omegaOf,
  type SkewNormal,
} from '../../inference/skew-normal/skew-normal.ts';
import { applied, inverted, pairsAmong, transposed, weightedSum } from '../../numerics/matrix.ts';
import { weightedQuantiles } from '../../numerics/sampling/weighted-draws.ts';
import { logGammaCdf, logGammaTail } from '../../numerics/special.ts';
import { evenlySpaced, quantilesOf } from '../../numerics/statistics.ts';
import { dot, sum, type Vector, zeros } from '../../numerics/vector.ts';
import { residualsAt } from '../curve/residuals.ts';
import type { Problem } from '../problem.ts';
import { aliasWarnings } from '../views/aliases.ts';
import { rangeAround } from '../views/curve.ts';
import { marginForecasters } from './forecast.ts';
import { type Draw, drawPosterior, responseProblems } from './posterior.ts';

const LEAST_EFFECTIVE = 200;
const MEAN_OF_HALF_NORMAL = Math.sqrt(2 / Math.PI);

interface Quantity {
  name: string;
  group: string;
  meaning?: string;
  of(draw: Draw): number;
}

function quantitiesOf(problems: Problem[]): Quantity[] {
  const ofResponses = problems.flatMap(({ response, location }, j) =>
    [
      ...location.parameters.map(({ name }, k) => ({
        name,
        of: ({ coefficients }: Draw) => coefficients[j][k],
      })),
      {
        name: '(Intercept), centred',
        meaning: 'With the mean of the skewed error added.',
        of: ({ coefficients, errors }: Draw) =>
          coefficients[j][0] + MEAN_OF_HALF_NORMAL * errors.psi[j],
      },
      {
        name: 'omega',
        meaning: 'The scale of the errors.',
        of: ({ errors }: Draw) => omegaOf(errors)[j],
      },
      {
        name: 'psi',
        meaning: 'The skewness, in the response’s units.',
        of: ({ errors }: Draw) => errors.psi[j],
      },
      {
        name: 'delta',
        meaning: 'The skewness, from −1 to 1.',
        of: ({ errors }: Draw) => deltaOf(errors)[j],
      },
    ].map((own) => ({ ...own, name: `${response}.${own.name}`, group: response })),
  );
  const correlations = pairsAmong(problems.length).map(([j, k]) => ({
    name: `rho${j + 1}${k + 1}`,
    group: 'Correlation',
    meaning: `Between the errors of ${problems[j].response} and ${problems[k].response}, in the scale matrix.`,
    of: ({ errors }: Draw) => correlationOf(errors)[j][k],
  }));
  return [...ofResponses, ...correlations];
}

function contourSection(
  problems: Problem[],
  errors: SkewNormal,
  residuals: Vector[],
  pair: number[],
): Section {
  const logDensity = logDensityOf(marginOf(errors, pair));
  const [across, up] = pair.map((j) => residuals[j]);
  const [first, second] = pair.map((j) => problems[j].response);
  const [x, y] = [across, up].map((values) => evenlySpaced(...rangeAround(values), 60));
  const levels = quantilesOf(
    across.map((value, row) => logDensity([value, up[row]])),
    [0.05, 0.2, 0.5],
  );
  const heights = x.map((a) => y.map((b) => Math.max(logDensity([a, b]), levels[0] - 20)));
  return {
    tab: 'Fit',
    title: `Errors of ${second} against those of ${first}`,
    caption: 'The fitted density’s contours around 50%, 80% and 95% of the rows.',
    content: {
      kind: 'chart',
      x: { title: `${first}, less its curve` },
      y: { title: `${second}, less its curve` },
      layers: [
        { kind: 'contours', x, y, heights, levels },
        { kind: 'points', colour: 'ink', x: across, y: up, source: problems[0].frame.source },
      ],
    },
  };
}

export function multivariateReport(job: Job, onProgress: OnProgress): Report {
  const problems = responseProblems(job);
  const [{ frame, location, formula, notes }] = problems;
  const p = problems.length;
  const { draws, weights, evidence } = drawPosterior(problems, job, onProgress);
  const summaries = quantitiesOf(problems).map(({ of, ...named }) => {
    const values = draws.map(of);
    const value = dot(values, weights);
    const deviation = Math.sqrt(
      dot(
        values.map((own) => (own - value) ** 2),
        weights,
      ),
    );
    const [lower, median, upper] = weightedQuantiles(values, weights, [0.025, 0.5, 0.975]);
    return { ...named, value, median, ...credible({ deviation, interval: [lower, upper] }) };
  });

  const averaged = (of: (draw: Draw) => Vector[]) => weightedSum(draws.map(of), weights);
  const coefficients = problems.map((_, j) =>
    location.parameters.map((_, k) =>
      dot(
        draws.map((draw) => draw.coefficients[j][k]),
        weights,
      ),
    ),
  );
  const psi = problems.map((_, j) =>
    dot(
      draws.map((draw) => draw.errors.psi[j]),
      weights,
    ),
  );
  const errors = fromPsi(
    zeros(p),
    averaged((draw) => draw.errors.sigma),
    psi,
  );
  const residuals = problems.map((own, j) => Array.from(residualsAt(own, coefficients[j])));
  const rows = transposed(residuals);
  const precision = inverted(errors.sigma);
  // Whatever the skewness, the squared distance is χ² with p degrees of freedom.
  const distances = rows.map((row) => dot(row, applied(precision, row)));
  const [distancePlot] = normalitySections(
    distances.map((d) => normalScore(logGammaCdf(d / 2, p / 2), () => logGammaTail(d / 2, p / 2))),
    frame.source,
  );
  const effective = Math.round(evidence.ess);
  const converged = effective >= LEAST_EFFECTIVE;
  const interval = 'The parameter lies between the two ends with 95% posterior probability.';

  return {
    title: 'Multivariate skew-normal regression, Bayesian',
    detail: `${formula.text}, with ${listOf(problems.slice(1).map(({ response }) => response))}, on ${countOf(rows.length, 'row')}`,
    rows: rows.length,
    ...criteriaOf(
      sum(rows.map(logDensityOf(errors))),
      particleLength(p, location.parameters.length - 1),
      rows.length,
    ),
    converged,
    estimates: summaries.map(({ median: _, ...estimate }) => estimate),
    facts: [
      {
        id: 'logB10',
        name: 'Log Bayes factor',
        value: evidence.logB10,
        decimals: 2,
        meaning: 'For skew-normal against normal errors. Above 3 the evidence is strong.',
      },
      {
        id: 'logB10Error',
        name: 'Its sampling error',
        value: evidence.standardError,
        decimals: 2,
        meaning: 'How far another seed would move it.',
      },
      {
        id: 'effectiveDraws',
        name: 'Effective draws',
        value: effective,
        meaning: 'How many independent draws the particles are worth.',
      },
    ],
    warnings: [
      ...aliasWarnings([location]),
      ...(converged
        ? []
        : [
            `The particles are worth only ${countOf(effective, 'draw')}, so do not rely on this posterior. Ask for more draws, or leave out a response or a predictor.`,
          ]),
    ],
    notes: [
      ...notes,
      `Estimates are posterior means and standard deviations, from ${formatCount(evidence.particles)} weighted particles. The curves and the log-likelihood are at those means.`,
    ],
    sections: [
      ...pairsAmong(p).map((pair) => contourSection(problems, errors, residuals, pair)),
      {
        tab: 'Estimates',
        title: 'Posterior',
        caption:
          'Skewed errors do not average zero, so compare the centred intercepts with least squares.',
        content: {
          kind: 'table',
          columns: [
            { name: 'Parameter' },
            { name: 'Mean' },
            { name: 'Median' },
            { name: 'Standard deviation' },
            { name: '2.5%', meaning: interval },
            { name: '97.5%', meaning: interval },
          ],
          rows: summaries.map((own) => ({
            cells: [own.name, own.value, own.median, own.standardError, own.lower, own.upper],
          })),
        },
      },
      { ...distancePlot, title: 'Q-Q plot of the rows’ distances' },
    ],
    offers: [],
    forecasters: marginForecasters(problems, draws, weights),
    byRow: {
      source: frame.source,
      columns: [
        ...problems.map(({ response, y }, j) => ({
          name: `fitted_${response}`,
          values: residuals[j].map(
            (residual, row) => y[row] - residual + MEAN_OF_HALF_NORMAL * psi[j],
          ),
        })),
        { name: 'distance', values: distances },
      ],
    },
    state: null,
  };
}
