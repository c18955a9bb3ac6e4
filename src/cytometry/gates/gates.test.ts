import * as v from 'valibot';
import { expect, test } from 'vitest';
import { createRandom } from '../../numerics/random.ts';
import { parsePreparationFile, preparationFileText } from '../../study/panel/preparation-file.ts';
import { expectWithin } from '../../testing/close.ts';
import { tableOf } from '../../testing/tables.ts';
import { countMarked } from '../preparation/margins.ts';
import { Pipeline } from '../preparation/pipeline.ts';
import { narrowed, PLAIN_PREPARATION } from '../preparation/preparation.ts';
import { gateScaleOf } from '../transforms/gate-transform.ts';
import { adjusted, checkHasActiveGate, forSample, reshaped } from './adjustments.ts';
import { columnsOfGates, GatesSchema, gateNamed } from './gates.ts';

const on = (column, more = {}) => ({ column, transform: { kind: 'none' }, ...more });
const range = (min, max, dimension = on('x')) => ({
  kind: 'box',
  dimensions: [dimension],
  sides: [{ min, max }],
});
const numbered = (...shapes) =>
  shapes.map((shape, i) => ({ id: i + 1, name: `g${i + 1}`, ...shape }));
const preparationOf = (gates, more = {}) => ({
  ...PLAIN_PREPARATION,
  gates,
  active: gates.length,
  ...more,
});
const marks = async (table, gates, more = {}, samples = []) =>
  (await new Pipeline(table, undefined, samples).mask(preparationOf(gates, more))).join('');

const LINE = tableOf({ x: [0, 1, 2, 3, 4, NaN], y: [4, 3, 2, 1, 0, 0] });
const plane = [on('x'), on('y')];

test('a range holds its minimum but not its maximum, and no missing value', async () => {
  expect(await marks(LINE, numbered(range(1, 3)))).toBe('011000');
  expect(await marks(LINE, numbered(range(undefined, 3)))).toBe('111000');
  expect(await marks(LINE, numbered(range(1), { ...range(2, 4), parent: 1, outside: true }))).toBe(
    '010010',
  );
});

test('a triangle holds the grid points that its three half-planes do, edges included', async () => {
  const random = createRandom(3);
  const x = Array.from({ length: 144 }, (_, i) => i % 12);
  const y = x.map((_, i) => Math.floor(i / 12));
  for (let trial = 0; trial < 60; trial++) {
    const points = [0, 1, 2].map(() => [0, 1].map(() => Math.floor(12 * random.uniform())));
    const turns = (px, py) =>
      points.map(([ax, ay], i) => {
        const [bx, by] = points[(i + 1) % 3];
        return (bx - ax) * (py - ay) - (by - ay) * (px - ax);
      });
    if (turns(...points[2])[0] === 0) continue;
    const expected = x.map(
      (px, i) => +[1, -1].some((sign) => turns(px, y[i]).every((turn) => sign * turn >= 0)),
    );
    expect(
      await marks(tableOf({ x, y }), numbered({ kind: 'polygon', dimensions: plane, points })),
    ).toBe(expected.join(''));
  }
});

test('an ellipse leans as its covariance says', async () => {
  const leaning = (c) =>
    numbered({
      kind: 'ellipse',
      dimensions: plane,
      centre: [2, 2],
      covariance: [
        [2, c],
        [c, 2],
      ],
      distanceSquare: 1,
    });
  expect([await marks(LINE, leaning(-1)), await marks(LINE, leaning(1))]).toEqual([
    '011100',
    '001000',
  ]);
});

test('a Boolean gate counts its operands’ ancestors, and a fit keeps all that it needs', async () => {
  const gates = (operator, complement) =>
    numbered(range(1), { ...range(undefined, 3), parent: 1 }, range(0, 9), range(0, 3, on('y')), {
      kind: 'boolean',
      operator,
      operands: [{ gate: 2, complement }, { gate: 4 }].slice(0, operator === 'not' ? 1 : 2),
    });
  const cases = [['and'], ['and', true], ['or'], ['or', true], ['not'], ['not', true]];
  expect(await Promise.all(cases.map((one) => marks(LINE, gates(...one))))).toEqual([
    '001000',
    '000111',
    '011111',
    '101111',
    '100111',
    '011000',
  ]);
  const needed = narrowed(preparationOf(gates('or')), []);
  expect([needed.gates.map(({ id }) => id), columnsOfGates(needed)]).toEqual([
    [1, 2, 4, 5],
    ['x', 'y'],
  ]);
  expect(v.is(GatesSchema, gates('or').toReversed())).toBe(false);
});

