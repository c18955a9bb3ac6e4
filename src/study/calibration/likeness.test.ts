import { expect, test } from 'vitest';
import { createRandom } from '../../numerics/random.ts';
import { tabulate } from '../../numerics/vector.ts';
import { likenessOf } from './likeness.ts';

const ROWS = 200;

/** Each marker has two peaks, 4 apart, whose places and shares vary by sample. Groups lie 2 apart. */
function study(seed, samples, markers, groups = 1, offset = (_sample, _marker) => 0) {
  const random = createRandom(seed, samples, markers, groups);
  const columns = tabulate(markers, (m) => `m${m}`);
  const drifts = columns.map(() => 0.05 + 0.25 * random.uniform());
  const drawn = tabulate(samples, (j) => ({
    name: `s${j}`,
    columns: drifts.map((drift, m) => {
      const place = drift * random.normal() + (m === 0 ? 2 * (j % groups) : 0) + offset(j, m);
      const share = 1 / (1 + Math.exp(1 + 0.4 * random.normal()));
      return Float64Array.from(
        { length: ROWS },
        () => place + 0.5 * random.normal() + (random.uniform() < share ? 4 : 0),
      );
    }),
  }));
  return likenessOf(columns, drawn);
}

const shareOf = (trials, holds) => tabulate(trials, holds).filter(Boolean).length / trials;

test('a shift of one sample is that far, in standard deviations, and calibration is on the same scale', () => {
  // An even spread over 0 to 1 has the deviation 1/√12.
  const even = (shift) => ({
    name: `${shift}`,
    columns: [Float64Array.from({ length: 1001 }, (_, i) => shift + i / 1000)],
  });
  const [{ before, after }] = likenessOf(
    ['x'],
    [even(0), even(0.5)],
    [even(0.2), even(0.3)],
  ).distances;
  expect(before / (0.5 * Math.sqrt(12))).toBeCloseTo(1, 1);
  expect(after).toBeCloseTo(before / 5, 10);
});

test.each([
  [4, 3, 1],
  [4, 3, 2],
  [6, 10, 1],
  [12, 3, 1],
  [12, 10, 2],
  [12, 3, 3],
  [40, 3, 2],
])('a healthy study is rarely flagged: %i samples, %i markers, %i groups', (...design) => {
  const share = shareOf(100, (seed) => study(seed, ...design).unlike.length > 0);
  expect(share).toBeLessThan(0.05);
});

// The marker's deviation is 1.9, and healthy samples' means have one of about 0.4.
test.each([
  [6, 1],
  [12, 1],
  [12, 2],
  [40, 2],
])('a displaced sample is named, with its marker: %i samples, %i groups', (samples, groups) => {
  const offset = (j, m) => (j === 1 && m === 2 ? 3 : 0);
  const isNamed = (seed) =>
    JSON.stringify(study(seed, samples, 3, groups, offset).unlike) ===
    JSON.stringify([{ sample: 's1', columns: ['m2'] }]);
  expect(shareOf(50, isNamed)).toBeGreaterThan(0.8);
});

test('samples that only drift, by a normal law, are flagged in under 5% of studies', () => {
  const random = createRandom(1);
  const even = Float64Array.from({ length: 100 }, (_, i) => i / 100);
  const columns = tabulate(10, (m) => `m${m}`);
  const share = shareOf(300, () => {
    const drifts = columns.map(() => 0.3 + 0.7 * random.uniform());
    const drifted = (drift) => {
      const place = drift * random.normal();
      return even.map((value) => value + place);
    };
    const samples = tabulate(8, (j) => ({ name: `${j}`, columns: drifts.map(drifted) }));
    return likenessOf(columns, samples).unlike.length > 0;
  });
  expect(share).toBeLessThan(0.05);
});

test('two samples that went wrong alike do not hide each other', () => {
  const { unlike } = study(1, 12, 3, 1, (j, m) => (j < 2 && m === 1 ? 4 : 0));
  expect(unlike.map(({ sample }) => sample)).toEqual(['s0', 's1']);
});

test('one sample, a constant marker and a missing one give finite distances and no flag', () => {
  const sample = (name) => ({ name, columns: [Float64Array.of(2, 2), Float64Array.of(NaN, NaN)] });
  for (const names of [['a'], ['a', 'b', 'c', 'd']]) {
    expect(likenessOf(['x', 'y'], names.map(sample))).toEqual({
      distances: ['x', 'y'].map((column) => ({ column, before: 0 })),
      unlike: [],
    });
  }
});
