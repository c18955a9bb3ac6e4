import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { quantile } from '../../numerics/quantile.ts';
import { createRandom } from '../../numerics/random.ts';
import { sum, tabulate } from '../../numerics/vector.ts';
import { principalComponents, scoresOf } from './principal-components.ts';
import { profileColumn } from './profile.ts';

const [header, ...athletes] = readFileSync('public/examples/ais.csv', 'utf8')
  .trim()
  .split(/\r?\n/)
  .map((line) => line.split(','));
const column = (name: string) =>
  Float64Array.from(athletes, (cells) => Number(cells[header.indexOf(name)]));
const close = (values: number[]) => values.map((value) => expect.closeTo(value, 9));
const ones = (length: number) => new Float64Array(length).fill(1);

test('quantiles agree with sorting, with ties and in any order', () => {
  const random = createRandom(1);
  for (let trial = 0; trial < 500; trial++) {
    const distinct = 1 + random.integer(100);
    const values = new Float64Array(1 + random.integer(80)).map(() => random.integer(distinct));
    const sorted = values.toSorted();
    const last = values.length - 1;
    for (const share of [0, 0.01, 0.5, random.uniform(), 1]) {
      const [below, above] = [sorted[Math.floor(share * last)], sorted[Math.ceil(share * last)]];
      const expected = below + ((share * last) % 1) * (above - below);
      expect(quantile(values, share)).toBeCloseTo(expected, 12);
    }
  }
});

test('a rising and falling column, which defeats the pivots, still has its median', () => {
  const values = new Float64Array(100_000).map((_, i) => Math.min(i, 99_999 - i));
  expect(quantile(values, 0.5)).toBe(24_999.5);
});

test('ferritin by sex agrees with R’s median, mean, sd and quantile', () => {
  const original = column('Fe');
  const cluster = Uint16Array.from(athletes, ([sex]) => (sex === 'female' ? 1 : 2));
  const { groups, spread } = profileColumn(
    { original, transformed: original.map((x) => Math.asinh(x / 150)) },
    { cluster, sizes: [100, 102] },
  );
  expect(groups.map(({ median }) => median)).toEqual([50, 89.5]);
  expect(groups.map((one) => one.transformedMedian)).toEqual(
    close([0.327450150237, 0.565962388846]),
  );
  expect(groups.map(({ histogram }) => sum(histogram))).toEqual([100, 102]);
  expect([spread.mean, spread.deviation, ...spread.range]).toEqual(
    close([0.4747231482114, 0.2586151189352, 0.0867576067756, 1.1759023873302]),
  );
  expect(original).toEqual(column('Fe'));
});

test('missing cells and rows left out do not count, and a group may be empty', () => {
  const values = Float32Array.of(NaN, 1, 1e6, 3, 7, NaN);
  const { groups, spread } = profileColumn(
    { original: values, transformed: values },
    { cluster: Uint16Array.of(1, 1, 0, 1, 3, 4), sizes: [3, 0, 1, 1] },
  );
  expect(groups.map(({ median }) => median)).toEqual([2, NaN, 7, NaN]);
  expect(spread.mean).toBeCloseTo(11 / 3, 12);
});

test('the bins reach a rare, distant group but not a lone outlier', () => {
  const values = new Float64Array(10_000).map((_, i) => (i < 3 ? 50 : i === 3 ? -1e9 : i % 10));
  const cluster = new Uint16Array(10_000).fill(1).fill(2, 0, 3);
  const { bins, groups } = profileColumn(
    { original: values, transformed: values },
    { cluster, sizes: [9997, 3] },
  );
  expect(bins.range[0]).toBeGreaterThan(-10);
  expect(bins.range[1]).toBeGreaterThan(50);
  expect(groups[0].histogram[0]).toBe(1);
});

// From R's prcomp, with each component's sign turned to make its largest loading positive.
test.each([
  {
    standardise: true,
    shares: [0.5792736463119, 0.3827394600487, 0.0379868936395],
    second: [0.422720732104, -0.147178575942, 0.894229081071],
    scores: [-0.82867011857, 0.565708188624, 0.851106980136],
  },
  {
    standardise: false,
    shares: [0.83174280383722, 0.15928252504923, 0.00897467111355],
    second: [0.272196145448, 0.150850435666, 0.950343834863],
    scores: [-3.07977037599, 5.04606137632, -3.48945986857],
  },
])('principal components agree with R (standardised: $standardise)', (expected) => {
  const columns = ['BMI', 'LBM', 'Bfat'].map(column);
  const found = principalComponents(columns, ones(202), expected.standardise);
  expect(found.shares).toEqual(close(expected.shares));
  expect(found.loadings[1]).toEqual(close(expected.second));
  expect(tabulate(3, (k) => scoresOf(found, k, columns, [0])[0])).toEqual(close(expected.scores));
});

test('a weight counts as that many copies of its row', () => {
  const [x, y] = [Float64Array.of(1, 2, 5), Float64Array.of(3, -1, 4)];
  const weighted = principalComponents([x, y], Float64Array.of(1, 1, 3), true);
  const copied = principalComponents(
    [Float64Array.of(...x, 5, 5), Float64Array.of(...y, 4, 4)],
    ones(5),
    true,
  );
  expect(weighted.shares).toEqual(close(copied.shares));
  expect(weighted.units).toEqual(close(copied.units));
});

test('a constant column explains nothing', () => {
  const columns = [Float64Array.of(0.1, 0.1, 0.1), Float64Array.of(1, 2, 4)];
  expect(principalComponents(columns, ones(3), true).shares).toEqual([1, 0]);
});