test('a quadrant’s parts share out the rows, and move together', async () => {
  const parts = [
    [0, 0],
    [0, 1],
    [1, null],
  ].map((part) => ({ kind: 'quadrant', group: 1, dimensions: plane, dividers: [[3], [3]], part }));
  const counts = (gates) =>
    Promise.all(
      gates.map(async ({ id }) =>
        countMarked(await new Pipeline(LINE).mask(preparationOf(gates, { active: id }))),
      ),
    );
  expect(await counts(numbered(...parts))).toEqual([1, 2, 2]);
  const moved = reshaped(numbered(...parts), 1, { ...parts[0], dividers: [[4], [4]] }, 'b');
  expect(await counts(moved)).toEqual([1, 2, 2]);
  expect(await counts(forSample({ gates: moved }, 'b').gates)).toEqual([3, 1, 1]);
});

test('each sample of one table is gated by its own shape, and an absent gate holds nothing', async () => {
  const [usual, child] = numbered(range(0, 1), { ...range(0, 9), parent: 1 });
  const gates = [adjusted(adjusted(usual, 'b', range(3, 9)), 'c', 'absent'), child];
  const samples = ['a', 'b', 'c'].map((name, i) => ({
    name,
    rows: Uint32Array.of(2 * i, 2 * i + 1),
  }));
  expect(await marks(LINE, gates, {}, samples)).toBe('100100');
  expect(await marks(LINE, gates, {}, [{ name: 'b' }])).toBe('000110');
  expect(forSample({ gates }, 'c').gates).toEqual([]);
  expect(() => checkHasActiveGate(preparationOf(gates), ['c'])).toThrow(/"g2" is absent/);
  const text = preparationFileText(preparationOf(gates));
  expect([JSON.parse(text).version, parsePreparationFile(text)]).toEqual([2, preparationOf(gates)]);
});

test('a dimension is compensated as it says, whatever the preparation does', async () => {
  // Dyes (10, 0) and (0, 10), of which the first gives half as much again to y.
  const table = {
    ...tableOf({ x: [10, 0], y: [5, 10], z: [10, 10] }),
    spillover: {
      channels: ['x', 'y'],
      matrix: [
        [1, 0.5],
        [0, 1],
      ],
    },
  };
  const wide = {
    name: 'wide',
    fluorochromes: ['a', 'b'],
    detectors: ['x', 'y', 'z'],
    coefficients: [
      [1, 0.5, 1],
      [0, 1, 1],
    ],
  };
  const read = (dimension, compensation = 'auto') => [
    ...new Pipeline(table).coordinates(
      { ...PLAIN_PREPARATION, compensation, matrices: [wide] },
      dimension,
    ),
  ];
  expect([read(on('y')), read(on('y'), 'off')]).toEqual([
    [0, 10],
    [5, 10],
  ]);
  expect(read(on('y', { compensation: 'none' }))).toEqual([5, 10]);
  expect(read(on('y', { compensation: 'file' }), 'off')).toEqual([0, 10]);
  expectWithin(read(on('b', { compensation: { matrix: 'wide' } })), [0, 10], 1e-12);
  const ratio = { over: 'z', A: 2, B: 1, C: 6 };
  expect(read(on('x', { ratio, bounds: { min: 0 } }))).toEqual([4.5, 0]);
  expect(() => read(on('a', { compensation: { matrix: 'lost' } }))).toThrow(
    /needs the matrix "lost"/,
  );
});

test.each([
  [{ kind: 'flin', T: 900, A: 100 }, 0, 0.1],
  [{ kind: 'flog', T: 900, M: 4 }, 9, 0.5],
  [{ kind: 'fasinh', T: 900, M: 4, A: 1 }, 0, 0.2],
  [{ kind: 'hyperlog', T: 900, W: 1, M: 4, A: 1 }, 0, 0.4],
])('%o takes T to 1, and has an inverse', (transform, x, y) => {
  const { forward, inverse } = gateScaleOf(transform);
  expectWithin([forward(900), forward(x)], [1, y], 1e-12);
  const places = [-0.5, 0, 0.1, 0.39, 0.41, 0.9, 2];
  expectWithin(places.map(inverse).map(forward), places, 1e-12);
});

test('a gate is found by its name or its path', () => {
  const gates = numbered(
    range(0),
    range(1),
    { ...range(2), name: 'T', parent: 1 },
    { ...range(2), name: 'T', parent: 2 },
  );
  expect([gateNamed(gates, 'g2').id, gateNamed(gates, 'g2/T').id]).toEqual([2, 4]);
  expect(() => gateNamed(gates, 'T')).toThrow('Name one of "g1/T" and "g2/T"');
});
