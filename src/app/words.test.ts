import { expect, test } from 'vitest';
import { fixed, percent } from './words.ts';

test('a rare share does not read as zero', () => {
  expect([0.5, 0.00003, 0].map(percent)).toEqual(['50.0%', '0.003%', '0.0%']);
});

test('fixed decimals come with separators and a true minus', () => {
  expect(fixed(-12345.6, 2)).toBe('−12,345.60');
});

test('a number that is not known reads as a dash', () => {
  expect([percent(Number.NaN), fixed(Number.NaN, 3)]).toEqual(['–', '–']);
});
