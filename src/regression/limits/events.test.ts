import { expect, test } from 'vitest';
import { tableOf } from '../../testing/regression.ts';
import { regress } from '../registry.ts';

test('events coded 1 and 2 are those coded 0 and 1, with a note', () => {
  const time = [5, 8, 12, 3, 20, 15, 9, 30, 7, 11];
  const ended = [1, 1, 0, 1, 0, 1, 1, 0, 1, 1];
  const [usual, shifted] = [ended, ended.map((mark) => mark + 1)].map((status) =>
    regress({
      table: tableOf({ time, status }),
      specification: { formula: 'time ~ 1', event: 'status' },
    }),
  );
  expect(shifted.estimates).toEqual(usual.estimates);
  expect(shifted.notes.join()).toContain('holds 1 and 2');
  expect(usual.notes.join()).not.toContain('holds 1 and 2');
});
