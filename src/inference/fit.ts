/** Maximum likelihood from several starts, with standard errors from the observed information. */
import { formatNumber, listOf, quote } from '../data/format.ts';
import { InputError } from '../data/input-error.ts';
import {
  cholesky,
  diagonalOf,
  eigen,
  inverseFromCholesky,
  type Matrix,
  rescaled,
  zeroMatrix,
} from '../numerics/matrix.ts';
import {
  curvatureAt,
  type Effort,
  maximise,
  type Objective,
  type Peak,
} from '../numerics/optimisation/optimise.ts';
import type { Vector } from '../numerics/vector.ts';
import type { OnProgress } from './job.ts';
import {
  freeCount,
  type Likelihood,
  objectiveOf,
  roughObjectiveOf,
  valuesAt,
} from './likelihood.ts';
import type { Estimate, Report } from './report.ts';
import { waldInterval } from './wald.ts';

/** Every start climbs roughly, and those that end within this of the best are finished. */
const ROUGH = { iterations: 60, tolerance: 1e-3 };
const CONTENDING = 0.5;
const MOST_FINISHED = 3;
/** A runner-up gets so many iterations, and goes on only if the pace of its last few would win within our patience. */
const TRIAL = 60;
const RECENT = 20;
const PATIENCE = 2000;
/** A coordinate this near to its limit is on it. */
const NEAR = 1e-4;
/** With its diagonal scaled to 1, an information matrix with a smaller eigenvalue is singular. */
const SINGULAR = 1e-11;
/** With this many degrees of freedom, tails are as good as normal. */
const NEARLY_NORMAL = 30;

export interface Fitted
  extends Pick<
    Report,
    'logLik' | 'parameters' | 'aic' | 'bic' | 'converged' | 'estimates' | 'warnings'
  > {
  theta: Vector;
  /** Of θ, with zeros for parameters that are fixed or on a limit. Absent where the information is singular. */
  covariance?: Matrix;
  /** The places of the parameters that ended on a limit. */
  onLimit: number[];
}

export function criteriaOf(
  logLik: number,
  parameters: number,
  size: number,
): Pick<Report, 'logLik' | 'parameters' | 'aic' | 'bic'> {
  return {
    logLik,
    parameters,
    aic: 2 * parameters - 2 * logLik,
    bic: parameters * Math.log(size) - 2 * logLik,
  };
}

function continued(objective: Objective, { point, trace }: Peak, effort: Effort): Peak {
  const peak = maximise(objective, point, effort);
  return { ...peak, trace: [...trace.slice(0, -1), ...peak.trace] };
}

/** Whether a climb would get to this height at the pace of its last steps. One that creeps along a lower ridge would not. */
function canReach({ value, trace }: Peak, height: number): boolean {
  const pace = (value - trace[trace.length - 1 - RECENT]) / RECENT;
  return value + PATIENCE * pace > height;
}

/** A `tolerance` serves where only the height is wanted. It spares the last steps, which settle the estimates' digits. */
export function highestPeak(
  likelihood: Likelihood,
  starts: Vector[],
  onProgress?: OnProgress,
  tolerance?: number,
): Peak {
  const quick = roughObjectiveOf(likelihood);
  const objective = tolerance ? quick : objectiveOf(likelihood);
  const rough = starts
    .map((start, i) => {
      onProgress?.(i / (starts.length + 1));
      return maximise(quick, start, ROUGH);
    })
    .sort((a, b) => b.value - a.value || 0);
  if (!Number.isFinite(rough[0].value)) {
    throw new InputError(
      'No start gave a finite likelihood. Check the starting and fixed values, or choose another law.',
    );
  }
  const contenders = rough
    .filter(
      ({ value, converged }, i) =>
        i === 0 ||
        (value < rough[i - 1].value - 0.01 &&
          value > rough[0].value - (converged ? 1 : 10) * CONTENDING),
    )
    .slice(0, MOST_FINISHED);
  let best = continued(objective, contenders[0], { tolerance });
  for (const contender of contenders.slice(1)) {
    let peak = continued(objective, contender, { iterations: TRIAL, tolerance });
    if (peak.trace.length >= contender.trace.length + TRIAL && canReach(peak, best.value))
      peak = continued(objective, peak, { tolerance });
    if (peak.value > best.value) best = peak;
  }
  return best;
}

function covarianceOf(information: Matrix | undefined): Matrix | undefined {
  if (!information || information.length === 0) return information;
  const even = rescaled(
    information,
    diagonalOf(information).map((entry) => 1 / Math.sqrt(entry)),
  );
  const lower = eigen(even).values[0] > SINGULAR ? cholesky(information) : undefined;
  return lower && inverseFromCholesky(lower);
}

