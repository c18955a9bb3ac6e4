/** From a model to each row's cluster. */
import { tailOf } from '../../families/family.ts';
import { familyOf } from '../../families/registry.ts';
import { pow } from '../../numerics/elementary.ts';
import { indexOfMax, sum, tabulate } from '../../numerics/vector.ts';
import type { EStep, StandardModel } from '../em/e-step.ts';
import { alphaOf } from './density.ts';

/** Per row. A cluster is a group of components, or a single one. */
export interface Memberships {
  cluster: Uint16Array;
  uncertainty: Float32Array;
  /** How far out the row lies in the likeliest component of its cluster, and that radius's percentile. */
  radius: Float32Array;
  outlierScore: Float32Array;
  /** One array per cluster, or none if they were not asked for. */
  posteriors: Float32Array[];
}

export interface Grouping {
  groups: number[];
  withPosteriors: boolean;
  /** See `Tuning`. */
  temperature?: number;
}

/** Every row starts as left out. */
export function emptyMemberships(rows: number, { groups, withPosteriors }: Grouping): Memberships {
  const unknown = (): Float32Array => new Float32Array(rows).fill(Number.NaN);
  return {
    cluster: new Uint16Array(rows),
    uncertainty: unknown(),
    radius: unknown(),
    outlierScore: unknown(),
    posteriors: tabulate(withPosteriors ? Math.max(...groups) + 1 : 0, unknown),
  };
}

/** In place. */
export function temper(probabilities: Float64Array, temperature: number): void {
  for (let k = 0; k < probabilities.length; k++)
    probabilities[k] = pow(probabilities[k], 1 / temperature);
  const total = sum(probabilities);
  for (let k = 0; k < probabilities.length; k++) probabilities[k] /= total;
}

/** Makes the function that records a row's cluster from its components' posteriors, and returns it from 0. */
export function recorder(
  target: Memberships,
  { groups, temperature = 1 }: Grouping,
): (row: number, posteriors: Float64Array) => number {
  const totals = new Float64Array(Math.max(...groups) + 1);
  return (row, posteriors) => {
    for (let k = 0; k < totals.length; k++) totals[k] = 0;
    for (let g = 0; g < groups.length; g++) totals[groups[g]] += posteriors[g];
    if (temperature !== 1) temper(totals, temperature);
    const likeliest = indexOfMax(totals);
    // Adding up the others keeps a tiny uncertainty, which 1 − p would round away.
    let others = 0;
    for (let k = 0; k < totals.length; k++) if (k !== likeliest) others += totals[k];
    target.cluster[row] = likeliest + 1;
    target.uncertainty[row] = others;
    for (let k = 0; k < target.posteriors.length; k++) target.posteriors[k][row] = totals[k];
    return likeliest;
  };
}

export function findMemberships(
  eStep: EStep,
  model: StandardModel,
  grouping: Grouping,
): Memberships {
  const { components } = model;
  const family = familyOf(model.family);
  const { groups } = grouping;
  const found = emptyMemberships(eStep.rows, grouping);
  const record = recorder(found, grouping);
  const alphas = components.map((component) => alphaOf(component, component.factors));
  const tails = components.map((component) => tailOf(family, component));
  const posteriors = new Float64Array(components.length);

  eStep.scan(eStep.rows, (sheets, from, count) => {
    for (let i = 0; i < count; i++) {
      for (let g = 0; g < sheets.length; g++) posteriors[g] = sheets[g].posterior[i];
      const cluster = record(from + i, posteriors);
      for (let g = 0; g < sheets.length; g++) if (groups[g] !== cluster) posteriors[g] = -1;
      const own = indexOfMax(posteriors);
      const distance = sheets[own].distance[i];
      if (Number.isNaN(distance)) continue;
      const at = {
        distance,
        projection: sheets[own].projection[i],
        alpha: alphas[own],
        dimension: eStep.columns,
      };
      const radius = family.radius.of(at, tails[own]);
      found.radius[from + i] = radius;
      found.outlierScore[from + i] = family.radius.cdf(radius, tails[own], eStep.columns, at.alpha);
    }
  });
  return found;
}
