/**
 * The M-step for the scale matrices: given scatters S_g and sizes n_g, the Σ_g of a structure that
 * minimise Σ_g n_g·log|Σ_g| + tr(Σ_g⁻¹S_g). Where that has no closed form, the iteration sets out
 * from the previous Σ_g, so every step of EM gains. Celeux and Govaert (1995).
 */
import type { Grid } from '../../data/table.ts';
import { atan2, cos, exp, log, sin } from '../../numerics/elementary.ts';
import {
  applied,
  cholesky,
  diagonalMatrix,
  diagonalOf,
  eigen,
  fromAxes,
  inverseFromCholesky,
  logDeterminant,
  type Matrix,
  rescaled,
  scaled,
  weightedSum,
} from '../../numerics/matrix.ts';
import { dot, plus, sum, times, type Vector } from '../../numerics/vector.ts';
import { kroneckerScale } from '../model/kronecker.ts';
import { isScaleFree, type Structure, type StructureId, structureOf } from '../model/structures.ts';

const MOST_ROUNDS = 20;
const SETTLED = 1e-9;

export interface Scatters {
  scatters: Matrix[];
  sizes: Vector;
  previous: Matrix[];
  grid?: Grid;
}

function geometricMean(values: Vector): number {
  return exp(sum(values.map(log)) / values.length);
}

/** |Σ|^(1/p). */
function volumeOf(scale: Matrix): number {
  const lower = cholesky(scale);
  return lower ? exp(logDeterminant(lower) / scale.length) : Number.NaN;
}

function settled(before: Vector, after: Vector): boolean {
  return before.every((value, i) => !(Math.abs(after[i] / value - 1) > SETTLED));
}

function sumOfVectors(vectors: Vector[], weights: Vector): Vector {
  return vectors.reduce(
    (total, vector, g) => plus(total, vector, weights[g]),
    times(vectors[0], 0),
  );
}

/** Variable volumes λ_g and one shape a: alternate a ∝ Σ B_g/λ_g with λ_g = sum(B_g/a)/(n_g·p). */
function variancesOfOneShape(spreads: Vector[], sizes: Vector, previous: Matrix[]): Vector[] {
  let volumes = previous.map(volumeOf);
  for (let round = 1; ; round++) {
    const pooled = sumOfVectors(
      spreads,
      volumes.map((volume) => 1 / volume),
    );
    const shape = times(pooled, 1 / geometricMean(pooled));
    const before = volumes;
    volumes = spreads.map(
      (spread, g) => sum(spread.map((b, j) => b / shape[j])) / (sizes[g] * shape.length),
    );
    if (round === MOST_ROUNDS || settled(before, volumes))
      return volumes.map((volume) => times(shape, volume));
  }
}

/** The variances along given axes, from each component's scatter B_g along them. */
function variancesAlongAxes(
  { volume, shape }: Structure,
  spreads: Vector[],
  { sizes, previous }: Scatters,
): Vector[] {
  const rounded = shape === 'I' ? spreads.map((b) => b.map(() => sum(b) / b.length)) : spreads;
  if (volume === 'V') {
    return shape === 'E'
      ? variancesOfOneShape(spreads, sizes, previous)
      : rounded.map((b, g) => times(b, 1 / sizes[g]));
  }
  if (shape === 'V') {
    const volumes = spreads.map(geometricMean);
    return spreads.map((b, g) => times(b, sum(volumes) / (volumes[g] * sum(sizes))));
  }
  const pooled = sumOfVectors(
    rounded,
    sizes.map(() => 1 / sum(sizes)),
  );
  return spreads.map(() => pooled);
}

function spreadAlong(axes: Matrix, scatter: Matrix): Vector {
  return axes.map((axis) => dot(axis, applied(scatter, axis)));
}

/** VEE: alternate C ∝ Σ S_g/λ_g with λ_g = tr(S_g·C⁻¹)/(n_g·p). */
function proportionalScales({ scatters, sizes, previous }: Scatters): Matrix[] {
  let volumes = previous.map(volumeOf);
  for (let round = 1; ; round++) {
    const pooled = weightedSum(
      scatters,
      volumes.map((volume) => 1 / volume),
    );
    const common = scaled(pooled, 1 / volumeOf(pooled));
    const lower = cholesky(common);
    if (!lower) return scatters.map(() => common);
    const inverse = inverseFromCholesky(lower);
    const before = volumes;
    volumes = scatters.map(
      (s, g) => sum(s.map((row, i) => dot(row, inverse[i]))) / (sizes[g] * s.length),
    );
    if (round === MOST_ROUNDS || settled(before, volumes))
      return volumes.map((volume) => scaled(common, volume));
  }
}