/** `size` is the n of BIC. Parameters in `held` are taken as known, as those on a limit are. */
export function summarise(
  likelihood: Likelihood,
  peak: Pick<Peak, 'point' | 'value' | 'converged'>,
  size: number,
  held: number[] = [],
  informationAt = curvatureAt,
): Fitted {
  const { parameters } = likelihood;
  const { point: theta, converged } = peak;
  const objective = objectiveOf(likelihood);
  const varying = [...parameters.keys()].filter((j) => parameters[j].fixed === undefined);
  const onLimit = varying.filter(
    (j) => Math.min(theta[j] - objective.lower[j], objective.upper[j] - theta[j]) < NEAR,
  );
  const free = varying.filter((j) => !onLimit.includes(j) && !held.includes(j));

  const inner = covarianceOf(informationAt(objective, theta, free));
  const covariance =
    inner &&
    zeroMatrix(theta.length).map((row, j) =>
      row.map((_, k) => inner[free.indexOf(j)]?.[free.indexOf(k)] ?? 0),
    );
  const values = valuesAt(likelihood, theta).map((value, j) =>
    parameters[j].vanishes && value < (1 + NEAR) * (parameters[j].lowest ?? 0) ? 0 : value,
  );
  const estimates = parameters.map(({ name, group, meaning, link, fixed }, j): Estimate => {
    const known = {
      name,
      group,
      meaning,
      value: values[j] && (fixed ?? values[j]),
      standardError: null,
    };
    if (fixed !== undefined) return { ...known, remark: 'fixed' };
    if (onLimit.includes(j)) return { ...known, remark: 'on its limit' };
    if (!covariance || held.includes(j)) return { ...known, remark: 'not determined' };
    const error = Math.sqrt(covariance[j][j]);
    return {
      ...known,
      standardError: Math.abs(link.slope(theta[j])) * error,
      ...waldInterval(theta[j], error, parameters[j]),
    };
  });

  const limits = onLimit.map((j) => `${quote(parameters[j].name)} (${formatNumber(values[j], 3)})`);
  const hasLightTails = onLimit.some(
    (j) => parameters[j].role === 'tail' && values[j] >= NEARLY_NORMAL,
  );
  const warnings = [
    !converged &&
      'The fit did not converge, so the estimates may not be the best. Try other starting values or a simpler model.',
    limits.length > 0 &&
      `On a boundary: ${listOf(limits)}. The likelihood still rises there, so there is no standard error, and the others take the value as known.${hasLightTails ? ' The tails are not heavy, so a law without them will do.' : ''}`,
    !covariance &&
      'The data cannot tell some parameters apart (the information matrix is singular), so there are no standard errors. Fix a parameter, or simplify the model.',
  ];
  return {
    ...criteriaOf(peak.value, freeCount(likelihood), size),
    theta,
    converged,
    estimates,
    covariance,
    onLimit,
    warnings: warnings.filter((warning) => warning !== false),
  };
}

/** The likelihood with the named parameters fixed. */
export function withFixed<Own extends Likelihood>(
  likelihood: Own,
  values: Map<string, number> | undefined,
): Own {
  return { ...likelihood, parameters: fixing(likelihood.parameters, values) };
}

/** The parameters with those named fixed. It refuses names and values that they do not have. */
export function fixing(
  parameters: Likelihood['parameters'],
  values: Map<string, number> | undefined,
): Likelihood['parameters'] {
  const names = parameters.map(({ name }) => name);
  const unknown = [...(values?.keys() ?? [])].find((name) => !names.includes(name));
  if (unknown !== undefined)
    throw new InputError(
      `There is no parameter ${quote(unknown)} to fix. Choose from ${listOf(names.map(quote))}.`,
    );
  return parameters.map((parameter) => checkedFixed(parameter, values?.get(parameter.name)));
}

function checkedFixed<Own extends Likelihood['parameters'][number]>(
  parameter: Own,
  value: number | undefined,
): Own {
  if (value === undefined) return parameter;
  const { name, link, lowest = -Infinity, highest = Infinity, vanishes } = parameter;
  if (vanishes && value >= 0 && value < lowest) return { ...parameter, fixed: lowest };
  if (value >= lowest && value <= highest && Number.isFinite(link.coordinate(value)))
    return { ...parameter, fixed: value };
  const range = Number.isFinite(highest)
    ? ` Give a value from ${formatNumber(lowest)} to ${formatNumber(highest)}.`
    : ' Give a value that it can take.';
  throw new InputError(`${quote(name)} cannot be fixed at ${value}.${range}`);
}
