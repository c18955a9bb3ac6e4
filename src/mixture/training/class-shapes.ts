/** A few skew-t components for each class, fitted to its own rows. */

import {
  added,
  diagonalMatrix,
  diagonalOf,
  type Matrix,
  scaled,
  weightedSum,
} from '../../numerics/matrix.ts';
import { once } from '../../numerics/once.ts';
import { sum, type Vector, zeros } from '../../numerics/vector.ts';
import type { Restraint } from '../groups/describe/restraints.ts';
import { GroupShaper } from '../groups/describe/shape-groups.ts';
import {
  pooledSquares,
  type Scatter,
  scattersOf,
  towardsDiagonal,
} from '../groups/find/scatters.ts';
import { pulledIn } from '../groups/units.ts';
import type { Component } from '../model/parameters.ts';
import { borderRows, reweighted, type Shaped } from './borders.ts';

export interface ShapeRules {
  /** Every Σ is shrunk towards the one within all classes, which counts as so many rows for each column. */
  pooledRows: number;
  /** The same, for a class that is too small for a skewed component. */
  smallPooledRows: number;
  /** A skewed component takes so many rows for each column. With fewer, a class is one symmetric t. */
  rowsPerPiece: number;
  mostPieces: number;
  /** So many more may be fitted to the rows of a class that other classes contest. */
  borderPieces: number;
  /** Whether the weights are then tuned to tell the classes apart. */
  reweights: boolean;
}

const PATIENCE = { iterations: 15, tolerance: 2e-3 };
/** No skewed component has fewer rows than this, however few the columns. */
const FEWEST_ROWS = 30;
/** A model file holds no more. */
const MOST_COMPONENTS = 200;
const SYMMETRIC_NU = 10;
/** The probability of other classes from which a row counts as contested. */
const CONTESTED = 0.05;

/** Within the classes, with correlations that few rows cannot vouch for shrunk away. */
function pooledScale(scatters: Scatter[], floors: Vector): Matrix {
  const p = floors.length;
  const freedom = sum(scatters.map(({ size }) => size - 1));
  // One row's worth of the columns' whole spread gives a width to classes that show none.
  const squares = added(pooledSquares(scatters), diagonalMatrix(floors.map(() => 0.1)));
  const within = scaled(squares, 1 / (freedom + 1));
  const shrunk = towardsDiagonal(within, p / (p + 4 * freedom));
  const lacking = diagonalOf(shrunk).map((variance, j) => Math.max(0, floors[j] - variance));
  return added(shrunk, diagonalMatrix(lacking));
}

/** As many as the rows part into, up to `most`. Their weights add up to 1. */
function skewedPieces(shaper: GroupShaper, label: number, most: number): Component[] | undefined {
  for (let pieces = most; pieces > 0; pieces--) {
    const fit = shaper.fit(label, pieces, PATIENCE);
    if (fit) return fit.components;
  }
  return undefined;
}

function symmetricPiece({ size, mean, squares }: Scatter, restraint: Restraint): Component {
  const own = restraint(scaled(squares, 1 / Math.max(1, size - 1)), size - 1);
  // A new row also misses the mean by that mean's own error, which is Σ/n.
  const scale = scaled(own, ((1 + 1 / size) * (SYMMETRIC_NU - 2)) / SYMMETRIC_NU);
  return { weight: 1, location: mean, scale, skewness: zeros(mean.length), nu: SYMMETRIC_NU };
}

/**
 * `labels` run from 0 without gaps, and `stands` is how many rows each one of a class stands for. The
 * rows are standardised, and `floors` are the least variances.
 */
export function shapeClasses(
  rows: Vector[],
  labels: number[],
  stands: Vector,
  floors: Vector,
  { pooledRows, smallPooledRows, rowsPerPiece, mostPieces, borderPieces, reweights }: ShapeRules,
): Shaped {
  const p = floors.length;
  const scatters = scattersOf(rows.map(pulledIn), labels);
  const pooled = pooledScale(scatters, floors);
  const borrowing =
    (prior: number): Restraint =>
    (scale, size) =>
      weightedSum([scale, pooled], [size / (size + prior), prior / (size + prior)]);
  const restraint = borrowing(pooledRows * p);
  const room = Math.floor(MOST_COMPONENTS / scatters.length);
  const affordable = (size: number, most: number) =>
    Math.min(most, Math.floor(size / Math.max(FEWEST_ROWS, rowsPerPiece * p)));
  const shaperOf = (some: Vector[], own: number[]) =>
    new GroupShaper(some, own, floors, () => restraint);
  const shaper = once(() => shaperOf(rows, labels));

  const pieces = scatters.map((scatter, k) => {
    const most = affordable(scatter.size, Math.min(mostPieces, room));
    const own = (most > 0 && skewedPieces(shaper(), k, most)) || [
      symmetricPiece(scatter, borrowing(smallPooledRows * p)),
    ];
    return weighed(own, scatter.size * stands[k]);
  });

  const contested = borderRows(rows, labels, joined(pieces)).filter(
    ({ doubt }) => doubt > CONTESTED,
  );
  for (const [k, own] of pieces.entries()) {
    const members = contested.filter(({ row }) => labels[row] === k).map(({ row }) => rows[row]);
    const most = affordable(members.length, Math.min(borderPieces, room - own.length));
    const more = most > 0 && skewedPieces(shaperOf(members, zeros(members.length)), 0, most);
    if (more) own.push(...weighed(more, (members.length * stands[k]) / 2));
  }
  const shaped = joined(pieces);
  return reweights ? reweighted(shaped, borderRows(rows, labels, shaped), labels, stands) : shaped;
}

const weighed = (components: Component[], factor: number) =>
  components.map((own) => ({ ...own, weight: own.weight * factor }));

function joined(pieces: Component[][]): Shaped {
  const total = sum(pieces.flat().map(({ weight }) => weight));
  return {
    components: weighed(pieces.flat(), 1 / total),
    groups: pieces.flatMap((own, k) => own.map(() => k)),
  };
}
