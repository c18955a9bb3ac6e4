import { expect, test } from 'vitest';
import { countDoubts } from './doubts.ts';

test('one scored row in a thousand is expected to be outlying, however many a gate leaves out', () => {
  const inGate = (value: number) => new Float32Array(50_000).fill(NaN).fill(value, 0, 3000);
  const uncertainty = inGate(0).fill(0.3, 0, 7);
  const outlierScore = inGate(0.5).fill(1, 0, 5);
  expect(countDoubts({ uncertainty, outlierScore })).toEqual({
    doubtful: 7,
    outlying: 5,
    byChance: 3,
  });
});
