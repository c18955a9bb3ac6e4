import { parseModelFile, preparationOf } from '../model-file.ts';
import { formatOf, parseStored, storedText } from '../stored.ts';
import { type Preparation, PreparationSchema } from './preparation.ts';

export function preparationFileText(preparation: Preparation): string {
  return storedText({ format: 'skewmix-preparation', version: 1, ...preparation });
}

/** Also takes the preparation out of a model file. */
export function parsePreparationFile(text: string): Preparation {
  if (formatOf(text) === 'skewmix-model') return preparationOf(parseModelFile(text));
  return parseStored(text, {
    kind: 'preparation',
    version: 1,
    schema: PreparationSchema,
    cure: "Save it again from the workbench's Prepare tab.",
  });
}
