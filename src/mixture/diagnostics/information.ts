/**
 * The empirical information Σᵢ sᵢsᵢ', where sᵢ is the score of row i (Meilijson 1989). By Fisher's
 * identity it comes from the E-step. With z the posterior, K = Σ⁻¹, u = K(y − μ) and v = Kδ:
 *
 *   weight: z/π        μ: z(e1·u − e2·v)        δ: z(e2·u − e3·v)
 *   Σ: (z/2)(e1·uu' − e2(uv' + vu') + e3·vv' − K), doubled off the diagonal
 *
 * Where cells are missing or censored, the products of u and T are expectations over those too.
 */

import { type Family, tailOf } from '../../families/family.ts';
import { Kernel, type Sheet } from '../../kernels/kernel.ts';
import {
  applied,
  inverted,
  type Matrix,
  timesTransposed,
  zeroMatrix,
} from '../../numerics/matrix.ts';
import { addTo, plus, times, type Vector } from '../../numerics/vector.ts';
import { addRow } from '../em/plain-e-step.ts';
import { emptyTotals, type Sums } from '../em/sums.ts';
import { conditionalViewer } from '../incomplete/conditional.ts';
import type { Holes } from '../incomplete/holes.ts';
import { kernelMixture, skewnessOf } from '../model/geometry.ts';
import type { Component } from '../model/parameters.ts';
import type { Layout } from './layout.ts';

/** A posterior below this adds nothing, so most rows touch only a few blocks of the matrix. */
const NEGLIGIBLE = 1e-12;

/** Standardised rows, and how many rows of the data each stands for. */
export interface WeightedRows {
  columns: Float64Array[];
  weights: ArrayLike<number>;
  /** Set if any row is incomplete. */
  holes?: Holes;
}

/** One component's block of the score of row y, which is row i of the sheet. */
type Scorer = (y: Vector, sheet: Sheet, i: number) => Vector;

function scorerOf(family: Family, component: Component, { cells }: Layout): Scorer {
  const precision = inverted(component.scale);
  const v = applied(precision, skewnessOf(component));
  const tail = tailOf(family, component);

  return (y, sheet, i) => {
    const e1 = sheet.e1[i];
    const [e2, e3] = family.skewed ? [sheet.e2[i], sheet.e3[i]] : [0, 0];
    const u = applied(precision, plus(y, component.location, -1));
    const forLocation = plus(times(u, e1), v, -e2);
    const forSkewness = plus(times(u, e2), v, -e3);
    const forScale = cells.map(
      ([j, k]) =>
        (forLocation[j] * u[k] - forSkewness[j] * v[k] - precision[j][k]) / (j === k ? 2 : 1),
    );
    const means = { e1, tail1: sheet.tail1[i], tail2: sheet.tail2[i] };
    const score = [1 / component.weight].concat(
      forLocation,
      family.skewed ? forSkewness : [],
      forScale,
      family.tail?.score(means, tail, y.length) ?? [],
    );
    return times(score, sheet.posterior[i]);
  };
}

/** Is given the blocks of a row's score, for the components g that matter to it. */
type Visitor = (row: number, scores: { g: number; score: Vector }[]) => void;

function visitCompleteRows(
  family: Family,
  components: Component[],
  layout: Layout,
  columns: Float64Array[],
  visit: Visitor,
): void {
  const scorers = components.map((component) => scorerOf(family, component, layout));
  const mixture = kernelMixture(family, components);
  if (!mixture) throw new Error('A scale matrix is not positive definite.');
  const kernel = Kernel.fromColumns(columns);
  kernel.setMixture(mixture);
  kernel.scan(kernel.rows, (sheets, from, count) => {
    for (let i = 0; i < count; i++) {
      const y = columns.map((column) => column[from + i]);
      const scores = sheets.flatMap((sheet, g) =>
        sheet.posterior[i] > NEGLIGIBLE ? [{ g, score: scorers[g](y, sheet, i) }] : [],
      );
      visit(from + i, scores);
    }
  });
}

/**
 * A normal or skew-normal component's block, from one row's sums. With x = y − μ and e = x − δT, it is
 * K·E[e] for μ, K·E[Te] for δ, and (K·E[ee']·K − K)/2 for Σ, each times the posterior.
 */
function sumsScorerOf(component: Component, { cells }: Layout): (sums: Sums) => Vector {
  const precision = inverted(component.scale);
  const delta = skewnessOf(component);
  return ({ n, s2, s3, a, b, c }) => {
    const shifted = plus(b, delta, -s3);
    const scatter = c.map((row, j) =>
      row.map((entry, k) => entry - shifted[j] * delta[k] - delta[j] * b[k]),
    );
    const sandwich = timesTransposed(timesTransposed(precision, scatter), precision);
    return [n / component.weight].concat(
      applied(precision, plus(a, delta, -s2)),
      component.skewness ? applied(precision, shifted) : [],
      cells.map(([j, k]) => (sandwich[j][k] - n * precision[j][k]) / (j === k ? 2 : 1)),
    );
  };
}

function visitIncompleteRows(
  components: Component[],
  layout: Layout,
  columns: Float64Array[],
  holes: Holes,
  visit: Visitor,
): void {
  const viewers = components.map((component) => conditionalViewer(component, 4093));
  const scorers = components.map((component) => sumsScorerOf(component, layout));
  for (const row of columns[0].keys()) {
    const y = columns.map((column) => column[row]);
    const totals = emptyTotals(components);
    addRow(
      totals,
      viewers.map((view) => view(y, holes.get(row) ?? [])),
    );
    visit(
      row,
      totals.components.flatMap((sums, g) => (sums.n > 0 ? [{ g, score: scorers[g](sums) }] : [])),
    );
  }
}

/** Of all the entries of the layout, as if none were constrained. */
export function empiricalInformation(
  family: Family,
  components: Component[],
  layout: Layout,
  { columns, weights, holes }: WeightedRows,
): Matrix {
  // blocks[g][h] holds the products of component g's scores with component h's, for h ≤ g.
  const blocks = components.map((_, g) =>
    components.slice(0, g + 1).map(() => zeroMatrix(layout.block)),
  );
  const addProducts: Visitor = (row, scores) => {
    for (const first of scores) {
      for (const second of scores.filter(({ g }) => g <= first.g)) {
        const block = blocks[first.g][second.g];
        for (let j = 0; j < block.length; j++)
          addTo(block[j], second.score, weights[row] * first.score[j]);
      }
    }
  };
  if (holes) visitIncompleteRows(components, layout, columns, holes, addProducts);
  else visitCompleteRows(family, components, layout, columns, addProducts);

  const place = (index: number): number[] => [
    Math.floor(index / layout.block),
    index % layout.block,
  ];
  return zeroMatrix(layout.length).map((row, first) =>
    row.map((_, second) => {
      const [g, j] = place(Math.max(first, second));
      const [h, k] = place(Math.min(first, second));
      return blocks[g][h][j][k];
    }),
  );
}
