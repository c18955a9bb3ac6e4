import * as v from 'valibot';
import { ColumnTransformSchema } from '../cytometry/transforms/schema.ts';
import { InputError } from '../data/input-error.ts';
import { faultOf, ModelFields, PopulationsSchema } from '../data/model-schema.ts';
import { describeIssue } from '../data/stored.ts';

const HandedOver = v.object({
  ...ModelFields.entries,
  transforms: v.optional(v.array(ColumnTransformSchema)),
  populations: v.optional(PopulationsSchema),
});

/** For a model that a program hands over. Only the ratios of its weights matter, so they need not add up to 1. */
export function checkModel(model: unknown): v.InferOutput<typeof HandedOver> {
  const refusal = (cause: string) =>
    new InputError(`The model cannot be used: ${cause}. Give the field "model" of a fit.`);
  const parsed = v.safeParse(HandedOver, model, { abortEarly: true });
  if (!parsed.success) throw refusal(describeIssue(parsed.issues[0]));
  const { components, populations = components } = parsed.output;
  const fault = faultOf(parsed.output);
  if (fault) throw refusal(`it ${fault}`);
  if (populations.length !== components.length)
    throw refusal('it needs a population for each component');
  return parsed.output;
}
