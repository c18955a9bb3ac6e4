/**
 * The directions in which the parameters can move without leaving the model: one for each free
 * parameter. For Σ = Σⱼ vⱼ·aⱼaⱼ', with variances v along axes a, they are
 *
 *   volume: Σ        shape: vⱼ·aⱼaⱼ' − v₁·a₁a₁'        orientation: (vⱼ − vₖ)(aⱼaₖ' + aₖaⱼ')
 *
 * A part that is Variable moves in each component alone, and one that is Equal in all at once.
 */
import type { Grid } from '../../data/table.ts';
import {
  applied,
  diagonalMatrix,
  eigen,
  type Matrix,
  part,
  plusOuter,
  rescaled,
  zeroMatrix,
} from '../../numerics/matrix.ts';
import { dot, tabulate, type Vector, zeros } from '../../numerics/vector.ts';
import { commonAxes } from '../em/constrained-scales.ts';
import type { Problem } from '../em/problem.ts';
import { kroneckerProduct } from '../model/kronecker.ts';
import type { Component } from '../model/parameters.ts';
import { type Constraint, isScaleFree, structureOf } from '../model/structures.ts';
import { relativeUnits } from '../rows/standardise.ts';
import type { Layout } from './layout.ts';

/** `changes[g][m]` is the m-th way in which component g's entries, from `start` on, can change. */
function directionsOf(
  layout: Layout,
  start: number,
  changes: Vector[][],
  constraint: Constraint,
): Vector[] {
  const direction = (m: number, moved: number[]): Vector => {
    const entries = zeros(layout.length);
    for (const g of moved)
      for (const [j, size] of changes[g][m].entries()) entries[g * layout.block + start + j] = size;
    return entries;
  };
  const all = [...changes.keys()];
  const sets = { I: [], E: [all], V: all.map((g) => [g]) }[constraint];
  return sets.flatMap((moved) => changes[moved[0]].map((_, m) => direction(m, moved)));
}

function unitVectors(length: number): Matrix {
  return diagonalMatrix(tabulate(length, () => 1));
}

function axesOf(orientation: Constraint, scales: Matrix[]): Matrix[] {
  if (orientation === 'V') return scales.map((scale) => eigen(scale).axes);
  const axes = orientation === 'E' ? commonAxes(scales) : unitVectors(scales[0].length);
  return scales.map(() => axes);
}

/** The symmetric matrices with 1 in one cell and its mirror image, the first cell first. */
function symmetricUnits(size: number): Matrix[] {
  const units = unitVectors(size);
  return units.flatMap((u, j) =>
    units.slice(0, j + 1).map((v) => plusOuter(zeroMatrix(size), 1, u, v)),
  );
}

/** Ψ ⊗ Σ moves by Ψ ⊗ dΣ and dΨ ⊗ Σ. Ψ's first entry is held, since a factor can pass from one to the other. */
function kroneckerChanges(scale: Matrix, { rows, columns }: Grid): Matrix[] {
  const first = [...rows.keys()];
  const corners = tabulate(columns.length, (j) => j * rows.length);
  const rowScale = part(scale, first, first);
  const columnScale = part(scale, corners, corners);
  return [
    ...symmetricUnits(rows.length).map((rowScale) => ({ rowScale, columnScale })),
    ...symmetricUnits(columns.length)
      .slice(1)
      .map((columnScale) => ({ rowScale, columnScale })),
  ].map(kroneckerProduct);
}

function scaleDirections(problem: Problem, components: Component[], layout: Layout): Vector[] {
  const { volume, shape, orientation } = structureOf(problem.structure);
  // A structure that is not scale-free holds in the user's units.
  const units = relativeUnits(problem.frame).map((unit) =>
    isScaleFree(problem.structure) ? 1 : unit,
  );
  const listed = (change: Matrix): Vector =>
    layout.cells.map(([i, j]) => change[i][j] / (units[i] * units[j]));
  const scales = components.map(({ scale }) => rescaled(scale, units));
  const { grid } = problem.frame;
  if (problem.structure === 'KRON' && grid) {
    const own = scales.map((scale) => kroneckerChanges(scale, grid).map(listed));
    return directionsOf(layout, layout.scale, own, 'V');
  }
  const none = zeroMatrix(units.length);

  const changes = axesOf(orientation, scales).map((a, g) => {
    const v = a.map((axis) => dot(axis, applied(scales[g], axis)));
    const stretch = (j: number): Matrix => plusOuter(plusOuter(none, v[j], a[j]), -v[0], a[0]);
    // Only a shared turn needs its true size in each component, which vanishes for a round one.
    const turn = (j: number, k: number): Matrix =>
      plusOuter(none, orientation === 'E' ? v[j] - v[k] : 1, a[j], a[k]);
    const turns = (): Matrix[] => a.flatMap((_, j) => tabulate(j, (k) => turn(j, k)));
    return {
      volume: [listed(scales[g])],
      shape: tabulate(a.length - 1, (j) => listed(stretch(j + 1))),
      orientation: orientation === 'I' ? [] : turns().map(listed),
    };
  });
  const along = (name: keyof (typeof changes)[number], constraint: Constraint): Vector[] =>
    directionsOf(
      layout,
      layout.scale,
      changes.map((own) => own[name]),
      constraint,
    );
  return [
    ...along('volume', volume),
    ...along('shape', shape),
    ...along('orientation', orientation),
  ];
}

/** `held[g][i]` says whether tail parameter i of component g is to stay where it is. */
export function freeDirections(
  problem: Problem,
  components: Component[],
  layout: Layout,
  held: boolean[][],
): Vector[] {
  // The weights add up to 1, so the first gives up what another gains.
  const weights = tabulate(components.length - 1, (g) =>
    zeros(layout.length)
      .with(0, -1)
      .with((g + 1) * layout.block, 1),
  );
  const vectors = components.map(() => unitVectors(layout.scale - layout.location));
  const tails = held.map((own) => unitVectors(own.length).filter((_, i) => !own[i]));
  return [
    ...weights,
    ...directionsOf(layout, layout.location, vectors, 'V'),
    ...scaleDirections(problem, components, layout),
    ...directionsOf(layout, layout.tail, tails, problem.nu === 'shared' ? 'E' : 'V'),
  ];
}
