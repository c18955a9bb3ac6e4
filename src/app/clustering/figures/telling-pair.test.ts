import { expect, test } from 'vitest';
import { diagonalMatrix } from '../../../numerics/matrix.ts';
import { modelOf } from '../../../testing/mixtures.ts';
import { tellingPair } from './telling-pair.ts';

const at = (...location) => ({ weight: 1 / 3, location, scale: diagonalMatrix([1, 1, 1, 1]) });
// Columns 0 and 1 tell the same story, so a second column should tell another.
const model = modelOf('normal', [at(0, 0, 0, 0), at(8, 9, 0, 0), at(0, 0, 0, 6)]);

test('the pair that parts the most clusters is chosen', () => {
  expect(tellingPair(model)).toEqual([1, 3]);
});

test('components of one population need not be parted', () => {
  expect(tellingPair(model, [0, 1, 0])).toEqual([0, 1]);
});
