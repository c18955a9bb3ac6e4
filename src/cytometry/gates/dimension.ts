/** One axis of a gate. A value is compensated, then made a ratio, then transformed, then bounded. */
import * as v from 'valibot';
import { Finite } from '../../data/stored.ts';
import type { Numbers } from '../../data/table.ts';
import { GateTransformSchema, gateScaleOf } from '../transforms/gate-transform.ts';
import type { ColumnTransform, Scale } from '../transforms/transform.ts';
import type { GateMatrix } from './gate-matrix.ts';

/** An end that is not given is open. */
export const IntervalSchema = v.object({ min: v.optional(Finite), max: v.optional(Finite) });
export type Interval = v.InferOutput<typeof IntervalSchema>;

export const DimensionSchema = v.object({
  /** A column, or a fluorochrome of the dimension's matrix. */
  column: v.string(),
  /** Without it, as the preparation says. `file` is the file's own matrix, if it has one. */
  compensation: v.optional(
    v.union([v.picklist(['none', 'file']), v.object({ matrix: v.string() })]),
  ),
  /** A·(column − B) / (over − C), held within its own bounds. */
  ratio: v.optional(
    v.object({
      over: v.string(),
      A: Finite,
      B: Finite,
      C: Finite,
      bounds: v.optional(IntervalSchema),
    }),
  ),
  transform: GateTransformSchema,
  /** A transformed value beyond one of these is moved onto it. */
  bounds: v.optional(IntervalSchema),
});

export type Dimension = v.InferOutput<typeof DimensionSchema>;

/** The dimension that a plot's axis shows. */
export function dimensionOf({ column, ...transform }: ColumnTransform): Dimension {
  return { column, transform };
}

export function matrixNameOf({ compensation }: Dimension): string | undefined {
  return typeof compensation === 'object' ? compensation.matrix : undefined;
}

/** The file's columns that it is made from. Those that the file's own matrix needs are not listed. */
export function columnsOfDimension(dimension: Dimension, matrices: GateMatrix[]): string[] {
  const own = matrices.filter(({ name }) => name === matrixNameOf(dimension));
  const names = [dimension.column, ...(dimension.ratio ? [dimension.ratio.over] : [])];
  return names.flatMap((name) => {
    const unmixing = own.filter(({ fluorochromes }) => fluorochromes.includes(name));
    return unmixing.length > 0 ? unmixing.flatMap(({ detectors }) => detectors) : name;
  });
}

/** Between compensated values, or ratios, and the gate's coordinates. */
export function scaleOfDimension({ transform, bounds }: Dimension): Scale {
  const scale = gateScaleOf(transform);
  if (!bounds) return scale;
  const { min = -Infinity, max = Infinity } = bounds;
  // A logarithm has no value below zero, but such an event is surely below the lower bound.
  const floor = min > -Infinity && ['log', 'flog'].includes(transform.kind) ? 0 : -Infinity;
  return {
    forward: (x) => Math.min(max, Math.max(min, scale.forward(Math.max(floor, x)))),
    inverse: scale.inverse,
  };
}

/** In double precision, so that an event near a side falls as it does in other programs. */
export function coordinatesOf(dimension: Dimension, read: (column: string) => Numbers): Numbers {
  const { column, ratio, transform, bounds } = dimension;
  const values = ratio ? ratiosOf(read(column), read(ratio.over), ratio) : read(column);
  if (transform.kind === 'none' && !bounds) return values;
  const { forward } = scaleOfDimension(dimension);
  const result = new Float64Array(values.length);
  for (let row = 0; row < result.length; row++) result[row] = forward(values[row]);
  return result;
}

function ratiosOf(x: Numbers, y: Numbers, { A, B, C, bounds }: NonNullable<Dimension['ratio']>) {
  const { min = -Infinity, max = Infinity } = bounds ?? {};
  const result = new Float64Array(x.length);
  for (let row = 0; row < result.length; row++) {
    result[row] = Math.min(max, Math.max(min, (A * (x[row] - B)) / (y[row] - C)));
  }
  return result;
}
