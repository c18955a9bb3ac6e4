import { expect, test } from 'vitest';
import { countOf, formatNumber, listOf, quote } from './format.ts';

test.each([
  [0, '0'],
  [2.5, '2.5'],
  [-12.34567, '-12.35'],
  [123456.7, '123457'],
  [0.00012346, '0.0001235'],
  [1e-7, '1e-7'],
  [2.5e10, '2.5e10'],
  [NaN, '–'],
  [Infinity, '∞'],
])('%d is shown as %s', (value, text) => expect(formatNumber(value)).toBe(text));

test('phrases', () => {
  expect([countOf(1, 'row'), countOf(9083, 'row')]).toEqual(['1 row', '9,083 rows']);
  expect([listOf(['a']), listOf(['a', 'b']), listOf(['a', 'b'], 5)]).toEqual([
    'a',
    'a and b',
    'a, b and 3 more',
  ]);
  expect(quote('two\nlines')).toBe('"two lines"');
});
