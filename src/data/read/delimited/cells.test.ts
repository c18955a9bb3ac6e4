import { expect, test } from 'vitest';
import { createRandom } from '../../../numerics/random.ts';
import { parseNumber, parsePlainNumber } from './cells.ts';

test("the fast way gives the very number that the language's parser gives", () => {
  const random = createRandom(6);
  for (let trial = 0; trial < 5000; trial++) {
    const text = (random.normal() * 10 ** random.integer(10)).toFixed(random.integer(18));
    expect(parsePlainNumber(text, 'point')).toBe(Number(text));
    expect(parsePlainNumber(text.replace('.', ','), 'comma')).toBe(Number(text));
  }
});

test.each([
  ['1.5E-3', 0.0015, undefined],
  ['1,5e3', undefined, 1500],
  ['1,234', 1234, 1.234],
  ['0,234', undefined, 0.234],
  ['1.234.567,5', undefined, 1234567.5],
  ["1'234.5", 1234.5, undefined],
  ['1\u202f234,5', undefined, 1234.5],
  ['12,34,567', 1234567, undefined],
  ['−2', -2, -2],
  ['(2.5)', -2.5, undefined],
  ['-$1,200.50', -1200.5, undefined],
  ['12,5 %', undefined, 12.5],
  ['３．５', 3.5, undefined],
])('%s is %s with a decimal point and %s with a comma', (text, byPoint, byComma) => {
  expect(parseNumber(text, 'point')?.value).toBe(byPoint);
  expect(parseNumber(text, 'comma')?.value).toBe(byComma);
});

test.each(['', '-', '0x10', 'Infinity', '1e999', '1 2', '1,2,3', '01.02.2024', '2024-01', '5²'])(
  '"%s" is no number',
  (text) => {
    expect(parseNumber(text, 'point') ?? parseNumber(text, 'comma')).toBeUndefined();
    expect(parsePlainNumber(text, 'point')).toBeNaN();
  },
);
