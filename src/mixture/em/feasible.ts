/** Keeps parameters within the model: its structure, its floor under Σ, and its limits on the tails. */
import { type Family, type NamedTail, namedTail, type Tail } from '../../families/family.ts';
import {
  cholesky,
  diagonalMatrix,
  diagonalOf,
  eigen,
  fromAxes,
  type Matrix,
  rescaled,
  scaled,
} from '../../numerics/matrix.ts';
import { clamp, sum, type Vector } from '../../numerics/vector.ts';
import type { Component } from '../model/parameters.ts';
import { structureOf } from '../model/structures.ts';
import { relativeUnits } from '../rows/standardise.ts';
import { constrainedScales } from './constrained-scales.ts';
import type { Problem } from './problem.ts';

/** Next to a gross outlier's variance, anything smaller than this share is lost in rounding. */
const ROUNDING = 1e-13;

/** Whether Σ − diag(variances) is positive definite. */
export function exceeds(scale: Matrix, variances: Vector): boolean {
  return cholesky(scale.map((row, i) => row.with(i, row[i] - variances[i]))) !== undefined;
}

/** The likeliest Σ at or above the floor: in the floor's own units, eigenvalues below 1 are raised to 1. */
function floored(scale: Matrix, { frame, structure }: Problem): Matrix {
  const floors = frame.columns.map(({ floor }, j) => Math.max(floor, ROUNDING * scale[j][j]));
  if (structureOf(structure).orientation === 'I') {
    return diagonalMatrix(diagonalOf(scale).map((variance, j) => Math.max(variance, floors[j])));
  }
  if (exceeds(scale, floors)) return scale;
  const units = floors.map(Math.sqrt);
  const { values, axes } = eigen(
    rescaled(
      scale,
      units.map((unit) => 1 / unit),
    ),
  );
  return rescaled(
    fromAxes(
      values.map((value) => Math.max(value, 1)),
      axes,
    ),
    units,
  );
}

/** The scale matrices of the problem's structure that best stand in for the unconstrained ones. */
function feasibleScales(
  problem: Problem,
  unconstrained: Matrix[],
  sizes: Vector,
  previous?: Matrix[],
): Matrix[] {
  const raised = unconstrained.map((scale) => floored(scale, problem));
  if (problem.structure === 'VVV') return raised;
  const scatters = raised.map((scale, g) => scaled(scale, sizes[g]));
  return constrainedScales(
    problem.structure,
    { scatters, sizes, previous: previous ?? raised, grid: problem.frame.grid },
    relativeUnits(problem.frame),
  );
}

export function feasibleTail(family: Family, { nu }: Problem, tail: Tail): NamedTail {
  const limited = (family.tail?.parameters ?? []).map(({ name, lowest, highest }, i) =>
    name === 'nu' && typeof nu === 'number' ? nu : clamp(tail[i], lowest, highest),
  );
  return namedTail(family, limited);
}

/** Components whose weights add up to 1 and whose scales are feasible. */
export function feasible<Own extends Component>(
  problem: Problem,
  components: Own[],
  previous?: Component[],
): Own[] {
  const weights = components.map(({ weight }) => weight);
  const scales = feasibleScales(
    problem,
    components.map(({ scale }) => scale),
    weights,
    previous?.map(({ scale }) => scale),
  );
  const total = sum(weights);
  return components.map((component, g) => ({
    ...component,
    weight: weights[g] / total,
    scale: scales[g],
  }));
}
