/** The first few principal axes of centred rows. */
import { applied, eigen, timesTransposed, transposed } from './matrix.ts';
import type { Random } from './random.ts';
import { addTo, dot, plus, tabulate, times, type Vector, zeros } from './vector.ts';

const ROUNDS = 15;

function orthonormal(vectors: Vector[]): Vector[] {
  const basis: Vector[] = [];
  for (const vector of vectors) {
    const rest = basis.reduce((left, axis) => plus(left, axis, -dot(left, axis)), vector);
    basis.push(times(rest, 1 / Math.sqrt(dot(rest, rest))));
  }
  return basis;
}

/** By subspace iteration, whose cost is linear in the columns. */
export function leadingAxes(rows: Vector[], count: number, random: Random): Vector[] {
  let axes = tabulate(count, () => rows[0].map(random.normal));
  for (let round = 0; round < ROUNDS; round++) {
    const images = axes.map((axis) => {
      const image = zeros(axis.length);
      for (const row of rows) addTo(image, row, dot(row, axis));
      return image;
    });
    axes = orthonormal(images);
  }
  const scores = axes.map((axis) => rows.map((row) => dot(row, axis)));
  const basis = transposed(axes);
  return eigen(timesTransposed(scores, scores))
    .axes.toReversed()
    .map((mix) => applied(basis, mix));
}
