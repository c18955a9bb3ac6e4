/** Orders compared by BIC on the same steps, beside the sequential test M(i) of Liu and others (2020). */
import { normal } from '../../families/laws/normal.ts';
import { criteriaOf } from '../../inference/fit.ts';
import type { OnProgress } from '../../inference/job.ts';
import { freeCount, objectiveOf } from '../../inference/likelihood.ts';
import type { Section } from '../../inference/report.ts';
import { P_VALUE } from '../../inference/sections.ts';
import { decompose, inner } from '../../numerics/least-squares.ts';
import { maximise } from '../../numerics/optimisation/optimise.ts';
import { chiSquareTail } from '../../numerics/special.ts';
import { indexOfMax, tabulate } from '../../numerics/vector.ts';
import { type Season, waveColumns } from '../input/season.ts';
import { autoregressionOf, type Form, leastSteps, usableSteps } from './model.ts';

const USUAL_MOST = 8;
/** In a longer series the orders are compared under the normal law, which takes no search. */
const LONG = 3000;

/** vᵢ = RSSᵢ/(T − 2i − 1), on T − i steps. */
function residualVariance(
  y: Float64Array,
  steps: number[],
  order: number,
  hasIntercept: boolean,
  season?: Season,
) {
  const [response, ...lags] = tabulate(order + 1, (lag) => steps.map((step) => y[step - lag]));
  const waves = waveColumns(season, steps);
  const columns = [...(hasIntercept ? [steps.map(() => 1)] : []), ...lags, ...waves];
  const residuals = columns.length > 0 ? decompose(columns).solve(response).residuals : response;
  return inner(residuals, residuals) / (steps.length - order - waves.length - 1);
}

/** M(i) = −(T − i − 2.5)·log(vᵢ/vᵢ₋₁), which is χ²(1) if lag i adds nothing. */
export function orderStatistic(
  y: Float64Array,
  order: number,
  hasIntercept: boolean,
  season?: Season,
): number {
  const [steps, earlier] = [order, order - 1].map((lags) => usableSteps(y, lags));
  const own = residualVariance(y, steps, order, hasIntercept, season);
  // Each gap costs the higher order one more step, and variances of different values do not compare.
  const hasGaps = earlier.length > steps.length + 1;
  const before = residualVariance(y, hasGaps ? steps : earlier, order - 1, hasIntercept, season);
  return -(steps.length - 2.5) * Math.log(own / before);
}

/** Up to eight, as far as the series has steps enough and its gaps leave most of them. */
export function usualOrders(y: Float64Array, hasIntercept: boolean, season?: Season): number[] {
  const least = usableSteps(y, 1).length / 2;
  const orders = tabulate(USUAL_MOST + 1, (order) => order).slice(Number(!hasIntercept));
  return orders.filter(
    (order, i) =>
      i === 0 ||
      usableSteps(y, order).length >=
        Math.max(least, leastSteps(order) + (season?.waves.length ?? 0)),
  );
}

export function compareOrders(
  y: Float64Array,
  form: Omit<Form, 'order'>,
  orders: number[],
  onProgress: OnProgress,
): { best: number; section(shown: number): Section } {
  const { hasIntercept, season } = form;
  const law = y.length > LONG ? normal : form.law;
  const shapes = law.shapes.map(({ name }) => name);
  const fixed = form.fixed && new Map([...form.fixed].filter(([name]) => shapes.includes(name)));
  const fits = orders.map((order, i) => {
    onProgress(i / orders.length);
    const model = autoregressionOf(
      y,
      { order, hasIntercept, law, season, fixed },
      Math.max(...orders),
    );
    const peaks = model
      .starts(1)
      .map(
        (start) => maximise(objectiveOf(model), start, { tolerance: 1e-3, iterations: 60 }).value,
      );
    return { order, ...criteriaOf(Math.max(...peaks), freeCount(model), model.steps.length) };
  });
  return {
    best: orders[indexOfMax(fits.map(({ bic }) => -bic))],
    section: (shown) => ({
      tab: 'Order',
      title: 'Orders',
      caption: `All are fitted to the same values, under the ${law.id} law. The lowest BIC is the best.`,
      content: {
        kind: 'table',
        columns: [
          { name: 'Order', decimals: 0 },
          { name: 'Log-likelihood', decimals: 2 },
          { name: 'AIC', decimals: 1, meaning: 'Misfit, plus 2 for each parameter.' },
          { name: 'BIC', decimals: 1, meaning: 'Misfit, plus log(values) for each parameter.' },
          {
            name: 'M',
            decimals: 2,
            meaning: 'What the last lag gains by least squares, as a χ² statistic.',
          },
          P_VALUE,
        ],
        rows: fits.map(({ order, logLik, aic, bic }) => {
          const M = order > 0 ? orderStatistic(y, order, hasIntercept, season) : null;
          return {
            cells: [
              order,
              logLik,
              aic,
              bic,
              M,
              M === null ? null : chiSquareTail(Math.max(M, 0), 1),
            ],
            marked: order === shown,
            ...(order !== shown && { use: { order: String(order) } }),
          };
        }),
      },
    }),
  };
}
