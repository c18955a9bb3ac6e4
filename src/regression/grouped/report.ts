/** What is shown of a mixed model that was fitted by maximum likelihood. */
import { countOf, listOf, quote } from '../../data/format.ts';
import type { Fitted } from '../../inference/fit.ts';
import { DIFFERENCE_STEP } from '../../inference/likelihood.ts';
import type { Estimate, Section } from '../../inference/report.ts';
import {
  estimatesSection,
  gridOver,
  histogramLayer,
  normalitySections,
  normalScore,
} from '../../inference/sections.ts';
import { waldInterval } from '../../inference/wald.ts';
import { logTotal } from '../../numerics/integration/weight-nodes.ts';
import { applied } from '../../numerics/matrix.ts';
import { logGammaCdf, logGammaTail } from '../../numerics/special.ts';
import { meanOf } from '../../numerics/statistics.ts';
import { dot, plus, sum, type Vector, zeros } from '../../numerics/vector.ts';
import type { Shown } from '../likelihood-analyst.ts';
import { aliasedEstimates, aliasWarnings } from '../views/aliases.ts';
import type { GroupLaw } from './density.ts';
import { effectDensity } from './effects.ts';
import { expectationsAt } from './influence.ts';
import { isSkewed, mixingOf } from './mixing.ts';
import { designOn, type GroupedModel } from './model.ts';
import { poolingOf } from './nested.ts';
import type { GroupedProblem } from './problem.ts';
import {
  groupColumns,
  groupTable,
  trajectorySections,
  WEIGHT,
  weightSection,
} from './trajectories.ts';

/** An effect that adds less than this share of the errors' variance to a row is as good as absent. */
const VANISHED = 1e-5;

/** β + E[b] for each coefficient that has a skewed effect, with its error by the delta method. */
function centredEstimates(
  { effectNames }: GroupedProblem,
  model: GroupedModel,
  { theta, covariance }: Fitted,
) {
  if (model.isCentred || !isSkewed(model.law)) return [];
  return effectNames.flatMap((name, j): Estimate[] => {
    const place = model.parameters.findIndex((own) => own.name === name);
    if (place < 0) return [];
    const at = (point: Vector) => point[place] + model.meanAt(point)[j];
    const slopes = theta.map((value, k) => {
      const step = DIFFERENCE_STEP * (model.parameters[k].unit ?? 1);
      return (at(theta.with(k, value + step)) - at(theta.with(k, value - step))) / (2 * step);
    });
    const error = covariance && Math.sqrt(dot(slopes, applied(covariance, slopes)));
    const estimate = {
      name: `${name}, centred`,
      group: 'Curve',
      value: at(theta),
      standardError: error || null,
      ...(error ? waldInterval(at(theta), error) : {}),
      meaning: 'With the mean of the skewed effect added: its value in the population.',
    };
    return [
      Number.isNaN(estimate.value)
        ? { ...estimate, remark: 'the tails are too heavy for a mean' }
        : estimate,
    ];
  });
}

/** Given u, u·d is χ² with n degrees of freedom, whatever the skewness. */
function distanceScore({ weights }: GroupLaw, n: number, d: number): number {
  const over = (logShare: (x: number, shape: number) => number) =>
    logTotal(weights(n, d, (u) => logShare((u * Math.max(d, 1e-12)) / 2, n / 2)));
  return normalScore(over(logGammaCdf), () => over(logGammaTail));
}

function effectSection(name: string, values: Vector, density: (b: number) => number): Section {
  const bars = histogramLayer(values);
  const x = gridOver({ ...bars, width: 2 * bars.width });
  return {
    tab: 'Groups',
    title: `Effects on ${name}`,
    caption:
      'The groups’ expected effects under their fitted law. Expected effects are drawn towards the centre.',
    content: {
      kind: 'chart',
      x: { title: `Effect on ${name}` },
      y: { title: 'Density' },
      layers: [bars, { kind: 'line', x, y: x.map(density) }],
    },
  };
}

