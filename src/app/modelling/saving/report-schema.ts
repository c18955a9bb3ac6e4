/** Checks that a stored report has the shape that the page draws. Fields that it does not name pass. */
import * as v from 'valibot';
import type { Report } from '../../../inference/report.ts';

const isNumber = (value: unknown) => typeof value === 'number';

/** Unlike `v.number`, these take NaN. */
const Real = v.custom<number>(isNumber);
const Reals = v.custom<number[]>(
  (values) => values instanceof Float64Array || (Array.isArray(values) && values.every(isNumber)),
);
const Decimals = v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(20));
const Texts = v.array(v.string());
const Axis = v.object({ title: v.string() });

const Layer = v.variant('kind', [
  v.object({ kind: v.picklist(['points', 'line', 'bars']), x: Reals, y: Reals }),
  v.object({ kind: v.literal('band'), x: Reals, low: Reals, high: Reals }),
  v.object({
    kind: v.literal('contours'),
    x: Reals,
    y: Reals,
    heights: v.array(Reals),
    levels: Reals,
  }),
  v.object({ kind: v.literal('rule') }),
]);

const Content = v.variant('kind', [
  v.object({ kind: v.literal('chart'), x: Axis, y: Axis, layers: v.array(Layer) }),
  v.object({
    kind: v.literal('table'),
    action: v.optional(v.string()),
    columns: v.array(v.object({ name: v.string() })),
    rows: v.array(v.object({ cells: v.array(v.union([v.string(), Real, v.null()])) })),
  }),
]);

const Shape = v.object({
  title: v.string(),
  detail: v.string(),
  rows: Real,
  logLik: Real,
  parameters: Real,
  aic: Real,
  bic: Real,
  converged: v.boolean(),
  estimates: v.array(v.object({ name: v.string(), value: Real, standardError: v.nullable(Real) })),
  facts: v.array(
    v.object({
      name: v.string(),
      value: v.union([v.string(), Real]),
      meaning: v.string(),
      decimals: v.optional(Decimals),
    }),
  ),
  warnings: Texts,
  notes: Texts,
  sections: v.array(v.object({ tab: v.string(), title: v.string(), content: Content })),
  offers: v.array(v.object({ id: v.string(), tab: v.string() })),
  byRow: v.object({
    source: Reals,
    columns: v.array(v.object({ name: v.string(), values: v.custom(Array.isArray) })),
  }),
});

export const ReportSchema = v.custom<Report>((report) => v.is(Shape, report));
