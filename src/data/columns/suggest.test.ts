import { expect, test } from 'vitest';
import { createRandom } from '../../numerics/random.ts';
import { usualPreparation } from '../../study/panel/preparation.ts';
import { tableOf, times } from '../../testing/tables.ts';
import { readTable } from '../read/read-table.ts';
import { informativeColumns, suggestColumns } from './suggest.ts';

const random = createRandom(3);
const noise = (rows = 300) => times(rows, () => random.normal());
const noisy = (names: string[], rows?: number) =>
  tableOf(Object.fromEntries(names.map((name) => [name, noise(rows)])));

test('each column that is no measurement is passed over with its reason', () => {
  const [x, y] = [noise(), noise()];
  const { columns, label, notes } = suggestColumns(
    tableOf({
      n: times(300, (i) => i + 1),
      patient_id: times(300, () => random.integer(1e6)),
      Time: noise(),
      x,
      y,
      copy: x,
      blend: x.map((value, i) => 3 + 2 * value - y[i]),
      flat: times(300, () => 7),
      sparse: noise().map((value, i) => (i % 3 ? NaN : value)),
      grade: times(300, () => random.integer(3)),
      site: times(300, (i) => 'ab'[i % 2]),
      class: times(300, () => random.integer(15)),
    }),
  );
  expect(columns).toEqual(['x', 'y']);
  expect(label).toBe('class');
  for (const pattern of [
    /"n" and "patient_id": an identifier/,
    /"Time": a time/,
    /"copy" and "blend": a copy or linear combination/,
    /"flat": constant/,
    /"sparse": mostly missing/,
    /"grade": codes/,
  ]) {
    expect(notes.join('\n')).toMatch(pattern);
  }
});

test('cytometry keeps areas and markers', () => {
  const kept = ['FSC-A', 'SSC-H', 'Comp-FITC-A :: CD3', 'Yb171Di'];
  const others = ['FSC-H', 'FSC-W', 'Width', 'Time MSW', 'Event #', 'Cell_length', 'DNA1(Ir191)Dd'];
  expect(suggestColumns(noisy([...others, ...kept])).columns).toEqual(kept);
});

test('markers decide among the detectors of an FCS file', () => {
  const markers = { B1: 'CD3', B2: 'CD4', R1: 'CD8', R2: 'Live/Dead', V1: undefined };
  const table = noisy([
    'FS Lin',
    'FS Log',
    'Computed Time',
    'Pulse Width',
    ...Object.keys(markers),
  ]);
  const columns = table.columns.map((column) => ({ ...column, marker: markers[column.name] }));
  const suggestion = suggestColumns({ ...table, columns });
  expect(suggestion.columns).toEqual(['FS Lin', 'B1', 'B2', 'R1']);
  expect(suggestion.notes.join('\n')).toMatch(/"V1": a detector without a marker/);
});

test('a logarithmic height is preferred to a linear area', () => {
  const table = noisy(['FSC-H', 'FL1-H', 'FL1-A']);
  table.columns[1].logAmplified = true;
  expect(suggestColumns(table).columns).toEqual(['FSC-H', 'FL1-H']);
});

test('outside cytometry a width is a measurement', () => {
  expect(suggestColumns(noisy(['Length', 'Width'])).columns).toEqual(['Length', 'Width']);
});

test('few rows get few columns', () => {
  const names = times(30, (j) => `x${j}`);
  expect(suggestColumns(noisy(names, 200)).columns).toEqual(names.slice(0, 6));
  expect(suggestColumns(noisy(names, 6000)).columns).toEqual(names);
});

test('scores are taken when there is nothing else, but constants never', () => {
  const score = times(100, () => random.integer(5));
  expect(suggestColumns(tableOf({ score }))).toMatchObject({ columns: ['score'], notes: [] });
  expect(suggestColumns(tableOf({ flat: [1, 1, 1] })).columns).toEqual([]);
});

test('the automatic method keeps ratings and every related column, and leaves out noise', () => {
  const group = times(300, (i) => i % 2);
  const signal = () => noise().map((value, i) => value + 2 * group[i]);
  const many = Object.fromEntries(times(20, (j) => [`x${j}`, signal()]));
  const { columns, notes } = informativeColumns(
    tableOf({
      id: times(300, (i) => i),
      hum: noise(),
      ...many,
      copy: many.x3,
      rating: signal().map(Math.sign),
    }),
  );
  expect(columns).toEqual([...Object.keys(many), 'rating']);
  expect(notes).toEqual([
    expect.stringMatching(/"id": an identifier/),
    expect.stringMatching(/"copy": a copy/),
    expect.stringMatching(/"hum": noise/),
  ]);
});

test('a column with two peaks of its own is no noise, and two columns always stay', () => {
  const peaks = () => noise().map((value) => value + 8 * random.integer(2));
  const kept = (columns) => informativeColumns(tableOf(columns)).columns;
  expect(kept({ a: peaks(), hum: noise(), b: peaks() })).toEqual(['a', 'b']);
  expect(kept({ a: peaks(), hum: noise() })).toEqual(['a', 'hum']);
});

test('only amounts with a long right tail are logged', () => {
  const income = noise().map(Math.exp);
  const table = tableOf({
    income,
    visits: income.map((value) => Math.floor(5 * value)),
    balance: income.map((value) => value - 1),
    height: noise().map((value) => 170 + 9 * value),
  });
  expect(usualPreparation(table, true).transforms).toMatchObject([
    { column: 'income', kind: 'log' },
    { column: 'visits', kind: 'arcsinh' },
  ]);
});

test('barcodes of 20 digits are identifiers, even where they round to one number', async () => {
  const digits = (count) => times(count, () => 1 + random.integer(9)).join('');
  const lines = times(60, (i) =>
    [
      `400123456789012345${10 + i}`,
      digits(20),
      '40012345678901234501',
      `${digits(3)}e18`,
      random.normal(),
    ].join(),
  );
  const text = ['parcel,tube,lot,mass,x', ...lines].join('\n');
  const { columns, notes } = suggestColumns(await readTable(new Blob([text]), 'parcels.csv'));
  expect(columns).toEqual(['mass', 'x']);
  expect(notes).toEqual([
    expect.stringMatching(/"parcel".*"tube": an identifier/),
    'Passed over "lot": constant.',
  ]);
});
