import { expect, test } from 'vitest';
import { withNamesOf } from './carry-names.ts';

const partition = (...cluster) => ({
  cluster: Uint16Array.from(cluster),
  sizes: [1, 2, 3].map((own) => cluster.filter((one) => one === own).length),
});
const unnamed = {
  groups: [0, 1, 2],
  seniority: [0, 1, 2],
  colours: [1, 2, 3],
  names: ['', '', ''],
};
const before = partition(1, 1, 1, 2, 2, 3, 3, 3, 0);

test('names follow their rows, not their numbers', () => {
  const after = partition(3, 3, 3, 1, 1, 1, 2, 2, 0);
  expect(withNamesOf(['a', '', 'c'], before, after, unnamed).names).toEqual(['', 'c', 'a']);
});

test('where two named clusters become one, the likelier name is kept', () => {
  const after = partition(1, 1, 1, 1, 1, 2, 2, 3, 0);
  expect(withNamesOf(['a', 'b', ''], before, after, unnamed).names).toEqual(['a', '', '']);
});
