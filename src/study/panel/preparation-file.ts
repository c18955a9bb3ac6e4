import {
  hasLaterSteps,
  type Preparation,
  PreparationSchema,
} from '../../cytometry/preparation/preparation.ts';
import { formatOf, parseStored, storedText } from '../../data/stored.ts';
import { parseModelFile, preparationOf } from '../../mixture/model/model-file.ts';

export function preparationFileText(preparation: Preparation): string {
  const version = hasLaterSteps(preparation) ? 2 : 1;
  return storedText({ format: 'skewmix-preparation', version, ...preparation });
}

/** Also takes the preparation out of a model file. */
export function parsePreparationFile(text: string): Preparation {
  if (formatOf(text) === 'skewmix-model') return preparationOf(parseModelFile(text));
  return parseStored(text, {
    kind: 'preparation',
    version: 2,
    schema: PreparationSchema,
    cure: "Save it again from the workbench's Prepare tab.",
  });
}
