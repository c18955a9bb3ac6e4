import { expect, test } from 'vitest';
import type { Random } from '../random.ts';
import { meanOf } from '../statistics.ts';
import { tabulate } from '../vector.ts';
import { bootstrap, replicateRandom, resample, summariseReplicates } from './bootstrap.ts';

const meanOfResample = (random: Random) => [meanOf(resample(100, random))];

test('the mean of 0 to 99 has the spread and the interval that theory gives', () => {
  const error = Math.sqrt((100 ** 2 - 1) / 12 / 100);
  const [mean] = bootstrap(meanOfResample, { replicates: 4000, seed: 1 }).figures;
  expect(mean.standardError / error).toBeCloseTo(1, 1);
  expect(Math.abs(mean.lower - (49.5 - 1.96 * error))).toBeLessThan(0.4);
  expect(Math.abs(mean.upper - (49.5 + 1.96 * error))).toBeLessThan(0.4);
});

test('replicates made apart give the same result, and another seed gives another', () => {
  const whole = bootstrap(meanOfResample, { replicates: 30, seed: 5 });
  const apart = tabulate(30, (index) => meanOfResample(replicateRandom(5, index)));
  expect(summariseReplicates(apart)).toEqual(whole);
  expect(bootstrap(meanOfResample, { replicates: 30, seed: 6 })).not.toEqual(whole);
});

test('failures are counted, progress is told, and too few replicates give no interval', () => {
  const told: number[] = [];
  const { draws, failed, figures } = bootstrap((_, i) => [[1], undefined, [Number.NaN], [2]][i], {
    replicates: 4,
    seed: 1,
    onProgress: (fraction) => told.push(fraction),
  });
  expect({ draws, failed, figures }).toEqual({ draws: [[1], [2]], failed: 2, figures: [] });
  expect(told).toEqual([0, 0.25, 0.5, 0.75]);
});
