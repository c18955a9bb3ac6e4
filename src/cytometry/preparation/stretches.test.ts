import { expect, test } from 'vitest';
import type { Table } from '../../data/table.ts';
import { parsePreparationFile, preparationFileText } from '../../study/panel/preparation-file.ts';
import { Pipeline } from './pipeline.ts';
import { PLAIN_PREPARATION, type Preparation } from './preparation.ts';
import { fingerprintOf, withStretches } from './stretches.ts';

const tableOf = (columns: Record<string, number[]>): Table => ({
  rows: 4,
  columns: Object.entries(columns).map(([name, values]) => ({
    kind: 'number',
    name,
    values: Float64Array.from(values),
  })),
  notes: [],
});
const [a, b] = [
  [10, 20, 30, 40],
  [1, 2, 3, 5],
];
const table = tableOf({ a, b });
const preparation = withStretches(PLAIN_PREPARATION, [
  { fingerprint: fingerprintOf(table), rows: [[1, 3]] },
]);
const pipelineOf = (of: Table) => new Pipeline(of, async () => new Uint16Array());

test('stretches leave their own file under any names, and no other', async () => {
  const maskOf = async (of: Table) => [...(await pipelineOf(of).mask(preparation))];
  expect(await maskOf(tableOf({ y: b, x: a }))).toEqual([1, 0, 0, 1]);
  expect(await maskOf(tableOf({ a, b: [1, 2, 3, 6] }))).toEqual([1, 1, 1, 1]);
});

test('a fingerprint stays what projects have stored', () => {
  // Worked out in Python, from the bits of the singles.
  expect(fingerprintOf(table)).toBe('4-f7de9997');
});

test('each matrix gives its own values, from one pipeline', () => {
  const pipeline = pipelineOf(table);
  for (const spill of [0.1, 0.05]) {
    const spillover = {
      channels: ['a', 'b'],
      matrix: [
        [1, spill],
        [0, 1],
      ],
    };
    const values = pipeline.column(
      { ...PLAIN_PREPARATION, spillover },
      { column: 'b', kind: 'arcsinh', cofactor: 1 },
    );
    expect(values[3]).toBeCloseTo(Math.asinh(5 - 40 * spill), 12);
  }
});

test('only a preparation that older readers would misread has a new version', () => {
  const versionOf = (steps: Preparation) => JSON.parse(preparationFileText(steps)).version;
  expect([PLAIN_PREPARATION, preparation].map(versionOf)).toEqual([1, 2]);
  expect(parsePreparationFile(preparationFileText(preparation))).toEqual(preparation);
});