function rotatePair(values: Vector, j: number, k: number, cos: number, sin: number): void {
  const first = values[j];
  values[j] = cos * first + sin * values[k];
  values[k] = cos * values[k] - sin * first;
}

function rotateRows(matrix: Matrix, j: number, k: number, cos: number, sin: number): void {
  const first = matrix[j];
  const second = matrix[k];
  matrix[j] = plus(times(first, cos), second, sin);
  matrix[k] = plus(times(second, cos), first, -sin);
}

/**
 * Turns each pair of axes, and the scatters seen along them, to the angle that minimises
 * Σ_g (1/v_gj − 1/v_gk)·axisⱼ'S_g·axisⱼ. Returns the largest angle.
 */
function sweepRotations(axes: Matrix, seen: Matrix[], variances: Vector[]): number {
  let largest = 0;
  for (let j = 0; j < axes.length; j++) {
    for (let k = j + 1; k < axes.length; k++) {
      let difference = 0;
      let cross = 0;
      for (const [g, s] of seen.entries()) {
        const weight = 1 / variances[g][j] - 1 / variances[g][k];
        difference += weight * (s[k][k] - s[j][j]);
        cross -= 2 * weight * s[j][k];
      }
      const angle = atan2(cross, difference) / 2;
      const cosine = cos(angle);
      const sine = sin(angle);
      rotateRows(axes, j, k, cosine, sine);
      for (const s of seen) {
        rotateRows(s, j, k, cosine, sine);
        for (const row of s) rotatePair(row, j, k, cosine, sine);
      }
      largest = Math.max(largest, Math.abs(angle));
    }
  }
  return largest;
}

/** Matrices that share their axes share them with any sum; uneven weights avoid tied eigenvalues. */
export function commonAxes(scales: Matrix[]): Matrix {
  const weights = scales.map((scale, g) => Math.sqrt(g + 2) / sum(diagonalOf(scale)));
  return eigen(weightedSum(scales, weights)).axes;
}

/** EVE and VVE. */
function scalesOnCommonAxes(structure: Structure, given: Scatters): Matrix[] {
  const axes = commonAxes(given.previous);
  const seen = given.scatters.map((scatter) =>
    axes.map((axis) => applied(axes, applied(scatter, axis))),
  );

  let variances = variancesAlongAxes(structure, seen.map(diagonalOf), given);
  for (let round = 0, angle = 1; round < MOST_ROUNDS && angle > 1e-6; round++) {
    angle = sweepRotations(axes, seen, variances);
    variances = variancesAlongAxes(structure, seen.map(diagonalOf), given);
  }
  return variances.map((values) => fromAxes(values, axes));
}

function solve(id: StructureId, given: Scatters): Matrix[] {
  const { scatters, sizes, previous, grid } = given;
  const structure = structureOf(id);
  if (id === 'KRON' && grid)
    return scatters.map((scatter, g) =>
      kroneckerScale(scaled(scatter, 1 / sizes[g]), previous[g], grid),
    );
  if (id === 'VVV') return scatters.map((scatter, g) => scaled(scatter, 1 / sizes[g]));
  if (id === 'VEE') return proportionalScales(given);
  if (id === 'EEE') {
    const pooled = weightedSum(
      scatters,
      sizes.map(() => 1 / sum(sizes)),
    );
    return scatters.map(() => pooled);
  }
  if (id === 'EVV') {
    const volumes = scatters.map(volumeOf);
    return scatters.map((scatter, g) => scaled(scatter, sum(volumes) / (volumes[g] * sum(sizes))));
  }
  if (structure.orientation === 'I') {
    return variancesAlongAxes(structure, scatters.map(diagonalOf), given).map(diagonalMatrix);
  }
  if (structure.orientation === 'E') return scalesOnCommonAxes(structure, given);

  const ownAxes = scatters.map((scatter) => eigen(scatter).axes);
  const spreads = scatters.map((scatter, g) => spreadAlong(ownAxes[g], scatter));
  return variancesAlongAxes(structure, spreads, given).map((values, g) =>
    fromAxes(values, ownAxes[g]),
  );
}

/**
 * Matrices come and go in standardised columns. `units` are those columns' relative sizes in the
 * user's units, in which a structure that is not scale-free has to hold.
 */
export function constrainedScales(id: StructureId, given: Scatters, units: Vector): Matrix[] {
  if (isScaleFree(id)) return solve(id, given);
  const inUnits = (matrix: Matrix): Matrix => rescaled(matrix, units);
  const inverseUnits = units.map((unit) => 1 / unit);
  return solve(id, {
    ...given,
    scatters: given.scatters.map(inUnits),
    previous: given.previous.map(inUnits),
  }).map((scale) => rescaled(scale, inverseUnits));
}
