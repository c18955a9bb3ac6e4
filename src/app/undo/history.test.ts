import { expect, test } from 'vitest';
import { historyOf, recorded, redone, undone } from './history.ts';

test('a drag is one step, but a pause or another kind of change begins the next', () => {
  let history = historyOf('start');
  history = recorded(history, 'drag 1', { kind: 'cut', at: 0 });
  history = recorded(history, 'drag 2', { kind: 'cut', at: 100 });
  history = recorded(history, 'name 1', { kind: 'name', at: 200 });
  history = recorded(history, 'name 2', { kind: 'name', at: 5000 });
  expect(history.past).toEqual(['start', 'drag 2', 'name 1']);
});

test('a change after an undo is its own step, and ends what could be redone', () => {
  const edited = recorded(historyOf('a'), 'b', { kind: 'cut', at: 0 });
  expect(redone(redone(undone(undone(edited)))).present).toBe('b');
  expect(recorded(undone(edited), 'c', { kind: 'cut', at: 1 })).toMatchObject({
    past: ['a'],
    present: 'c',
    future: [],
  });
});
