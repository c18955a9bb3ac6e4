import * as v from 'valibot';
import { expect, test } from 'vitest';
import { runChain } from '../../mixture/calibration/chain.ts';
import { DEFAULT_CHAIN } from '../../mixture/calibration/types.ts';
import { createRandom } from '../../numerics/random.ts';
import { calibrationFrom, StoredCalibrationSchema, storedCalibration } from './stored.ts';

const random = createRandom(1);
const column = (shift) =>
  Float64Array.from({ length: 200 }, (_, i) => shift + 8 * (i % 2) + random.normal());
const calibration = runChain({
  columns: ['x', 'y'],
  samples: [0, 1, 2].map((j) => ({ name: `${j}`, columns: [column(j), column(-j)] })),
  options: { ...DEFAULT_CHAIN, burnIn: 60, sweeps: 20 },
});
const written = () => JSON.parse(JSON.stringify(storedCalibration(calibration)));

test('a calibration comes back from JSON as it was', () => {
  expect(calibrationFrom(v.parse(StoredCalibrationSchema, written()))).toEqual(calibration);
});

test.each([
  (stored) => stored.shapes.pop(),
  (stored) => stored.samples[1].shifts.pop(),
  (stored) => stored.samples[2].draws[0][0].location.pop(),
])('one whose lists do not agree is refused (%#)', (damage) => {
  const stored = written();
  damage(stored);
  expect(v.is(StoredCalibrationSchema, stored)).toBe(false);
});