export function groupedReport(problem: GroupedProblem, model: GroupedModel, fitted: Fitted): Shown {
  const { groups, effectNames, frame, location, unit, formula } = problem;
  const { theta } = fitted;
  const law = model.lawAt(theta);
  const beta = theta.slice(0, location.parameters.length);
  const mean = model.meanAt(theta);
  const none = zeros(mean.length);
  const centre = model.isCentred ? mean : none;
  const hasMean = mean.every(Number.isFinite);
  const toMean = hasMean ? plus(mean, centre, -1) : none;
  const expected = expectationsAt(model, theta);
  const effects = expected.map(({ b }) => plus(b, centre, -1));
  const weights = expected.map(({ u }) => u);
  const hasTails = mixingOf(model.law).shapes.length > 0;

  const { curve, Z } = model.design;
  const own = Array.from(curve(beta));
  for (const [i, { rows }] of groups.entries())
    for (const row of rows) own[row] += dot(Z[row], effects[i]);
  for (const { rows } of groups.flatMap(({ cells = [] }) => cells)) {
    const effect = poolingOf(law, rows.length) * sum(rows.map((row) => problem.y[row] - own[row]));
    for (const row of rows) own[row] += effect;
  }
  const populationOn = (design = model.design) =>
    Array.from(design.curve(beta), (value, row) => value + dot(design.Z[row], toMean));

  const estimates = [
    ...fitted.estimates.slice(0, beta.length),
    ...centredEstimates(problem, model, fitted),
    ...aliasedEstimates([location]),
    ...fitted.estimates.slice(beta.length),
  ];
  const vanished = effectNames.filter(
    (_, j) => law.D[j][j] * meanOf(Z.map((z) => z[j] ** 2)) < VANISHED * law.sigma2,
  );
  const firstRows = groups.map(({ rows }) => frame.source[rows[0]]);
  const [distances] = normalitySections(
    expected.map(({ d }, i) => distanceScore(law, groups[i].rows.length, d)),
    firstRows,
  );
  const courses = trajectorySections(problem, own, (x, grid) => [
    {
      kind: 'line',
      name: hasMean ? 'Population mean' : 'Location',
      x,
      y: populationOn(designOn({ ...problem, groups: [] }, grid)),
    },
  ]);
  const hasForms = hasTails && isSkewed(model.law);

  return {
    title: `${model.law.name} mixed model${hasForms ? ` (${model.form.toUpperCase()})` : ''}`,
    detail: `${formula.text}, on ${countOf(own.length, 'row')} in ${countOf(groups.length, 'group')}`,
    estimates,
    facts: [
      {
        id: 'groups',
        name: 'Groups',
        value: groups.length,
        meaning: `The different values of ${unit}.`,
      },
    ],
    warnings: [
      ...aliasWarnings([location]),
      ...(vanished.length > 0
        ? [
            `On a boundary: the groups do not differ in ${listOf(vanished.map(quote))}. Leave that random effect out.`,
          ]
        : []),
      ...fitted.warnings,
    ],
    notes: problem.notes,
    sections: [
      ...courses.filter(({ tab }) => tab === 'Fit'),
      estimatesSection(
        estimates,
        isSkewed(model.law) && !model.isCentred
          ? 'Skewed effects do not average zero, so compare laws by the centred terms.'
          : undefined,
      ),
      ...effectNames.map((name, j) => {
        const density = effectDensity(law, j);
        return effectSection(
          name,
          effects.map((b) => b[j]),
          (b) => density(b + centre[j]),
        );
      }),
      ...(hasTails ? [weightSection(problem, weights)] : []),
      groupTable(problem, effects, [
        ...(hasTails ? [{ ...WEIGHT, values: weights }] : []),
        {
          name: 'Distance',
          meaning: 'The squared Mahalanobis distance of its rows from the curve.',
          values: expected.map(({ d }) => d),
        },
      ]),
      { ...distances, title: 'Q-Q plot of the groups’ distances' },
      ...courses.filter(({ tab }) => tab !== 'Fit'),
    ],
    byRow: groupColumns(problem, { population: populationOn(), own, effects, weights }),
  };
}
