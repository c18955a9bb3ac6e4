import { expect, test } from 'vitest';
import { tableOf } from '../testing/tables.ts';
import { selectDataset } from './dataset.ts';

const table = tableOf({ 'FL1-H': [1, 2], y: [3, 4], kind: ['a', 'b'] });

test('columns come in the order asked for', () => {
  expect(selectDataset(table, ['y', 'FL1-H']).columns.map((values) => values[0])).toEqual([3, 1]);
});

test.each([
  [[], /No column is chosen/],
  [['y', 'y'], /chosen twice/],
  [['kind'], /holds text/],
  [['fl1.h'], /Did you mean "FL1-H"/],
  [['z'], /Choose from "FL1-H", "y" and "kind"/],
])('%j is refused', (names, message) => expect(() => selectDataset(table, names)).toThrow(message));
