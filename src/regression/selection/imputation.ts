/**
 * Fills in the responses that were not recorded. Each imputation takes θ from a fit to a resample of the rows, as
 * Ogundimu (2013, section 7.3.4) does for counts, and draws each response given the hurdles that its row failed.
 */
import { countOf } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import type { Table } from '../../data/table.ts';
import { type Pooled, pooled, pooledContent, resampledFits } from '../../inference/imputation.ts';
import type { Section } from '../../inference/report.ts';
import { histogramLayer } from '../../inference/sections.ts';
import { crossProducts, decompose, inner } from '../../numerics/least-squares.ts';
import { diagonalOf, inverted } from '../../numerics/matrix.ts';
import { createRandom, type Random } from '../../numerics/random.ts';
import { deviationOf, meanOf } from '../../numerics/statistics.ts';
import { logAdd, type Vector, zeros } from '../../numerics/vector.ts';
import { type Frame, frameOf, wholeRows } from '../formula/frame.ts';
import type { Shown } from '../likelihood-analyst.ts';
import { logMassIn } from '../limits/interval.ts';
import { isLinear } from '../predictors/predictor.ts';
import type { Joint, Passed, SelectedModel } from './model.ts';
import type { SelectedProblem } from './problem.ts';

const MOST_TRIES = 2000;

/**
 * Draws from the law of everyone, and keeps a draw with its chance of ending in this cell. Where the cell is too
 * rare for that, one of the draws is taken in proportion to those chances.
 */
export function drawUnseen(joint: Joint, row: number, passed: Passed, random: Random): number {
  const law = joint.lawOf(row);
  const { standard, mu, sigma, m } = law;
  const window = joint.windowOf(law);
  const isCut = window.some(Number.isFinite);
  const logMass = logMassIn(standard, window);
  const below = Math.exp(logMassIn(standard, [-Infinity, window[0]])) || 0;
  const logInCell = joint.densityIn(passed);
  let kept = Number.NaN;
  let logTotal = -Infinity;
  for (let tries = 0; tries < MOST_TRIES; tries++) {
    const z = isCut
      ? standard.quantile(below + Math.exp(logMass) * random.uniform())
      : standard.draw(random);
    const logChance = logInCell(z, joint.hurdlesOf(row), window) - standard.logDensity(z) + logMass;
    if (!Number.isFinite(logChance)) continue;
    if (Math.log(random.uniform()) < logChance) return mu + sigma * (z - m);
    logTotal = logAdd(logTotal, logChance);
    if (Math.log(random.uniform()) < logChance - logTotal) kept = mu + sigma * (z - m);
  }
  if (!Number.isNaN(kept)) return kept;
  throw new InputError(
    'Under a resample’s fit an unselected row is impossible, so it cannot be imputed. Simplify the selection formula.',
  );
}

const meanWithError = (values: ArrayLike<number>) => [
  meanOf(values),
  deviationOf(values) / Math.sqrt(values.length),
];

/** Each coefficient and its standard error. */
function leastSquaresOn({ location }: SelectedProblem, rows: Frame): (y: Vector) => Vector[] {
  if (!isLinear(location)) return () => [];
  const bound = location.on(rows);
  const origin = zeros(location.parameters.length);
  const [offset, columns] = [bound.values(origin), bound.jacobian(origin)];
  const { solve } = decompose(columns);
  const spreads = diagonalOf(inverted(crossProducts(columns)));
  return (y) => {
    const { coefficients, residuals } = solve(offset.map((known, row) => y[row] - known));
    const variance = inner(residuals, residuals) / (y.length - columns.length);
    return coefficients.map((value, j) => [value, Math.sqrt(variance * spreads[j])]);
  };
}

export function withImputations(
  shown: Shown,
  problem: SelectedProblem,
  model: SelectedModel,
  { theta, table, imputations }: { theta: Vector; table: Table; imputations: number },
): Shown {
  const { everyone, hurdles, variables, location, response, y, seed } = problem;
  const known = new Set(wholeRows(table, variables, everyone.source));
  // The selected rows come first, and all of them are known.
  const places = [...everyone.source.keys()].filter((place) => known.has(everyone.source[place]));
  const unseen = places.slice(y.length);
  if (unseen.length < 2)
    throw new InputError(
      'The unselected rows lack the predictors of the main formula, so their responses cannot be imputed. Leave out a predictor with missing cells.',
    );
  const rows = frameOf(table, [...variables, ...everyone.variables.keys()], [...known]);
  const { draws, remark } = resampledFits(model, theta, { replicates: imputations, seed });
  const completed = draws.map((drawn, m) => {
    const joint = model.at(drawn, rows);
    const random = createRandom(seed, m);
    const cellOf = (place: number) => hurdles.map(({ passed }) => passed[place]);
    return [
      ...y,
      ...unseen.map((place, i) => drawUnseen(joint, y.length + i, cellOf(place), random)),
    ];
  });

  const leastSquares = leastSquaresOn(problem, rows);
  const analyses = completed.map((all) => [
    meanWithError(all),
    meanWithError(all.slice(y.length)),
    ...leastSquares(all),
  ]);
  const means = ['Mean of everyone', 'Mean of the unselected'];
  const names = [...means, ...location.parameters.map(({ name }) => name)];
  const lines = analyses[0].map((_, j): [string, Pooled] => [
    names[j],
    pooled(
      analyses.map((own) => own[j][0]),
      analyses.map((own) => own[j][1]),
    ),
  ]);
  const imputed = histogramLayer(completed.flatMap((all) => all.slice(y.length)));
  const sections: Section[] = [
    {
      tab: 'Imputation',
      title: `${response}, recorded and imputed`,
      caption:
        'The unselected rows differ from the others through their predictors, and through rho.',
      content: {
        kind: 'chart',
        x: { title: response },
        y: { title: 'Density' },
        layers: [
          { ...histogramLayer(y), name: 'Recorded' },
          { kind: 'line', name: 'Imputed', colour: 2, x: imputed.x, y: imputed.y },
        ],
      },
    },
    {
      tab: 'Imputation',
      title: 'With the unselected responses imputed',
      caption: `${draws.length} imputations of ${countOf(unseen.length, 'row')} are pooled by Rubin’s rules. Any coefficients are by least squares on the completed rows.${remark}`,
      content: pooledContent('Figure', lines, means),
    },
  ];
  const columns = completed.map((all, m) => {
    const values = everyone.source.map(() => Number.NaN);
    for (const [i, place] of places.entries()) values[place] = all[i];
    return { name: `imputed_${m + 1}`, values };
  });
  const lost = everyone.source.length - places.length;
  return {
    ...shown,
    notes: [
      ...shown.notes,
      ...(lost > 0
        ? [`Imputed nothing for ${countOf(lost, 'row')} with a missing predictor.`]
        : []),
    ],
    sections: [...shown.sections, ...sections],
    byRow: { ...shown.byRow, columns: [...shown.byRow.columns, ...columns] },
  };
}
