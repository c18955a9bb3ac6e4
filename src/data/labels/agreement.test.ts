import { expect, test } from 'vitest';
import { createRandom } from '../../numerics/random.ts';
import { columnOf, times } from '../../testing/tables.ts';
import { agreement } from './agreement.ts';

test('a table worked by hand', () => {
  const label = columnOf('label', ['b', 'b', 'a', 'a', 'a', 'b', 'a', null, 'ungated']);
  const found = agreement(label, Uint16Array.of(2, 2, 1, 1, 2, 3, 0, 1, 1), 'ungated');
  expect(found).toMatchObject({ labels: ['a', 'b'], scored: 6, misclassified: 2 });
  expect(found.counts).toEqual([
    [1, 2, 1, 0],
    [0, 0, 2, 1],
  ]);
  // Of 15 pairs, 6 share a label, 4 a cluster and 2 both; chance gives 6·4/15 = 1.6.
  expect(found.ari).toBeCloseTo((2 - 1.6) / (5 - 1.6), 12);
  expect(found.fMeasure).toBeCloseTo((4 / 5 + 4 / 6) / 2, 12);
});

test('the adjusted Rand index agrees with counting pairs one by one', () => {
  const random = createRandom(2);
  for (let trial = 0; trial < 30; trial++) {
    const labels = times(40, () => random.integer(4));
    const cluster = Uint16Array.from(
      labels,
      (x) => 1 + (random.integer(2) ? x : random.integer(5)),
    );
    const kinds = [0, 0, 0, 0];
    for (let i = 0; i < 40; i++) {
      for (let j = 0; j < i; j++) {
        kinds[2 * Number(labels[i] === labels[j]) + Number(cluster[i] === cluster[j])]++;
      }
    }
    const [d, c, b, a] = kinds;
    const expected = (2 * (a * d - b * c)) / ((a + b) * (b + d) + (a + c) * (c + d));
    expect(agreement(columnOf('label', labels), cluster).ari).toBeCloseTo(expected, 12);
  }
});

test('numeric labels are ordered and matched by value', () => {
  const label = columnOf('label', [10, 2, -1, NaN]);
  expect(agreement(label, Uint16Array.of(1, 2, 2, 1), '-1.0')).toMatchObject({
    labels: ['2', '10'],
    ari: 1,
    misclassified: 0,
  });
});

test('without a scored row there is no score', () => {
  const found = agreement(columnOf('label', ['x']), Uint16Array.of(1), 'x');
  expect(found).toMatchObject({ ari: NaN, fMeasure: NaN, scored: 0, misclassified: 0 });
});
