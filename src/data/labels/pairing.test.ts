import { expect, test } from 'vitest';
import { createRandom } from '../../numerics/random.ts';
import { times } from '../../testing/tables.ts';
import { bestPairingTotal } from './pairing.ts';

function byExhaustion([row, ...others]: number[][], taken: number[] = []): number {
  if (!row) return 0;
  const paired = row.map((w, j) =>
    taken.includes(j) ? 0 : w + byExhaustion(others, [...taken, j]),
  );
  return Math.max(byExhaustion(others, taken), ...paired);
}

test('no pairing is better than the one found', () => {
  const random = createRandom(1);
  for (let trial = 0; trial < 200; trial++) {
    const columns = 1 + random.integer(5);
    const weights = times(1 + random.integer(5), () => times(columns, () => random.integer(12)));
    expect(bestPairingTotal(weights)).toBe(byExhaustion(weights));
  }
});
