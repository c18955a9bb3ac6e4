/** All that predicts one response on new rows, as plain data. A scheme supplies its `law`, and a hook that reads it. */
import * as v from 'valibot';
import { Finite, Positive } from '../../data/stored.ts';
import { diagonalOf, eigen, type Matrix, part, rescaled } from '../../numerics/matrix.ts';
import type { Vector } from '../../numerics/vector.ts';
import type { Frame } from '../formula/frame.ts';
import { InputSchema, PredictorSchema } from '../predictors/stored-predictor.ts';

/** How many draws of a posterior a model keeps. */
export const STORED_DRAWS = 400;

export const Numbers = v.array(Finite);

export const ForecasterSchema = v.object({
  response: v.string(),
  /** What `fitted` is, as the end of a sentence, and whether that is the law's mean. If not, it is its median. */
  meaning: v.string(),
  isMean: v.boolean(),
  law: v.looseObject({ kind: v.string() }),
  predictors: v.array(PredictorSchema),
  /** Columns that the hook reads itself, and that new rows may lack. */
  optional: v.optional(v.array(InputSchema)),
  theta: Numbers,
  /** The uncertainty of θ: steps whose outer products add up to its covariance, or else posterior draws. */
  steps: v.optional(v.array(Numbers)),
  draws: v.optional(v.array(Numbers)),
  /** Of the interval, for the degrees of freedom that the curve has used. */
  widening: v.optional(Positive),
});
export type Forecaster = v.InferOutput<typeof ForecasterSchema>;

/** One new row's law. */
export interface Outlook {
  /** `near` is the answer at a θ that differs only slightly. */
  quantile(probability: number, near?: number): number;
  mean(): number;
  variance?(): number;
}

export interface NewRows {
  frame: Frame;
  /** The stored predictors on these rows, each with the count of its coefficients. */
  predictors: {
    size: number;
    values(coefficients: Vector): Float64Array;
    columns(): Float64Array[];
  }[];
  /** Their values, where θ begins with their coefficients. */
  valuesAt(theta: Vector): Float64Array[];
  /** The same for some of these rows, by their places. */
  among(rows: number[]): NewRows;
}

export interface Forecast {
  at(theta: Vector): (row: number) => Outlook;
  /** From the scale of the outlooks to that of the response. */
  recorded?(value: number): number;
  /** The same for an end of the interval, if it differs. */
  end?(value: number): number;
  noteOn?(row: number): string | undefined;
}

export interface Hook {
  kind: string;
  on(law: unknown, rows: NewRows): Forecast;
}

export function hookOf<Schema extends v.GenericSchema>(
  kind: string,
  schema: Schema,
  on: (law: v.InferOutput<Schema>, rows: NewRows) => Forecast,
) {
  return {
    kind,
    on: (law: unknown, rows: NewRows) => on(v.parse(schema, law), rows),
    law: (own: v.InferOutput<Schema> & object) => ({ kind, ...own }),
  };
}

/** The entries of θ at these places, by default all, with their uncertainty if that is known. */
export function estimated(
  { theta, covariance }: { theta: Vector; covariance?: Matrix },
  places = [...theta.keys()],
): Pick<Forecaster, 'theta' | 'steps'> {
  const own = places.map((j) => theta[j]);
  if (!covariance) return { theta: own };
  const free = places.filter((j) => covariance[j]?.[j] > 0);
  if (free.length === 0) return { theta: own, steps: [] };
  const inner = part(covariance, free);
  const deviations = diagonalOf(inner).map(Math.sqrt);
  const { values, axes } = eigen(
    rescaled(
      inner,
      deviations.map((deviation) => 1 / deviation),
    ),
  );
  const steps = values.map((value, k) =>
    places.map((j) => {
      const i = free.indexOf(j);
      return i < 0 ? 0 : Math.sqrt(Math.max(value, 0)) * axes[k][i] * deviations[i];
    }),
  );
  return { theta: own, steps };
}

/** At most so many, evenly spread. */
export function someOf<Item>(all: Item[], most: number): Item[] {
  const step = Math.ceil(all.length / most);
  return all.filter((_, i) => i % step === 0);
}

export const centreWord = (isMean: boolean): string => (isMean ? 'mean' : 'median');
