/** A compensation or unmixing matrix that travels with the gates, which refer to it by name. */
import { Matrix, SingularValueDecomposition, solve } from 'ml-matrix';
import * as v from 'valibot';
import { numberColumns } from '../../data/dataset.ts';
import { quote } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import { Finite } from '../../data/stored.ts';
import type { Spillover, Table } from '../../data/table.ts';

const Names = v.pipe(v.array(v.string()), v.nonEmpty('is empty'));

export const GateMatrixSchema = v.pipe(
  v.object({
    name: v.string(),
    /** Where given, it takes the place of the matrix of the same name in these samples. */
    samples: v.optional(v.array(v.string())),
    fluorochromes: Names,
    detectors: Names,
    /** A row for each fluorochrome, with an entry for each detector; if `inverted`, the reverse. */
    coefficients: v.array(v.array(Finite)),
    inverted: v.optional(v.boolean()),
  }),
  v.check(({ fluorochromes, detectors, coefficients, inverted }) => {
    const [rows, columns] = inverted ? [detectors, fluorochromes] : [fluorochromes, detectors];
    return (
      fluorochromes.length <= detectors.length &&
      coefficients.length === rows.length &&
      coefficients.every(({ length }) => length === columns.length)
    );
  }, 'needs a coefficient for each fluorochrome and detector, and no fewer detectors than fluorochromes'),
);

export type GateMatrix = v.InferOutput<typeof GateMatrixSchema>;

export function gateMatrixOf(name: string, { channels, matrix }: Spillover): GateMatrix {
  return { name, fluorochromes: channels, detectors: channels, coefficients: matrix };
}

/** The amount of one fluorochrome in each row of an uncompensated table. */
export function unmixed(table: Table, matrix: GateMatrix, fluorochrome: string): Float64Array {
  const weights = unmixingWeights(matrix)[matrix.fluorochromes.indexOf(fluorochrome)];
  const sums = new Float64Array(table.rows);
  for (const [k, { values }] of numberColumns(table, matrix.detectors).entries()) {
    const weight = weights[k];
    if (weight !== 0) for (let row = 0; row < sums.length; row++) sums[row] += weight * values[row];
  }
  return sums;
}

/** For each fluorochrome, the weight of each detector. More detectors are fitted by least squares. */
function unmixingWeights({ name, coefficients, inverted }: GateMatrix): number[][] {
  const matrix = new Matrix(coefficients);
  if (inverted) return matrix.transpose().to2DArray();
  if (new SingularValueDecomposition(matrix.transpose()).rank < matrix.rows) {
    throw new InputError(
      `The matrix ${quote(name)} has no inverse. Correct it in the program that made the gates.`,
    );
  }
  // Elimination keeps the exact zeros and ones of a channel that nothing spills into.
  return solve(matrix.transpose(), Matrix.eye(matrix.columns)).to2DArray();
}
