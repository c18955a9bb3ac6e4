/** How much the answer depends on ρ, and on the law. */
import { formatNumber } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import type { Law } from '../../families/laws/law.ts';
import { lawOf } from '../../families/laws/registry.ts';
import { criteriaOf, highestPeak } from '../../inference/fit.ts';
import type { State } from '../../inference/follow-ups/subject.ts';
import type { OnProgress } from '../../inference/job.ts';
import { freeCount, freeing, valuesAt } from '../../inference/likelihood.ts';
import { bestGiven } from '../../inference/profile.ts';
import type { Cell, Section } from '../../inference/report.ts';
import { chiSquareTail } from '../../numerics/special.ts';
import { tabulate } from '../../numerics/vector.ts';
import { RHO, type SelectedModel } from './model.ts';
import type { SelectedProblem } from './problem.ts';
import type { TwoSteps } from './two-step.ts';

const COMPARED = ['normal', 't', 'skew-normal', 'skew-t', 'sinh-arcsinh'];
const GRID = tabulate(13, (i) => 0.15 * (i - 6));

const placeOf = ({ parameters }: SelectedModel, wanted: string | undefined) =>
  parameters.findIndex(({ name }) => name === wanted);

export function correlationSections(
  model: SelectedModel,
  fitted: State,
  coefficient: string | undefined,
  onProgress: OnProgress,
): Section[] {
  const j = placeOf(model, RHO.name);
  const k = placeOf(model, coefficient);
  if (k < 0) throw new InputError(`There is no coefficient "${coefficient}".`);
  // A rho that was fixed is set free, so that the test is against the true maximum.
  const peak =
    model.parameters[j].fixed === undefined
      ? undefined
      : highestPeak(freeing(model, j), [fitted.theta, ...model.starts(1)]);
  const state = peak ? { theta: peak.point, logLik: peak.value } : fitted;
  const best = RHO.link.value(state.theta[j]);
  let done = 0;
  const [below, above] = [
    GRID.filter((rho) => rho < best).reverse(),
    GRID.filter((rho) => rho >= best),
  ].map((side) => {
    let near = state.theta;
    return side.map((rho) => {
      const point = bestGiven(model, near.with(j, RHO.link.coordinate(rho)), [j]);
      if (Number.isFinite(point.logLik)) near = point.theta;
      onProgress(++done / GRID.length);
      return { rho, ...point };
    });
  });
  const points = [...below.reverse(), { rho: best, ...state }, ...above].filter(({ logLik }) =>
    Number.isFinite(logLik),
  );
  const statistic = Math.max(
    0,
    2 * (state.logLik - (points.find(({ rho }) => rho === 0)?.logLik ?? Number.NaN)),
  );
  const x = points.map(({ rho }) => rho);
  const chart = (title: string, y: number[]): Section['content'] => ({
    kind: 'chart',
    x: { title: 'rho, held fixed' },
    y: { title },
    layers: [
      { kind: 'rule', x: best, colour: 'faint' },
      { kind: 'line', x, y },
      { kind: 'points', x, y },
    ],
  });
  return [
    {
      tab: 'Selection',
      title: 'Profile likelihood of rho',
      caption: `The likelihood-ratio test of no bias, rho = 0, gives ${statistic.toFixed(2)}, with p = ${formatNumber(chiSquareTail(statistic, 1), 2)}.`,
      content: chart(
        'Log-likelihood, less its maximum',
        points.map(({ logLik }) => logLik - state.logLik),
      ),
    },
    {
      tab: 'Selection',
      title: `${coefficient} against rho`,
      caption:
        'What the coefficient would be, if the selection were more or less tied to the response.',
      content: chart(
        coefficient ?? '',
        points.map(({ theta }) => theta[k]),
      ),
    },
  ];
}

export function comparisonSection(
  problem: SelectedProblem,
  steps: TwoSteps,
  under: (law: Law) => SelectedModel,
  onProgress: OnProgress,
): Section {
  const { location, y, everyone, seed } = problem;
  const count = location.parameters.length;
  const fits = COMPARED.map(lawOf).map((law, i) => {
    onProgress(i / COMPARED.length);
    const model = under(law);
    const { point, value } = highestPeak(model, model.starts(seed));
    const { aic } = criteriaOf(value, freeCount(model), everyone.source.length);
    return {
      name: law.name,
      cells: [
        ...point.slice(0, count),
        valuesAt(model, point)[placeOf(model, RHO.name)],
        aic.toFixed(1),
      ],
    };
  });
  const columns: { name: string; cells: Cell[] }[] = [
    { name: 'Selected rows alone', cells: [...location.nearest(y), null, null] },
    {
      name: 'Two steps',
      cells: [...steps.coefficients.slice(0, count), steps.correlations[0], null],
    },
    ...fits,
  ];
  return {
    tab: 'Compare',
    title: 'The coefficients under each method',
    caption:
      'The first column is least squares, with no correction. A skewed law’s intercept is not a mean, and rho depends on the law.',
    content: {
      kind: 'table',
      columns: [{ name: 'Parameter' }, ...columns.map(({ name }) => ({ name }))],
      rows: [...location.parameters.map(({ name }) => name), 'rho', 'AIC'].map((name, j) => ({
        cells: [name, ...columns.map(({ cells }) => cells[j])],
      })),
    },
  };
}
