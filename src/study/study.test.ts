import { describe, expect, test } from 'vitest';
import { PLAIN_PREPARATION } from '../cytometry/preparation/preparation.ts';
import { withChannels } from '../data/channels/match-channels.ts';
import { readTable } from '../data/read/read-table.ts';
import { createRandom } from '../numerics/random.ts';
import { tabulate } from '../numerics/vector.ts';
import { expectWithin } from '../testing/close.ts';
import { numbersOf } from '../testing/data.ts';
import { fcsStudy } from '../testing/study.ts';
import { talliesOf } from './counts/tally.ts';
import { panelOf, proposePanel } from './panel/panel.ts';
import { drawRows } from './rows/draw.ts';
import { prepareFile } from './rows/prepared-file.ts';
import { stackOf } from './rows/stack.ts';
import { withGroup, withGrouping } from './samples/edit-sheet.ts';
import { findSheet } from './samples/find-sheet.ts';
import { groupingsOf } from './samples/listing.ts';
import { simulateStudy } from './simulate.ts';

const tableOf = (text) => readTable(new Blob([text]), 'table.csv');
const fileNamed = (name) => ({ path: name, name, alone: false });
const gate = {
  id: 1,
  name: 'low',
  kind: 'outline',
  x: { column: 'x', kind: 'none' },
  y: { column: 'y', kind: 'none' },
  // biome-ignore format: a square
  points: [[-1, -1], [99.5, -1], [99.5, 1e6], [-1, 1e6]],
};
const gated = { ...PLAIN_PREPARATION, gates: [gate], active: 1 };

describe('the sample sheet', () => {
  const wells = { '1.csv': 'x,y\n1,2\n2,3\n3,1', '2.csv': 'x,y\n1,2\n2,3\n3,1' };
  const data = Object.fromEntries(simulateStudy(4, 20).map(({ name, text }) => [name, text]));
  const { 'sample-sheet.csv': sheet, ...donors } = data;
  const longer = `n,y\n${tabulate(9, (i) => `${i + 1},${i}`).join('\n')}`;

  test.each([
    ['under any name', { ...donors, 'plate layout.csv': sheet }, 'plate layout.csv'],
    ['by file names', { ...donors, 'a.csv': sheet.replace(/donor-\d/g, '$&.csv') }, 'a.csv'],
    ['before a file named like one', { ...donors, 'samples.csv': longer, 'b.csv': sheet }, 'b.csv'],
    ['by its name, beside one table', { '1.csv': longer, 'metadata.csv': sheet }, 'metadata.csv'],
    ['nowhere among data', donors, undefined],
    ['not in row numbers', { '1.csv': longer, '2.csv': longer, '3.csv': longer }, undefined],
    ['not in tiny tables of numbers', { ...wells, '3.csv': wells['1.csv'] }, undefined],
  ])('is found %s', async (_, texts, expected) => {
    const files = Object.entries(texts).map(([path, text]) => ({ path, text, size: text.length }));
    const found = await findSheet(files, ({ path, text }, options) =>
      readTable(new Blob([text]), path, options),
    );
    expect(found?.path).toBe(expected);
  });

  test('keeps every edit, and its rows for samples that have yet to come', () => {
    const random = createRandom(1);
    const samples = ['a', 'b', '007', '7'];
    let sheet = withGrouping(undefined, ['a', 'later'], 'group');
    sheet = withGroup(sheet, ['a', 'later'], { sample: 'later', column: 'group', group: 'kept' });
    const expected = samples.map(() => '');
    for (let edit = 0; edit < 30; edit++) {
      const j = random.integer(samples.length);
      expected[j] = `g${random.integer(3)}`;
      sheet = withGroup(sheet, samples, {
        sample: samples[j],
        column: 'group',
        group: expected[j],
      });
      const [{ groups }] = groupingsOf({ sheet }, [...samples, 'later']).groupings;
      expect(groups).toEqual([...expected, 'kept']);
    }
  });
});

test('a corrected match wins over a name, and a column with another marker does not pass for a channel', async () => {
  const table = await tableOf('CD3,CD4,FL3\n1,2,3\n4,5,6\n7,8,1');
  table.columns[2].marker = 'CD19';
  const matched = withChannels(table, [{ name: 'CD3' }], {
    others: [{ name: 'FL3', marker: 'CD8' }],
    given: [{ channel: 'CD3', column: 'CD4' }],
  });
  expect(matched.columns.map(({ name }) => name)).toEqual(['CD3 (other)', 'CD3', 'FL3 (other)']);
});

test('rows are drawn evenly from inside the gate, and keep their order', async () => {
  const table = await tableOf(`x,y\n${tabulate(5000, (i) => `${i % 500},${i}.5`).join('\n')}`);
  const panel = panelOf(table, { columns: ['x', 'y'], preparation: gated });
  const drawn = await drawRows(table, fileNamed('a'), panel, 400);
  const [x, y] = ['x', 'y'].map((name) => numbersOf(drawn.table, name));
  expect(drawn.samples).toEqual([{ name: 'a', rows: 5000 }]);
  expect(new Set(y).size).toBe(400);
  expect(Math.max(...x)).toBeLessThan(100);
  expect(y).toEqual(y.toSorted((a, b) => a - b));
  // Hypergeometric: 200 are expected in the first half, with a standard deviation of 7.8.
  expectWithin([y.filter((value) => value < 2500).length], [200], 24);
});

test('a stack has each file compensated by its own matrix, whatever the order of files and channels', async () => {
  const tables = await Promise.all(
    fcsStudy([900, 200, 100]).map(({ name, buffer }) => readTable(new Blob([buffer]), name)),
  );
  const { panel } = await proposePanel(tables[0], { automatic: true, margins: 'drop' });
  const files = await Promise.all(
    tables.map(async (table, j) => {
      const file = fileNamed(`tube-${j}`);
      return { ...file, drawn: await drawRows(table, file, panel, 1000) };
    }),
  );
  const stack = await stackOf({ files, panel, leftOut: [] });
  expect(stack.samples.map(({ rows }) => rows)).toEqual([400, 200, 100]);
  const reversed = await stackOf({ files: files.toReversed(), panel, leftOut: [] });
  expect(reversed.dataset.columns).toEqual(stack.dataset.columns);

  const truth = simulateStudy(3, 900)[2].text.split('\n').slice(1, 101);
  const last = [...stack.dataset.columns[panel.columns.indexOf('PE-A')].slice(-100)];
  const isKept = (_, row) => !Number.isNaN(last[row]);
  expect(last.filter(isKept).length).toBeGreaterThan(90);
  expectWithin(last.filter(isKept), truth.map((line) => +line.split(',')[1]).filter(isKept), 1e-4);
});

test('a tally has the gate’s rows, and the medians of markers that were not fitted', async () => {
  const table = await tableOf('x,y,z\n1,1,9\n2,3,\n3,2,5\n4,8,4\n5,1,2\n200,7,1');
  const panel = panelOf(table, { columns: ['x', 'y'], preparation: gated });
  const file = await prepareFile(table, fileNamed('a'), panel);
  expect(talliesOf(file, Uint16Array.of(1, 1, 1, 3, 3, 0), 3, panel)).toMatchObject([
    {
      rows: 6,
      parent: 5,
      sizes: [3, 0, 2],
      medians: [
        { column: 'x', values: [2, null, 4.5] },
        { column: 'y', values: [2, null, 4.5] },
        { column: 'z', values: [7, null, 3] },
      ],
    },
  ]);
});
