import { expect, test } from 'vitest';
import { createRandom } from '../../numerics/random.ts';
import { tableOf, times } from '../../testing/tables.ts';
import { chooseTransforms, parseTransform } from './choose.ts';
import { nameOfTransform } from './transform.ts';

const random = createRandom(5);
const skewed = (median: number) => times(2000, () => median * Math.exp(1.5 * random.normal()));
const even = (top: number) => times(2000, () => top * random.uniform());

function automatic(cells: Record<string, number[]>) {
  const { transforms, notes } = chooseTransforms(tableOf(cells), Object.keys(cells), 'auto');
  const names = transforms.map(nameOfTransform);
  expect(notes).toHaveLength(names.every((name) => name === 'none') ? 0 : 1);
  return names.join(' ');
}

test('linear markers are transformed, dim ones too, but not scatter or time', () => {
  const cells = { 'FSC-A': skewed(5e4), CD3: skewed(1000), IgD: skewed(10), Time: even(1e5) };
  expect(automatic(cells)).toBe('none arcsinh:150 arcsinh:150 none');
  expect(automatic({ CD3: skewed(1e5), CD4: skewed(10) })).toBe('arcsinh:6000 arcsinh:6000');
  expect(automatic({ Yb171Di: skewed(9), 'CD19|Nd142': even(3) })).toBe('arcsinh:5 arcsinh:5');
});

test('a panel without scatter is transformed whole, and ion counts are known by their zeros', () => {
  const group = times(2000, (i) => i % 3);
  expect(automatic({ CD3: skewed(500), CD4: skewed(500), IgD: skewed(10), group })).toBe(
    'arcsinh:150 arcsinh:150 arcsinh:150 none',
  );
  const ions = () => times(2000, (i) => (i % 4 ? -random.uniform() : 300 * random.uniform()));
  expect(automatic({ CD3: ions(), CD19: ions(), IgM: ions() })).toBe(
    'arcsinh:5 arcsinh:5 arcsinh:5',
  );
});

test('anything less clear is left alone', () => {
  expect(automatic({ income: skewed(3e4), rent: skewed(1e3) })).toBe('none none');
  expect(automatic({ CD3: even(1023), CD4: even(65535) })).toBe('none none');
  expect(automatic({ Yb171Di: even(8), Sm154Di: even(8) })).toBe('none none');
});

test.each(['arcsinh', 'arcsinh:0', 'arcsinh:-5', 'arcsinh:x', 'sqrt'])('%s is refused', (text) => {
  expect(() => parseTransform(text)).toThrow(/arcsinh:150/);
});
