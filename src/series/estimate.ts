/** Maximum likelihood through a filter, where every evaluation is a pass over the series. */

import { type Fitted, highestPeak, summarise } from '../inference/fit.ts';
import type { OnProgress } from '../inference/job.ts';
import {
  freeCount,
  type Likelihood,
  objectiveOf,
  type Parameter,
} from '../inference/likelihood.ts';
import { IDENTITY } from '../numerics/links.ts';
import { part } from '../numerics/matrix.ts';
import { maximise, type Peak } from '../numerics/optimisation/optimise.ts';
import type { Vector } from '../numerics/vector.ts';
import { informationByValues } from './information.ts';

/** A longer series is first fitted on this many steps. */
export const OPENING = 3000;
/** A parameter is put on its limit if that costs no more of the log-likelihood than this. */
const IMMATERIAL = 1e-4;
/** For each parameter. */
const USUAL_PASSES = 30;

export interface StateModel extends Likelihood {
  /** Of the first `length` steps, by default all. */
  terms(theta: Vector, length?: number): Float64Array;
  starts(): Vector[];
  /** Its starts are near the maximum already, and a pass is dear. */
  isWarm?: boolean;
}

/** The terms at a point that a filter cannot evaluate. */
export const impossible = (length: number): Float64Array =>
  new Float64Array(length).fill(Number.NaN);

/** On the first steps alone. */
export function openingPeak(model: StateModel): Peak {
  const opening = { ...model, terms: (theta: Vector) => model.terms(theta, OPENING) };
  if (!model.isWarm) return highestPeak(opening, model.starts());
  return maximise(objectiveOf(opening), model.starts()[0], { tolerance: 1e-5, iterations: 60 });
}

/** In logs, a variance that belongs at 0 only creeps towards it, as ν does towards ∞. */
function settled(model: StateModel, peak: Peak): Peak {
  const { value, lower, upper } = objectiveOf(model);
  let best = peak;
  for (const [j, { link, fixed }] of model.parameters.entries()) {
    if (link === IDENTITY || fixed !== undefined) continue;
    const ends = [lower[j], upper[j]].filter(Number.isFinite);
    const [end] = ends.sort((a, b) => Math.abs(a - best.point[j]) - Math.abs(b - best.point[j]));
    if (end === undefined || end === best.point[j]) continue;
    const point = best.point.with(j, end);
    const height = value(point);
    if (height > best.value - IMMATERIAL) best = { ...best, point, value: height };
  }
  return best;
}

/** The number of passes is not known beforehand, so the share that is done only nears 1. */
function reporting(model: StateModel, length: number, onProgress: OnProgress): StateModel {
  const usual = USUAL_PASSES * model.parameters.length * length;
  let steps = 0;
  return {
    ...model,
    terms(theta, own = length) {
      steps += Math.min(own, length);
      onProgress(-Math.expm1(-steps / usual));
      return model.terms(theta, own);
    },
  };
}

/** `length` counts the steps. */
export function peakOf(model: StateModel, length: number): Omit<Peak, 'trace'> {
  const objective = objectiveOf(model);
  if (freeCount(model) === 0)
    return { point: objective.lower, value: objective.value(objective.lower), converged: true };
  const first = openingPeak(model);
  return settled(
    model,
    length > OPENING
      ? maximise(objective, first.point, { tolerance: 5e-3, iterations: 60 })
      : first,
  );
}

/** The shapes of a noise whose scale is 0, which nothing can determine. */
function idleShapes({ parameters }: StateModel, theta: Vector): number[] {
  const scale = parameters.findIndex(({ name }) => name === 'sigma');
  const { link, lowest = 0, vanishes } = parameters[scale] ?? {};
  const isSilent = vanishes && theta[scale] <= link.coordinate(lowest);
  return isSilent ? [...parameters.keys()].filter((j) => parameters[j].role) : [];
}

/** `length` counts the steps, and `size` those with a value. */
export function estimate(
  silent: StateModel,
  length: number,
  size: number,
  onProgress: OnProgress,
): Fitted & { notes: string[] } {
  const model = reporting(silent, length, onProgress);
  const peak = peakOf(model, length);
  const idle = idleShapes(model, peak.point);
  const isLong = length > OPENING && freeCount(model) > 0;
  const notes = [
    isLong &&
      'For so long a series, the standard errors come from the outer product of the scores.',
    idle.length > 0 && 'The noise that has the error law is nil, so its shape means nothing here.',
  ];
  return {
    ...summarise(model, peak, size, idle, (objective, theta, free) =>
      isLong ? part(objective.metric(theta), free) : informationByValues(objective, theta, free),
    ),
    notes: notes.filter((note) => note !== false),
  };
}

/** By name, at θ. A name that the model does not have gives undefined. */
export function namedValues(parameters: Parameter[], theta: Vector): Record<string, number> {
  return Object.fromEntries(parameters.map(({ name, link }, j) => [name, link.value(theta[j])]));
}

/** θ from values by name. A fixed parameter takes its own value. */
export function pointOf(parameters: Parameter[], values: Record<string, number>): Vector {
  return parameters.map(({ name, link, fixed, lowest = -Infinity, highest = Infinity }) =>
    link.coordinate(fixed ?? Math.min(highest, Math.max(lowest, values[name]))),
  );
}
