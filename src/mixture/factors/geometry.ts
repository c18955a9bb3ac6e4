/**
 * Where a row lies under Σ = ΛΩΛ' + Ψ, without any matrix of columns by columns. With F = Λ'Ψ⁻¹Λ, the row's
 * projection on the factors is t = F⁻¹Λ'Ψ⁻¹y, and with V = (Ω + F⁻¹)⁻¹:
 *
 *   D = (y − Λt)'Ψ⁻¹(y − Λt) + (t − ξ)'V(t − ξ)      δ'Σ⁻¹r = ζ'V(t − ξ)      |Σ| = |Ψ|·|F|/|V|
 */
import type { Position } from '../../families/family.ts';
import { log } from '../../numerics/elementary.ts';
import {
  added,
  applied,
  cholesky,
  inverseFromCholesky,
  logDeterminant,
  type Matrix,
  timesTransposed,
  zeroMatrix,
} from '../../numerics/matrix.ts';
import { dot, plus, sum, type Vector, zeros } from '../../numerics/vector.ts';
import { addOuter } from '../em/sums.ts';
import { positionOf, tryGeometry } from '../model/geometry.ts';
import type { Component, Factors } from '../model/parameters.ts';

export interface Projected {
  centred: Vector;
  scores: Vector;
  /** The squared distance from the span of the loadings. */
  residual: number;
}

/** Undefined if the loadings are not independent. */
export function projectorOf({ centre, loadings, noise }: Factors) {
  const q = loadings[0].length;
  const precisions = noise.map((variance) => 1 / variance);
  const information = zeroMatrix(q);
  for (const [j, row] of loadings.entries()) addOuter(information, precisions[j], row);
  const lower = cholesky(information);
  if (!lower) return undefined;
  const blur = inverseFromCholesky(lower);
  const logSize = sum(noise.map(log)) + logDeterminant(lower);

  function project(y: Vector): Projected {
    const centred = plus(y, centre, -1);
    const weighted = zeros(q);
    for (let j = 0; j < y.length; j++) {
      const part = centred[j] * precisions[j];
      for (let k = 0; k < q; k++) weighted[k] += part * loadings[j][k];
    }
    const scores = applied(blur, weighted);
    let residual = 0;
    for (let j = 0; j < y.length; j++)
      residual += (centred[j] - dot(loadings[j], scores)) ** 2 * precisions[j];
    return { centred, scores, residual };
  }

  /** The scores are a q-variate row whose scale is Ω + F⁻¹. */
  function within(component: Component) {
    const scale = added(component.scale, blur);
    const geometry = tryGeometry({ ...component, scale });
    return (
      geometry && {
        scale,
        alpha: geometry.alpha,
        logDeterminant: logSize + geometry.logDeterminant,
        positionOf({ scores, residual }: Projected): Position {
          const at = positionOf(geometry, scores);
          return { ...at, distance: at.distance + residual, dimension: noise.length };
        },
      }
    );
  }
  return { project, within };
}

/** The component over some of the columns, with its Σ in full. */
export function expanded(
  component: Component,
  { centre, loadings, noise }: Factors,
  columns: number[],
): Component {
  const { weight, location, scale, skewness, nu } = component;
  const rows: Matrix = columns.map((j) => loadings[j]);
  const shared = timesTransposed(rows, timesTransposed(rows, scale));
  return {
    weight,
    location: columns.map((j) => centre[j] + dot(loadings[j], location)),
    scale: shared.map((row, i) => row.with(i, row[i] + noise[columns[i]])),
    ...(skewness && { skewness: applied(rows, skewness) }),
    nu,
  };
}
