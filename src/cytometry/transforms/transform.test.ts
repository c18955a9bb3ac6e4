import { expect, test } from 'vitest';
import { createRandom } from '../../numerics/random.ts';
import reference from '../../testing/reference/transforms.json';
import { scaleOf, transformed } from './transform.ts';

const cases = [
  ...reference.arcsinh.map((values) => ({ kind: 'arcsinh' as const, ...values })),
  ...reference.logicle.map((values) => ({ kind: 'logicle' as const, ...values })),
];

test.each(cases)('$kind matches reference case %#', (known) => {
  const { forward, inverse } = scaleOf(known);
  for (const [i, x] of known.x.entries()) {
    expect(Math.abs(forward(x) - known.y[i])).toBeLessThan(1e-10);
  }
  for (const [i, x] of known.inverse.entries()) {
    expect(Math.abs(inverse(known.inverseAt[i]) - x)).toBeLessThan(1e-9 * Math.max(1, Math.abs(x)));
  }
});

test('logicle is inverted over all its parameters and far beyond its top', () => {
  const random = createRandom(4);
  for (let trial = 0; trial < 500; trial++) {
    const M = 2 + 4 * random.uniform();
    const W = (M / 2) * random.uniform();
    const { forward, inverse } = scaleOf({ kind: 'logicle', T: 262144, W, M, A: 0 });
    const x = random.normal() * 10 ** random.integer(12);
    expect(Math.abs(inverse(forward(x)) - x)).toBeLessThan(1e-9 * Math.max(1, Math.abs(x)));
  }
});

test('missing cells stay missing, and the input is untouched', () => {
  const values = Float64Array.of(1, NaN);
  const columns = [
    transformed(values, { kind: 'log' }),
    transformed(values, { kind: 'logicle', T: 1, W: 1, M: 4, A: 0 }),
  ];
  expect([...columns[0], ...columns[1]]).toEqual([0, NaN, expect.closeTo(1, 12), NaN]);
  expect(values[0]).toBe(1);
});
