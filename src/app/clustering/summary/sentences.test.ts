import { expect, test } from 'vitest';
import { startsSentence } from './sentences.ts';

test.each([
  [20, 5, 3, 0, '3 of the 5 starts that ran to the end, out of 20 begun, reached this fit.'],
  [4, 4, 4, 2, '4 of the 4 starts that ran to the end reached this fit.'],
  [8, 1, 1, 0, 'One start, out of 8 begun, was run to the end, so no other confirms this fit.'],
  [
    8,
    2,
    0,
    6,
    'This fit beats all 8 starts, so none confirms it. It came from one of 6 variations on the best of them.',
  ],
])(
  '%i tried, %i finished, %i agreed and %i variations',
  (tried, finished, agreed, variations, words) => {
    expect(startsSentence({ tried, finished, agreed, variations })).toBe(words);
  },
);
