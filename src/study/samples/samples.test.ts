import { describe, expect, test } from 'vitest';
import { findChannels, withChannels } from '../../data/channels/match-channels.ts';
import { readTable } from '../../data/read/read-table.ts';
import { tableOf, times } from '../../testing/tables.ts';
import { groupsInNames, safeFileName, sampleNames } from './names.ts';
import { groupingsFrom, sheetOf } from './sheet.ts';
import { likelySampleColumn, splitBy } from './split.ts';

/** "FITC-A=CD3" is a detector with its marker. */
const channel = (text) => ({ name: text.split('=')[0], marker: text.split('=')[1] });
const fileOf = (...texts) => ({
  rows: 1,
  notes: [],
  columns: texts.map((text) => ({ ...channel(text), kind: 'number', values: Float64Array.of(1) })),
});
const match = (wanted, ...offered) => findChannels([channel(wanted)], fileOf(...offered))[0].name;

describe('channels', () => {
  test.each([
    ['FITC-A', ['PE-A', 'Comp-FITC-A'], 'Comp-FITC-A'],
    ['Comp-FITC-A', ['FITC-A', 'FJComp-FITC-A'], 'FJComp-FITC-A'],
    ['FITC-A', ['Comp-FITC-A', 'FITC-A'], 'FITC-A'],
    ['FITC-A', ['FITC.H', 'Comp.FITC.A'], 'Comp.FITC.A'],
    ['FITC-A', ['<FITC-A>'], '<FITC-A>'],
    ['FITC-A=CD3', ['Comp-FITC-A :: CD3'], 'Comp-FITC-A :: CD3'],
    ['FITC-A=CD3', ['FITC-A=CD3 FITC'], 'FITC-A'],
    ['FITC-A=CD3', ['FITC-A=CD8', 'PE-A=CD3'], 'PE-A'],
    ['FITC-A=CD3', ['CD33', 'cd3'], 'cd3'],
    ['CD3', ['B530-A=CD3', 'R670-A=CD33'], 'B530-A'],
  ])('%s among %j is %s', (wanted, offered, expected) => {
    expect(match(wanted, ...offered)).toBe(expected);
  });

  test.each([
    ['FITC-A=CD3', ['FITC-A=CD33'], /"CD3 \(FITC-A\)" holds "CD33" here/],
    ['FSC-A', ['FSC-H', 'FSC', 'A'], /"FSC-A" is missing/],
    ['CD3', ['B-A=CD3', 'B-H=CD3'], /could be "B-A" and "B-H"/],
    ['CD4+', ['CD4-'], /"CD4\+" is missing/],
  ])('%s among %j is refused by name', (wanted, offered, message) => {
    expect(() => match(wanted, ...offered)).toThrow(message);
  });

  test('two markers that have swapped detectors take the spillover matrix along', () => {
    const spillover = {
      channels: ['A', 'B'],
      matrix: [
        [1, 0.1],
        [0, 1],
      ],
    };
    const matched = withChannels(
      { ...fileOf('A=CD4', 'B=CD3'), spillover },
      ['A=CD3', 'B=CD4'].map(channel),
    );
    expect(matched.columns.map(({ name, marker }) => `${name}=${marker}`)).toEqual([
      'B=CD4',
      'A=CD3',
    ]);
    expect(matched.spillover.channels).toEqual(['B', 'A']);
  });

  test('one column cannot stand for two channels', () => {
    expect(() => findChannels(['PE-A', 'Comp-PE-A'].map(channel), fileOf('PE-A'))).toThrow(
      /both match "PE-A"/,
    );
  });
});

test('samples are named after their files, and their folders where that is needed', () => {
  expect(sampleNames(['p1/A01.fcs', 'p2/a01.FCS', 'p2/B01.csv.gz', 'x.csv', './x.fcs'])).toEqual([
    'p1_A01',
    'p2_a01',
    'B01',
    'x',
    'x-2',
  ]);
  expect(safeFileName('../a/b:c')).toBe('__a_b_c');
});

describe('a sample sheet', () => {
  const sheet = (cells) => sheetOf(tableOf(cells));

  test('is matched by whichever column names the samples', () => {
    const cells = { dose: [1, 2, 3], file: ['C:\\runs\\B.fcs', 'a', 'gone.fcs'] };
    expect(groupingsFrom(sheet(cells), ['A', 'b', 'c'])).toEqual({
      groupings: [{ name: 'dose', groups: ['2', '1', ''], order: ['1', '2'] }],
      notes: [expect.stringContaining('no group for "c"'), expect.stringContaining('"gone.fcs"')],
    });
    expect(groupingsFrom(sheet({ id: [7], arm: ['x'] }), ['007']).groupings[0].groups).toEqual([
      'x',
    ]);
  });

  test('is refused if it names no sample, or contradicts itself', () => {
    expect(() => groupingsFrom(sheet({ id: ['z'], arm: ['x'] }), ['a'])).toThrow(
      /names any sample/,
    );
    expect(() => groupingsFrom(sheet({ id: ['a', 'a'], arm: ['x', 'y'] }), ['a'])).toThrow(
      /"a" on several rows/,
    );
  });
});

test('a table is parted by its sample column, and rows without a sample are counted', () => {
  const { samples, notes } = splitBy(tableOf({ s: ['s10', null, 's2', 's10'] }), 's');
  expect(samples.map(({ name, rows }) => [name, ...rows])).toEqual([
    ['s2', 2],
    ['s10', 0, 3],
  ]);
  expect(notes).toEqual([expect.stringContaining('1 row')]);
  expect(likelySampleColumn(tableOf({ Sample_ID: times(100, (i) => i % 2) }))).toBe('Sample_ID');
  expect(likelySampleColumn(tableOf({ sample: times(100, (i) => i) }))).toBeUndefined();
});

test.each([',', ';', '|'])(
  'a sheet of words parted by %s is not split at its blanks',
  async (mark) => {
    const text = 'sample,day\na,day 1\nb,day 2\n'.replaceAll(',', mark);
    expect(sheetOf(await readTable(new Blob([text]), 'sheet.csv'))).toEqual([
      { name: 'sample', cells: ['a', 'b'] },
      { name: 'day', cells: ['day 1', 'day 2'] },
    ]);
  },
);

test.each([
  ['control_1 control_2 treated_1 treated_2', 'control control treated treated'],
  ['WT1 WT2 KO1 KO2 KO3', 'WT WT KO KO KO'],
  ['d1-stim d1-rest d2-stim d2-rest d3-stim d3-rest', 'stim rest stim rest stim rest'],
  ['ann_day0 bo_b_day0 cy_day7 di_day7', 'day0 day0 day7 day7'],
  ['donor-01 donor-02 donor-03 donor-04', undefined],
  ['control_1 control_2 treated_1', undefined],
  ['1_1 1_2 2_1 2_2', undefined],
])('the names %s suggest the groups %s', (names, groups) => {
  expect(groupsInNames(names.split(' '))?.join(' ')).toBe(groups);
});
