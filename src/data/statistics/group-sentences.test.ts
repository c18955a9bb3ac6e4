import { expect, test } from 'vitest';
import { createRandom } from '../../numerics/random.ts';
import { describeGroups } from './group-sentences.ts';

/** Groups take turns. Each column and text is a function of a row's group, from 0, and its place in that. */
function sentences(count, size, numbers, texts = {}) {
  const cluster = Uint16Array.from({ length: count * size }, (_, i) => 1 + (i % count));
  const cells = (cell) => Array.from(cluster, (own, i) => cell(own - 1, Math.floor(i / count)));
  return describeGroups({
    titles: Object.keys(numbers),
    columns: Object.values(numbers).map((cell) => Float64Array.from(cells(cell))),
    texts: Object.entries(texts).map(([name, cell]) => {
      const words = cells(cell);
      const levels = [...new Set(words)];
      return {
        kind: 'text',
        name,
        levels,
        codes: Int32Array.from(words, (word) => levels.indexOf(word)),
      };
    }),
    cluster,
    count,
  });
}

const { normal } = createRandom(2);
const around =
  (...centres) =>
  (g) =>
    centres[g] + normal();

test('the ends and the middle of a range are told, and noise is not', () => {
  expect(sentences(3, 300, { noise: around(0, 0, 0), length: around(0, 6, 12) })).toEqual([
    'Much lower length.',
    'Mid-range length.',
    'Much higher length.',
  ]);
});

test('at most three columns are told, the clearest first, whatever wild or missing values there are', () => {
  const wild = (g, i) => [1e9, Number.NaN][i] ?? around(0, 9)(g);
  const columns = { a: around(1.4, 0), b: wild, c: around(0, 2.6), d: around(0, 0.9) };
  expect(sentences(2, 400, columns)[1]).toBe('Much higher b and c; lower a.');
});

test('0/1 columns, indicators and texts are told as shares of all rows', () => {
  const columns = { smoker: (g) => g, 'sex = female': (g, i) => Number(g === 0 && i % 10 > 0) };
  const texts = { kind: (g, i) => (g === 0 && i > 0 ? 'setosa' : 'B'), id: (g, i) => `${g} ${i}` };
  expect(sentences(2, 5000, columns, texts)).toEqual([
    '100% smoker = 0; 90% female; 99% setosa.',
    '100% smoker = 1; 100% not female; 100% kind = B.',
  ]);
});

test('a text column is not told again by its indicators', () => {
  const told = sentences(2, 50, { 'sex = male': (g) => g }, { sex: (g) => ['female', 'male'][g] });
  expect(told).toEqual(['100% female.', '100% male.']);
});

test('like groups say so, and a lone group says nothing', () => {
  expect(sentences(2, 100, { a: around(0, 0) })[0]).toBe('No single column sets it apart.');
  expect(sentences(1, 100, { a: around(0) })).toEqual(['']);
});
