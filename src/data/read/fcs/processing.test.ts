import { expect, test } from 'vitest';
import { defaultPreparation } from '../../../cytometry/preparation/preparation.ts';
import { fcsFile } from '../../../testing/fcs.ts';
import { times } from '../../../testing/tables.ts';
import { informativeColumns } from '../../columns/suggest.ts';
import { readTable } from '../read-table.ts';

/** From 1 to `top`, with a long right tail. */
const upTo = (top, stride = 7) => times(101, (i) => top ** (((i * stride) % 101) / 100));
const SPILL = '2,FITC-A,PE-A,1,0.2,0.05,1';

const read = (columns, keywords = {}) =>
  readTable(new Blob([fcsFile({ columns: { 'FSC-A': upTo(900, 3), ...columns }, keywords })]), 'a');

async function prepared(columns, keywords) {
  const { compensation, transforms } = defaultPreparation(await read(columns, keywords));
  return [compensation, ...transforms.map(({ kind, cofactor }) => cofactor ?? kind)];
}

const pair = (first, second) => ({ 'FITC-A': upTo(first), 'PE-A': upTo(second, 11) });
const NARROW = { $P2R: 1000, $P3R: 1000 };

test.each([
  [
    'raw, though flowCore wrote it',
    pair(1e5, 1e5),
    { transformation: 'custom', flowCore_$P2Rmax: 262143 },
    ['on', 150, 150],
  ],
  ['raw with one dim channel', pair(1e5, 9), {}, ['on', 150, 150]],
  ['transformed, with no keyword', pair(8, 6), {}, ['auto']],
  [
    'on a scale of 4,096 channels',
    pair(4000, 4000),
    { flowCore_$P2Rmax: 4096, flowCore_$P3Rmax: 4096 },
    ['auto'],
  ],
  ['transformed in one channel', pair(4, 1e5), { flowCore_$P2Rmax: 4.5 }, ['auto', 150]],
  ['dim, from a MACSQuant', pair(8, 6), { ...NARROW, $CYT: 'MACSQuant' }, ['on', 0.57, 0.57]],
  ['in a narrow range with long tails', pair(900, 900), NARROW, ['on', 0.57, 0.57]],
  [
    'decoded from a log amplifier',
    pair(9000, 300),
    { $P2E: '4,0', $P3E: '4,0', SPILL: undefined },
    ['auto', 'log', 'log'],
  ],
])('a file that is %s', async (_, columns, keywords, expected) => {
  expect(await prepared(columns, { SPILL, ...keywords })).toEqual(expected);
});

test.each(['Comp-%', 'FJComp-%', '<%>', '%-Compensated'])('%s is compensated', async (form) => {
  const names = ['FITC-A', 'PE-A'].map((name) => form.replace('%', name));
  const columns = Object.fromEntries(names.map((name) => [name, upTo(1e5)]));
  expect(await prepared(columns, { SPILL: `2,${names},1,0.2,0,1` })).toEqual(['auto', 150, 150]);
});

test('stated purposes and compensated twins decide the columns', async () => {
  const names = ['D1', 'D2', 'D3', 'D4', 'PE-A', 'Comp-PE-A', 'Size (FSC)'];
  const table = await read(Object.fromEntries(names.map((name, j) => [name, upTo(1e5, 5 + j)])), {
    $P2TYPE: 'Side Scatter',
    $P3TYPE: 'Raw_Fluorescence',
    $P4TYPE: 'Unmixed Fluorescence',
    $P5TYPE: 'Classification',
  });
  expect(informativeColumns(table).columns).toEqual(['FSC-A', 'D1', 'D3', 'Comp-PE-A']);
  expect(defaultPreparation(table).transforms.map(({ column }) => column)).not.toContain('D1');
});
