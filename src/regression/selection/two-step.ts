/**
 * Heckman's (1979) two steps, for one hurdle or two: a probit, then least squares on the selected rows with
 * the ratios M = ∂ log P(selected)/∂w added, whose coefficients are b = σρ. With X* = [x, M],
 *
 *   Var = B·(Σ x*x*'·Var(y | selected) + C·Var(γ)·C')·B,      B = (X*'X*)⁻¹,   C = Σ x*·∂(b'M)/∂γ'.
 */
import { InputError } from '../../data/input-error.ts';
import { type Fitted, highestPeak, summarise } from '../../inference/fit.ts';
import { DIFFERENCE_STEP, differenced, type Parameter } from '../../inference/likelihood.ts';
import { logBivariateNormalCdf } from '../../numerics/distributions/bivariate-normal.ts';
import { crossProducts, decompose, inner } from '../../numerics/least-squares.ts';
import { within } from '../../numerics/links.ts';
import { added, inverted, type Matrix, timesTransposed } from '../../numerics/matrix.ts';
import { inverseMills, logNormalCdf, logStandardNormal } from '../../numerics/special.ts';
import { meanOf } from '../../numerics/statistics.ts';
import { dot, type Vector } from '../../numerics/vector.ts';
import { likelihoodOf, valuesOn } from '../model.ts';
import { constantPredictor, entry } from '../predictors/predictor.ts';
import { logProbitCell } from './coupling.ts';
import type { SelectedProblem } from './problem.ts';

export function correlation(name: string, meaning: string): Parameter {
  return { name, meaning, group: 'Correlation', link: within(), lowest: -0.999, highest: 0.999 };
}

export const BETWEEN = correlation('rhoBetween', 'The correlation of the two selections’ errors.');

/** E[z | selected] = ρ'M, and Var(z | selected) = 1 − ρ'Kρ. */
export function selectedMoments(w: Vector, between: number): { ratios: Vector; shrinking: Matrix } {
  if (w.length === 1) {
    const m = inverseMills(w[0]);
    return { ratios: [m], shrinking: [[m * (m + w[0])]] };
  }
  const r = Math.sqrt(1 - between * between);
  const logBoth = logBivariateNormalCdf(w[0], w[1], between);
  const beyond = (j: number) => (w[1 - j] - between * w[j]) / r;
  const ratios = w.map((own, j) =>
    Math.exp(logNormalCdf(beyond(j)) + logStandardNormal(own) - logBoth),
  );
  const corner = Math.exp(logStandardNormal(w[0]) + logStandardNormal(beyond(0)) - logBoth) / r;
  const shrinking = ratios.map((m, j) =>
    ratios.map((other, k) => m * other + (j === k ? w[j] * m + between * corner : -corner)),
  );
  return { ratios, shrinking };
}

export interface TwoSteps {
  probit: Fitted;
  /** The curve's coefficients, then b. */
  coefficients: Vector;
  /** M, for each selected row. */
  ratios: Vector[];
  sigma: number;
  correlations: Vector;
  covariance(): Matrix | undefined;
}

export function twoSteps({ hurdles, everyone, location, frame, y }: SelectedProblem): TwoSteps {
  const predictors = [
    ...hurdles.map(({ predictor }) => predictor),
    ...(hurdles.length > 1 ? [constantPredictor(BETWEEN)] : []),
  ];
  const at = (values: Float64Array[], row: number) => ({
    w: hurdles.map((_, k) => entry(values[k], row)),
    between: BETWEEN.link.value(values[2]?.[0] ?? 0),
  });
  const probitModel = likelihoodOf(predictors, everyone, {
    terms: (values) =>
      Float64Array.from(everyone.source, (_, row) => {
        const { w, between } = at(values, row);
        return logProbitCell(
          w,
          hurdles.map(({ passed }) => passed[row]),
          between,
        );
      }),
  });
  const probit = summarise(
    probitModel,
    highestPeak(probitModel, [probitModel.parameters.map(() => 0)]),
    everyone.source.length,
  );

  function momentsAt(gamma: Vector) {
    const values = valuesOn(predictors, everyone)(gamma);
    return frame.source.map((_, row) => {
      const { w, between } = at(values, row);
      return selectedMoments(w, between);
    });
  }
  const moments = momentsAt(probit.theta);
  // A nonlinear curve is replaced by its tangent at least squares, which serves as a start.
  const near = location.nearest(y);
  const curve = location.on(frame);
  const base = curve.values(near);
  const columns = [
    ...curve.jacobian(near),
    ...hurdles.map((_, k) => Float64Array.from(moments, ({ ratios }) => ratios[k])),
  ];
  const { kept, solve } = decompose(columns);
  if (kept.length < columns.length)
    throw new InputError(
      'The chance of selection cannot be told apart from the curve. Give the selection formula a predictor that the main one lacks.',
    );
  const { coefficients: steps, residuals } = solve(y.map((value, row) => value - entry(base, row)));
  const b = steps.slice(near.length);
  const lost = Float64Array.from(moments, ({ shrinking }) =>
    dot(
      b,
      shrinking.map((line) => dot(line, b)),
    ),
  );
  const variance = inner(residuals, residuals) / y.length + meanOf(lost);

  function covariance(): Matrix | undefined {
    if (!probit.covariance) return undefined;
    const shiftAt = (gamma: Vector) =>
      Float64Array.from(momentsAt(gamma), ({ ratios }) => dot(b, ratios));
    const moves = probit.theta.map((value, j) => {
      const step = DIFFERENCE_STEP / (probitModel.parameters[j].spread || 1);
      return differenced((offset) => shiftAt(probit.theta.with(j, value + offset)), step);
    });
    const carried = columns.map((column) => moves.map((move) => inner(column, move)));
    const filling = added(
      crossProducts(
        columns,
        lost.map((own) => variance - own),
      ),
      timesTransposed(timesTransposed(carried, probit.covariance), carried),
    );
    const bread = inverted(crossProducts(columns));
    return timesTransposed(timesTransposed(bread, filling), bread);
  }

  return {
    probit,
    coefficients: steps.map((step, j) => step + (near[j] ?? 0)),
    ratios: moments.map(({ ratios }) => ratios),
    sigma: Math.sqrt(variance),
    correlations: b.map((value) => value / Math.sqrt(variance)),
    covariance,
  };
}
