import { expect, test } from 'vitest';
import { groupsOf } from '../../data/model-schema.ts';
import { storedText } from '../../data/stored.ts';
import { parsePreparationFile, preparationFileText } from '../../study/panel/preparation-file.ts';
import fixture from '../../testing/fixtures/model-v1.json';
import { createModelFile, parseModelFile, preparationOf } from './model-file.ts';

const text = JSON.stringify(fixture);

test('a version-1 file opens, and is written again as it was', () => {
  const file = parseModelFile(`\uFEFF${text}`);
  const again = createModelFile(file.model, preparationOf(file), groupsOf(file), file.names);
  expect(JSON.parse(storedText(again))).toEqual(fixture);
});

test('a preparation is read from its own file or from a model', () => {
  const preparation = parsePreparationFile(text);
  expect(preparation).toEqual({ ...fixture.preparation, transforms: fixture.transforms });
  expect(parsePreparationFile(preparationFileText(preparation))).toEqual(preparation);
});

test('a model without a preparation only transforms', () => {
  const { preparation } = parseModelFile(JSON.stringify({ ...fixture, preparation: undefined }));
  expect(preparation).toEqual({ compensation: 'off', margins: 'keep', gates: [] });
});

test.each([
  ['"version":1', '"version":3', /version 3.*Update Skewmix/],
  ['skewmix-model', 'other', /not a Skewmix model file/],
  ['"CD4 T"]}', '"CD4', /cut short/],
  ['[0,0.75]', '[0,1e999]', /components\.0\.location\.1 must be finite/],
  ['[0,0.75]', '[0,null]', /must be a finite number/],
  ['[0,0.75]', '[0]', /too few or too many numbers in component 1/],
  ['[[0.15,0],[0,', '[[0.15,1],[1,', /not positive definite in component 1/],
  ['[[0.15,0],[0,', '[[0.15,1],[0,', /not symmetric/],
  [',"nu":8', '', /no nu between .* in component 3/],
  ['"skewness":[0.01,0],', '', /no skewness/],
  ['"weight":0.5', '"weight":0.7', /do not add up to 1/],
  ['skew-t', 'cauchy', /model\.family should be/],
  ['"cofactor":150', '"cofactor":0', /cofactor must be above zero/],
  ['"W":0.5', '"W":3', /W ≤ M\/2/],
  ['"column":"PE-A"', '"column":"x"', /a transform for each/],
  ['[1,2,2]', '[1,3,3]', /without gaps/],
  ['[1,2,2]', '[1,2]', /a population for each component/],
  ['"CD8 T",', '', /a name/],
  ['"id":1', '"id":1,"parent":1', /follow their parents/],
  ['"active":1', '"active":2', /active gate/],
  ['"model":', '"fit":', /model is missing/],
])('%s changed to %s is refused', (sound, damaged, message) => {
  expect(() => parseModelFile(text.replace(sound, damaged))).toThrow(message);
});
