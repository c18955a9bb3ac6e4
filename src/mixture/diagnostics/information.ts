/**
 * The empirical information Σᵢ sᵢsᵢ', where sᵢ is the score of row i (Meilijson 1989). By Fisher's
 * identity it comes from the E-step. With z the posterior, K = Σ⁻¹, u = K(y − μ) and v = Kδ:
 *
 *   weight: z/π        μ: z(e1·u − e2·v)        δ: z(e2·u − e3·v)
 *   Σ: (z/2)(e1·uu' − e2(uv' + vu') + e3·vv' − K), doubled off the diagonal
 */
import { type Family, tailOf } from '../../families/family.ts';
import { Kernel, type Sheet } from '../../kernels/kernel.ts';
import { applied, inverted, type Matrix, zeroMatrix } from '../../numerics/matrix.ts';
import { addTo, plus, times, type Vector } from '../../numerics/vector.ts';
import { kernelMixture, skewnessOf } from '../model/geometry.ts';
import type { Component } from '../model/parameters.ts';
import type { Layout } from './layout.ts';

/** A posterior below this adds nothing, so most rows touch only a few blocks of the matrix. */
const NEGLIGIBLE = 1e-12;

/** Standardised rows, and how many rows of the data each stands for. */
export interface WeightedRows {
  columns: Float64Array[];
  weights: ArrayLike<number>;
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

/** Of all the entries of the layout, as if none were constrained. */
export function empiricalInformation(
  family: Family,
  components: Component[],
  layout: Layout,
  { columns, weights }: WeightedRows,
): Matrix {
  const scorers = components.map((component) => scorerOf(family, component, layout));
  const mixture = kernelMixture(family, components);
  if (!mixture) throw new Error('A scale matrix is not positive definite.');
  const kernel = Kernel.fromColumns(columns);
  kernel.setMixture(mixture);

  // blocks[g][h] holds the products of component g's scores with component h's, for h ≤ g.
  const blocks = components.map((_, g) =>
    components.slice(0, g + 1).map(() => zeroMatrix(layout.block)),
  );
  kernel.scan(kernel.rows, (sheets, from, count) => {
    for (let i = 0; i < count; i++) {
      const y = columns.map((column) => column[from + i]);
      const scores = sheets.flatMap((sheet, g) =>
        sheet.posterior[i] > NEGLIGIBLE ? [{ g, score: scorers[g](y, sheet, i) }] : [],
      );
      for (const first of scores) {
        for (const second of scores.filter(({ g }) => g <= first.g)) {
          const block = blocks[first.g][second.g];
          for (let j = 0; j < block.length; j++)
            addTo(block[j], second.score, weights[from + i] * first.score[j]);
        }
      }
    }
  });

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
