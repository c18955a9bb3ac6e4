/**
 * The matrix-variate regression of Liseo and Parisi (2013, section 6): yᵢ = B'xᵢ + ψ|zᵢ| + N(0, G), with a flat prior on B
 * and the priors and sampler of the test of skewness on the rest.
 *
 * The sampler sees the whitened residuals of least squares, and the columns Q = X·L⁻ᵀ with LL' = X'X/n. Those are
 * orthogonal and the first is 1, so a particle's slopes are nearly independent of all else.
 */
import { countOf } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import type { Job, OnProgress } from '../../inference/job.ts';
import { given, SEED } from '../../inference/settings.ts';
import { decode, particleLength, slopesIn } from '../../inference/skew-normal/particle.ts';
import { samplePosterior } from '../../inference/skew-normal/sampler.ts';
import type { SkewNormal } from '../../inference/skew-normal/skew-normal.ts';
import { whiten } from '../../inference/skew-normal/whiten.ts';
import { crossProducts } from '../../numerics/least-squares.ts';
import {
  applied,
  positiveCholesky,
  scaled,
  solveLower,
  solveUpper,
  transposed,
} from '../../numerics/matrix.ts';
import { plus, type Vector } from '../../numerics/vector.ts';
import { residualsAt } from '../curve/residuals.ts';
import { columnsOfAll, furtherFormulas } from '../further-responses.ts';
import { drawsSetting } from '../method.ts';
import { isLinear } from '../predictors/predictor.ts';
import { type Problem, problemOf } from '../problem.ts';

const USUAL_DRAWS = 10_000;
/** Importance sampling fails in many dimensions. */
const MOST_PARAMETERS = 40;

export const DRAWS = drawsSetting({
  help: 'How many particles the final population has.',
  example: String(USUAL_DRAWS),
});

/** The intercepts hold all of the location, so `errors.xi` is 0. */
export interface Draw {
  /** For each response. */
  coefficients: Vector[];
  errors: SkewNormal;
}

/** One for each response, all on the same rows. */
export function responseProblems(job: Job): Problem[] {
  const further = furtherFormulas(job);
  const jobs = [job.specification.formula, ...further].map((formula) => ({
    table: job.table,
    specification: { formula },
  }));
  if (further.length === 0)
    throw new InputError("Name the other responses, as in --further-responses '~ z + w'.");
  const needed = columnsOfAll(jobs);
  const problems = jobs.map((own) => problemOf(own, needed));
  const [{ location, y }] = problems;
  if (!isLinear(location) || location.intercept !== 0)
    throw new InputError('Several skew-normal responses need a linear formula with an intercept.');
  const [p, k] = [problems.length, location.parameters.length];
  const count = particleLength(p, k - 1);
  if (count > MOST_PARAMETERS || count >= y.length)
    throw new InputError(
      `The model has ${count} parameters, on ${countOf(y.length, 'row')}. It can have ${MOST_PARAMETERS}, and fewer than rows. Leave out a response or a predictor.`,
    );
  return problems;
}

export function drawPosterior(problems: Problem[], { specification }: Job, onProgress: OnProgress) {
  const [{ location, frame, y }] = problems;
  const p = problems.length;
  const nearest = problems.map((own) => own.location.nearest(own.y));
  const data = whiten({
    rows: transposed(problems.map((own, j) => residualsAt(own, nearest[j]))),
    columns: problems.map(({ response }) => response),
  });
  const X = location.on(frame).jacobian(nearest[0]);
  const lower = positiveCholesky(scaled(crossProducts(X), 1 / y.length));
  const predictors = transposed(transposed(X).map((x) => solveLower(lower, x))).slice(1);
  const { points, weights, evidence } = samplePosterior(
    { ...data, predictors },
    {
      particles: given(specification, DRAWS) ?? USUAL_DRAWS,
      prior: 'uniform',
      seed: given(specification, SEED) ?? 1,
    },
    onProgress,
  );
  const kept = [...weights.keys()].filter((i) => weights[i] > 0);
  const draws = kept.map((i): Draw => {
    const errors = data.restore(decode(points[i], p));
    const slopes = slopesIn(points[i], p).map((own) => applied(data.lower, own));
    return {
      coefficients: transposed([errors.xi, ...slopes]).map((own, j) =>
        plus(nearest[j], solveUpper(lower, own)),
      ),
      errors: { ...errors, xi: errors.xi.map(() => 0) },
    };
  });
  return { draws, weights: kept.map((i) => weights[i]), evidence };
}
