import { expect, test } from 'vitest';
import { createRandom } from '../../numerics/random.ts';
import { normalCdf } from '../../numerics/special.ts';
import { tabulate } from '../../numerics/vector.ts';
import { isolatingGates } from './isolating-gates.ts';

const ROWS = 20_000;

/** Six uniform channels, and a population that a rule picks out. */
function gatesFor(isMember: (row: number[]) => boolean, seed = 1) {
  const random = createRandom(seed);
  const rows = tabulate(ROWS, () => tabulate(6, random.uniform));
  return isolatingGates({
    columns: tabulate(6, (j) => Float64Array.from(rows, (row) => row[j])),
    cluster: Uint16Array.from(rows, (row) => (isMember(row) ? 2 : 1)),
    population: 2,
  });
}

test.each([1, 2, 3])('a rectangle is found again (seed %i)', (seed) => {
  const gates = gatesFor(
    (row) => row[1] > 0.2 && row[1] < 0.5 && row[4] > 0.3 && row[4] < 0.7,
    seed,
  );
  expect(gates).toHaveLength(1);
  const [{ x, y, points, purity, yield: caught }] = gates;
  expect([x, y].sort()).toEqual([1, 4]);
  const sides = points.map((point) => point[x === 1 ? 0 : 1]);
  expect(Math.min(...sides)).toBeCloseTo(0.2, 2);
  expect(Math.max(...sides)).toBeCloseTo(0.5, 2);
  expect(Math.min(purity, caught)).toBeGreaterThan(0.98);
});

test('four conditions take two gates, and the first alone lets in four times too many', () => {
  const gates = gatesFor((row) => [0, 2, 3, 5].every((j) => row[j] > 0.5));
  expect(gates.flatMap(({ x, y }) => [x, y]).sort()).toEqual([0, 2, 3, 5]);
  expect(gates[0].purity).toBeCloseTo(0.25, 1);
  expect(Math.min(gates[1].purity, gates[1].yield)).toBeGreaterThan(0.97);
});

test('a diagonal border takes one polygon', () => {
  const [first] = gatesFor((row) => row[0] + row[3] < 0.8);
  expect(Math.min(first.purity, first.yield)).toBeGreaterThan(0.97);
});

test('a population that no channel tells apart has the purity of chance', () => {
  const random = createRandom(7);
  for (const { purity } of gatesFor(() => random.uniform() < 0.05))
    expect(purity).toBeCloseTo(0.05, 1);
});

test('overlapping clouds give the purity and yield of their best cut', () => {
  const random = createRandom(2);
  const cluster = new Uint16Array(ROWS).map((_, row) => 1 + (row % 2));
  const columns = [3, 0].map((gap) => Float64Array.from(cluster, (k) => gap * k + random.normal()));
  const [{ purity, yield: caught }] = isolatingGates({ columns, cluster, population: 1 });
  expect(Math.abs((purity + caught) / 2 - normalCdf(1.5))).toBeLessThan(0.01);
});

test('a handful of rows is refused', () => {
  expect(() => gatesFor((row) => row[0] < 0.0001)).toThrow(/at least 10 rows/);
});
