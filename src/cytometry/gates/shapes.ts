/** The test that a gate puts to each row. Coordinates are on the scales of its dimensions. */
import { determinant } from 'ml-matrix';
import * as v from 'valibot';
import { ModelSchema, PopulationsSchema } from '../../data/model-schema.ts';
import { Finite, Ordinal, Positive } from '../../data/stored.ts';
import { MARGIN_RULES } from '../preparation/margins.ts';
import { ColumnTransformSchema } from '../transforms/schema.ts';
import {
  type Dimension,
  DimensionSchema,
  dimensionOf,
  type Interval,
  IntervalSchema,
} from './dimension.ts';

const Points = v.pipe(v.array(v.tuple([Finite, Finite])), v.minLength(3, 'needs three or more'));
const dimensions = v.pipe(v.array(DimensionSchema), v.nonEmpty('is empty'));
/** The gate holds the rows of its parent that the figure does not. */
const outside = v.optional(v.boolean());

/** With each kind's own entries after those that all share. */
export function shapeSchemas<Shared extends v.ObjectEntries>(shared: Shared) {
  return [
    /** A range or a rectangle. It holds each side's minimum, but not its maximum. */
    v.object({
      ...shared,
      kind: v.literal('box'),
      dimensions,
      sides: v.array(IntervalSchema),
      outside,
    }),
    /** By the even-odd rule, with its edges. */
    v.object({ ...shared, kind: v.literal('polygon'), dimensions, points: Points, outside }),
    /** (x − centre)ᵀ covariance⁻¹ (x − centre) ≤ distanceSquare. */
    v.object({
      ...shared,
      kind: v.literal('ellipse'),
      dimensions,
      centre: v.array(Finite),
      covariance: v.array(v.array(Finite)),
      distanceSquare: Positive,
      outside,
    }),
    /** One of the parts into which dividers cut the space. Those of one `group` move together. */
    v.object({
      ...shared,
      kind: v.literal('quadrant'),
      group: Ordinal,
      dimensions,
      /** For each dimension, in rising order. */
      dividers: v.array(v.array(Finite)),
      /** For each dimension, how many of its dividers lie below this part; null spans them all. */
      part: v.array(v.nullable(v.pipe(Finite, v.integer('must be a whole number')))),
    }),
    /** An operand stands for all that its gate holds, so its own ancestors count. */
    v.object({
      ...shared,
      kind: v.literal('boolean'),
      operator: v.picklist(['and', 'or', 'not']),
      operands: v.array(v.object({ gate: Ordinal, complement: v.optional(v.boolean()) })),
    }),
    /** A polygon without its upper and right edges, on values in the precision of their column. */
    v.object({
      ...shared,
      kind: v.literal('outline'),
      x: ColumnTransformSchema,
      y: ColumnTransformSchema,
      points: Points,
    }),
    /** One population of a model that was fitted inside the parent. */
    v.object({
      ...shared,
      kind: v.literal('population'),
      margins: v.picklist(MARGIN_RULES),
      transforms: v.array(ColumnTransformSchema),
      model: ModelSchema,
      populations: PopulationsSchema,
      population: Ordinal,
    }),
  ] as const;
}

const AnyShape = v.variant('kind', shapeSchemas({}));
export type Shape = v.InferOutput<typeof AnyShape>;
export type ShapeOf<Kind extends Shape['kind']> = Extract<Shape, { kind: Kind }>;

/** What is wrong with a shape whose entries each have the right type, if anything. */
export function faultOf(shape: Shape): string | undefined {
  const unless = (isSound: boolean, fault: string) => (isSound ? undefined : fault);
  const fits = (...lists: unknown[][]) =>
    lists.every(({ length }) => length === dimensionsOf(shape).length);
  switch (shape.kind) {
    case 'box':
      return unless(fits(shape.sides), 'needs a pair of sides for each dimension');
    case 'polygon':
      return unless(shape.dimensions.length === 2, 'needs two dimensions');
    case 'ellipse':
      return unless(
        fits(shape.centre, shape.covariance, ...shape.covariance) &&
          determinant(shape.covariance) > 0,
        'needs a centre and an invertible covariance matrix that match its dimensions',
      );
    case 'quadrant':
      return unless(
        fits(shape.dividers, shape.part) &&
          shape.dividers.every((cuts, j) => {
            const part = shape.part[j] ?? 0;
            return part >= 0 && part <= cuts.length && cuts.every((cut, i) => !(cut < cuts[i - 1]));
          }),
        'needs rising dividers, and a place among them, for each dimension',
      );
    case 'boolean':
      return shape.operator === 'not'
        ? unless(shape.operands.length === 1, 'needs exactly one operand')
        : unless(shape.operands.length > 0, 'needs an operand');
    case 'outline':
      return undefined;
    case 'population':
      return unless(
        shape.populations.length === shape.model.components.length &&
          shape.populations.includes(shape.population),
        'has populations that do not match its model',
      );
  }
}

export function soundShape<Value extends Shape>() {
  return v.check<Value, (issue: v.CheckIssue<Value>) => string>(
    (shape) => !faultOf(shape),
    ({ input }) => faultOf(input) ?? '',
  );
}

export const ShapeSchema = v.pipe(AnyShape, soundShape());

/** A Boolean gate and a population have none. */
export function dimensionsOf(shape: Shape): Dimension[] {
  if (shape.kind === 'outline') return [dimensionOf(shape.x), dimensionOf(shape.y)];
  return 'dimensions' in shape ? shape.dimensions : [];
}

/** The box that a quadrant's part amounts to. */
export function sidesOf(shape: ShapeOf<'box' | 'quadrant'>): Interval[] {
  if (shape.kind === 'box') return shape.sides;
  return shape.part.map((part, j) =>
    part === null ? {} : { min: shape.dividers[j][part - 1], max: shape.dividers[j][part] },
  );
}
