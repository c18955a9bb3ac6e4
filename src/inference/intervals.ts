/**
 * Better intervals than Wald's, for a fit by maximum likelihood to n rows with d residual degrees of freedom.
 * Under normal errors the log-likelihood falls by (n/2)·log(1 + t²/d) where Student's statistic is t. That makes
 * the intervals of least squares exact, and under other laws it allows for most of the effect of a small sample.
 * What is left is mostly the bias of the shapes, the scale and the intercept, which `modified-root.ts` corrects.
 */
import { chiSquareTail, fTail, gammaQuantile, studentReach } from '../numerics/special.ts';
import type { Vector } from '../numerics/vector.ts';
import { type Fitted, highestPeak, summarise } from './fit.ts';
import type { OnProgress } from './job.ts';
import type { Likelihood } from './likelihood.ts';
import { type Correction, rootCorrection } from './modified-root.ts';
import { CUT, profileAt, profileEnd } from './profile.ts';
import type { Interval } from './report.ts';
import { canBeZero, waldInterval } from './wald.ts';

/** Each profile costs a few short climbs, so a large model gets fewer. */
const MOST_PROFILES = 8;
const ROWS_FOR_ALL = 2000;
const ROWS_FOR_SHAPES = 20_000;
/** Where Wald's p is below this and the profile agrees, 0 is too far away to be worth a fit. */
const BEYOND_DOUBT = 1e-9;

/** The rows, less one for each free parameter but the scale. Undefined unless the scale is estimated. */
export function residualDegrees({ sample, parameters }: Likelihood): number | undefined {
  if (!sample) return undefined;
  const free = parameters.filter(({ fixed }) => fixed === undefined);
  const hasScale = free.some(
    (own) => own === parameters[sample.curveParameters] || own.role === 'spread',
  );
  return hasScale ? sample.rows - free.length + 1 : undefined;
}

/** By what share the residual sum of squares grows where a normal log-likelihood falls by this much. */
export const excess = (fall: number, rows: number): number => Math.expm1((2 * fall) / rows);

/**
 * Shapes need a profile most. Then come the scale and the intercept, which move with them, and the parameters of a
 * nonlinear curve. Wald's intervals for slopes are only a little short, and only under a skewed law.
 */
function placesToProfile({ parameters, sample }: Likelihood, size: number): number[] {
  if (size > ROWS_FOR_SHAPES) return [];
  const free = [...parameters.keys()].filter((j) => parameters[j].fixed === undefined);
  const shapes = free.filter((j) => parameters[j].role);
  const isSkewed = shapes.some((j) => parameters[j].role !== 'tail');
  const doubtful = free.filter((j) => {
    const { spread } = parameters[j];
    const isExact = sample?.isNormal && j === sample.curveParameters;
    return !isExact && (spread === undefined || (spread === 0 && isSkewed));
  });
  const choices = size > ROWS_FOR_ALL ? [] : [...(isSkewed ? [free] : []), doubtful];
  return choices.find(({ length }) => length <= MOST_PROFILES) ?? shapes;
}

function profileInterval(
  likelihood: Likelihood,
  fitted: Fitted,
  j: number,
  correctionAt?: Correction,
): Interval | undefined {
  const degrees = residualDegrees(likelihood);
  const rows = likelihood.sample?.rows ?? 0;
  const cut = degrees ? (rows / 2) * Math.log1p(studentReach(degrees) ** 2 / degrees) : CUT;
  const ends = [-1, 1].map((side) => {
    const end = { ...profileEnd(likelihood, fitted, j, side, cut), cut };
    const isInside = !end.isLimit && Number.isFinite(end.value);
    const correction = isInside ? correctionAt?.(j, end.last) : undefined;
    if (correction === undefined) return end;
    const own = (Math.sqrt(2 * CUT) - correction) ** 2 / 2;
    const moved = profileEnd(likelihood, fitted, j, side, own, end.last);
    return Number.isFinite(moved.value) ? { ...moved, cut: own } : end;
  });
  if (ends.some(({ value }) => !Number.isFinite(value))) return undefined;
  const [lower, upper] = ends.map(({ value }) => value);
  const interval = ends.some(({ isLimit }) => isLimit) ? 'profile, to a limit' : 'profile';
  const parameter = likelihood.parameters[j];
  if (!canBeZero(parameter)) return { lower, upper, interval, degrees };

  const { p = 1 } = fitted.estimates[j];
  if (p < BEYOND_DOUBT && lower * upper > 0) return { lower, upper, p, interval, degrees };
  const known = [fitted, ...ends.flatMap(({ last }) => (last === fitted ? [] : last))];
  const { logLik } = profileAt(likelihood, j, known, parameter.link.coordinate(0));
  // Scaled as the cut on that side was, so that p is 0.05 where the interval ends at 0.
  const fall =
    (Math.max(0, fitted.logLik - logLik) * cut) / ends[fitted.estimates[j].value > 0 ? 0 : 1].cut;
  return {
    lower,
    upper,
    p: degrees ? fTail(degrees * excess(fall, rows), 1, degrees) : chiSquareTail(2 * fall, 1),
    interval,
    degrees,
  };
}

function smallSampleInterval(
  likelihood: Likelihood,
  fitted: Fitted,
  j: number,
): Interval | undefined {
  const { sample, parameters } = likelihood;
  const { value, standardError } = fitted.estimates[j];
  const degrees = residualDegrees(likelihood);
  if (!sample || !degrees || standardError === null || !fitted.covariance) return undefined;
  if (sample.isNormal && j === sample.curveParameters) {
    // nσ̂²/σ² is χ² with d degrees of freedom.
    const [lower, upper] = [0.975, 0.025].map(
      (share) => value * Math.sqrt(sample.rows / (2 * gammaQuantile(share, degrees / 2))),
    );
    return { lower, upper, interval: 'chi-squared', degrees };
  }
  const error = Math.sqrt((fitted.covariance[j][j] * sample.rows) / degrees);
  const wald = waldInterval(fitted.theta[j], error, parameters[j], degrees);
  const isLinear = parameters
    .slice(0, sample.curveParameters)
    .every(({ spread }) => spread !== undefined);
  return sample.isNormal && isLinear ? { ...wald, interval: 't' } : wald;
}

/** The maximum from these starts, with the best interval that each estimate can have. `size` is the n of BIC. */
export function fitWithIntervals(
  likelihood: Likelihood,
  starts: Vector[],
  size: number,
  onProgress: OnProgress = () => {},
): Fitted {
  const peak = highestPeak(likelihood, starts, (share) => onProgress(share / 2));
  const first = summarise(likelihood, peak, size);
  const fitted = {
    ...first,
    estimates: first.estimates.map((own, j) => ({
      ...own,
      ...smallSampleInterval(likelihood, first, j),
    })),
  };
  const places = fitted.converged && fitted.covariance ? placesToProfile(likelihood, size) : [];
  const isSmall = places.length > 0 && size <= ROWS_FOR_ALL && !likelihood.sample?.isNormal;
  const correctionAt = isSmall ? rootCorrection(likelihood, fitted) : undefined;
  const estimates = fitted.estimates.map((own, j) => {
    if (!places.includes(j)) return own;
    onProgress((1 + places.indexOf(j) / places.length) / 2);
    const isSlope = Boolean(likelihood.parameters[j].spread);
    return {
      ...own,
      ...profileInterval(likelihood, fitted, j, isSlope ? undefined : correctionAt),
    };
  });
  return { ...fitted, estimates };
}
