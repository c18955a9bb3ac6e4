/**
 * Heckman's (1979) two steps, for one hurdle or two: a probit, then least squares on the selected rows with
 * the ratios M = ∂ log P(selected)/∂w added, whose coefficients are b = σρ. With X* = [x, M],
 *
 *   Var = B·(Σ x*x*'·Var(y | selected) + C·Var(γ)·C')·B,      B = (X*'X*)⁻¹,   C = Σ x*·∂(b'M)/∂γ'.
 *
 * The errors of σ and ρ come from each row's influence on them, through both steps.
 */
import { InputError } from '../../data/input-error.ts';
import { type Fitted, highestPeak, summarise } from '../../inference/fit.ts';
import { DIFFERENCE_STEP, differenced, type Parameter } from '../../inference/likelihood.ts';
import { logBivariateNormalCdf } from '../../numerics/distributions/bivariate-normal.ts';
import { crossProducts, decompose, inner } from '../../numerics/least-squares.ts';
import { within } from '../../numerics/links.ts';
import { added, applied, inverted, type Matrix, timesTransposed } from '../../numerics/matrix.ts';
import { inverseMills, logNormalCdf, logStandardNormal } from '../../numerics/special.ts';
import { meanOf } from '../../numerics/statistics.ts';
import { dot, plus, sum, tabulate, times, type Vector } from '../../numerics/vector.ts';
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
  /** The coefficients' covariance, and the standard errors of σ and each ρ. */
  uncertainty(): { covariance: Matrix; errors: Vector } | undefined;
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
  const lostIn = (own: typeof moments) =>
    Float64Array.from(own, ({ shrinking }) => dot(b, applied(shrinking, b)));
  const lost = lostIn(moments);
  const variance = inner(residuals, residuals) / y.length + meanOf(lost);
  const sigma = Math.sqrt(variance);

  function uncertainty(): ReturnType<TwoSteps['uncertainty']> {
    const { covariance: ofGamma } = probit;
    if (!ofGamma) return undefined;
    const byGamma = (of: (own: typeof moments) => Float64Array) =>
      probit.theta.map((value, j) =>
        differenced(
          (offset) => of(momentsAt(probit.theta.with(j, value + offset))),
          DIFFERENCE_STEP / (probitModel.parameters[j].spread || 1),
        ),
      );
    const moves = byGamma((own) => Float64Array.from(own, ({ ratios }) => dot(b, ratios)));
    const carried = columns.map((column) => moves.map((move) => inner(column, move)));
    const filling = added(
      crossProducts(
        columns,
        lost.map((own) => variance - own),
      ),
      timesTransposed(timesTransposed(carried, ofGamma), carried),
    );
    const bread = inverted(crossProducts(columns));

    // The derivatives of σ² in γ and b.
    const gammaSlopes = byGamma(lostIn).map(
      (own, j) => (sum(own) - 2 * inner(residuals, moves[j])) / y.length,
    );
    const bSlopes = b.map(
      (_, k) => 2 * meanOf(moments.map(({ shrinking }) => dot(shrinking[k], b))),
    );
    const scores = probitModel.scores(probit.theta);
    const influences = everyone.source.map((_, row) => {
      const isSelected = row < y.length;
      const onGamma = applied(
        ofGamma,
        scores.map((own) => own[row]),
      );
      const pull = columns.map((column) => (isSelected ? column[row] * residuals[row] : 0));
      const onB = applied(bread, plus(pull, applied(carried, onGamma), -1)).slice(near.length);
      const direct = isSelected ? (residuals[row] ** 2 + lost[row] - variance) / y.length : 0;
      const onLogSigma = (direct + dot(gammaSlopes, onGamma) + dot(bSlopes, onB)) / (2 * variance);
      return [sigma * onLogSigma, ...times(plus(onB, b, -onLogSigma), 1 / sigma)];
    });
    return {
      covariance: timesTransposed(timesTransposed(bread, filling), bread),
      errors: tabulate(1 + b.length, (k) => Math.sqrt(sum(influences.map((own) => own[k] ** 2)))),
    };
  }

  return {
    probit,
    coefficients: steps.map((step, j) => step + (near[j] ?? 0)),
    ratios: moments.map(({ ratios }) => ratios),
    sigma,
    correlations: b.map((value) => value / sigma),
    uncertainty,
  };
}
