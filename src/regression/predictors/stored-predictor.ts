/** A predictor as a model file holds it: its formula, and what its terms learned from the fitted rows. */
import * as v from 'valibot';
import { Finite } from '../../data/stored.ts';
import type { Frame } from '../formula/frame.ts';
import { lessonsOf } from '../formula/learned.ts';
import { type Formula, namesIn } from '../formula/parse.ts';

export const InputSchema = v.object({ name: v.string(), kind: v.picklist(['number', 'text']) });
export type Input = v.InferOutput<typeof InputSchema>;

/** A linear one has `kept`. Any other is an expression in its `parameters`. */
export const PredictorSchema = v.object({
  formula: v.string(),
  inputs: v.array(InputSchema),
  learned: v.array(v.tuple([v.string(), v.union([v.array(Finite), v.array(v.string())])])),
  /** The places of the formula's columns that have a coefficient. */
  kept: v.optional(v.array(Finite)),
  parameters: v.optional(v.array(v.string())),
  /** For log σ²: the column of weights, whose logarithm is taken off. */
  weights: v.optional(v.string()),
});
export type StoredPredictor = v.InferOutput<typeof PredictorSchema>;

export const CONSTANT: StoredPredictor = { formula: '~ 1', inputs: [], learned: [], kept: [0] };

export const inputOf = ({ variables }: Frame, name: string): Input => ({
  name,
  kind: variables.get(name) instanceof Float64Array ? 'number' : 'text',
});

export function storedFormula(formula: Formula, fitted: Frame): StoredPredictor {
  const { text, right } = formula;
  const names = new Set(namesIn(right).map(({ name }) => name));
  return {
    formula: `~ ${text.slice(right.at, right.end)}`,
    inputs: [...names]
      .filter((name) => fitted.variables.has(name))
      .map((name) => inputOf(fitted, name)),
    learned: lessonsOf(formula, fitted),
  };
}
