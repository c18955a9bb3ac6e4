import { expect, test } from 'vitest';
import { compensate } from '../../../cytometry/compensation/compensate.ts';
import { fcsFile } from '../../../testing/fcs.ts';
import { cellsOf, tableOf } from '../../../testing/tables.ts';
import { readTable } from '../../read/read-table.ts';
import { fcsChunks } from './write-fcs.ts';

const read = (bytes) => readTable(new Blob([bytes]), 'a.fcs');
const write = (table, cluster?) => Buffer.concat([...fcsChunks(table, cluster)]);

const ORIGINAL = fcsFile({
  columns: { Time: [0, 1, 2], A: [-1.1, 262143, 3], B: [4, 3e5, 6] },
  keywords: {
    $BYTEORD: '4,3,2,1',
    $TIMESTEP: 0.5,
    $P2S: 'TCRγ/δ|x',
    SPILL: '2,A,B,1,0.123456789,0,1',
    $CYT: 'Aurora',
    $P2V: 450,
    $P2D: 'Logarithmic,4,1',
    'Tube Name': 'unstained',
    'PATIENT ID': 'Ada Byron',
  },
});

test('events, markers, limits and spillover come back, with the clusters', async () => {
  const table = await read(ORIGINAL);
  const again = await read(write(table, Uint16Array.of(2, 0, 1)));
  expect(cellsOf(again)).toEqual({ ...cellsOf(table), cluster: [2, 0, 1] });
  expect(again.columns[1]).toMatchObject({ marker: 'TCRγ/δ|x', limits: { highest: 262143 } });
  expect([again.spillover, again.notes]).toEqual([table.spillover, []]);
});

test('the bytes suit a strict reader, and name no patient', async () => {
  const bytes = write(await read(ORIGINAL), Uint16Array.of(2, 0, 1));
  const [textStart, textEnd, start, end] = [10, 18, 26, 34].map((at) =>
    Number(bytes.toString('latin1', at, at + 8)),
  );
  const text = bytes.toString('utf8', textStart, textEnd + 1);
  const tokens = text.slice(1, -1).split(text[0]);
  const value = (key) => tokens[tokens.indexOf(key) + 1];
  expect(tokens).not.toContain('');
  expect(['$BEGINDATA', '$ENDDATA'].map(value).map(Number)).toEqual([start, end]);
  expect([end - start + 1, bytes.readFloatLE(end - 3)]).toEqual([3 * 4 * 4, 1]);
  expect(['$DATATYPE', '$P2E', '$P2R', '$P3R'].map(value)).toEqual([
    'F',
    '0,0',
    '262144',
    '262144',
  ]);
  expect(bytes.includes('Byron')).toBe(false);
});

const keywordsOf = async (bytes) => Object.fromEntries((await read(bytes)).keywords);

test('keywords and display scaling go along, and follow their channel', async () => {
  const table = await read(ORIGINAL);
  expect(await keywordsOf(write(table, Uint16Array.of(2, 0, 1)))).toMatchObject({
    $CYT: 'Aurora',
    $P2V: '450',
    $P2D: 'Logarithmic,4,1',
    $TIMESTEP: '0.5',
    'Tube Name': 'unstained',
    SPILL: '2,A,B,1,0.123456789,0,1',
    $ORIGINALITY: 'Appended',
  });
  const fewer = await keywordsOf(write({ ...table, columns: table.columns.slice(1) }));
  expect([fewer.$P1V, fewer.$P2V]).toEqual(['450', undefined]);
});

test('compensated events lose their matrix, and get a range that holds them', async () => {
  const table = await read(ORIGINAL);
  const keywords = await keywordsOf(write(compensate(table, table.spillover)));
  expect([keywords.SPILL, keywords.$SPILLOVER]).toEqual([undefined, undefined]);
  expect(keywords).toMatchObject({ $CYT: 'Aurora', $ORIGINALITY: 'DataModified' });
  expect(Number(keywords.$P3R)).toBeGreaterThan(267_000);
});

test.each([
  ['amplified integers', { $DATATYPE: 'I', $P1B: 16, $P1E: '4,1', $P1R: 1024, $P2G: 3 }],
  ['doubles', { $DATATYPE: 'D', $P1B: 64, $P2B: 64 }],
  ['mixed types', { $P2DATATYPE: 'I' }],
])('%s keep every digit', async (_, keywords) => {
  const columns = { A: [0, 333, 1023], B: [1, 2 ** 24 + 1, 7] };
  const table = await read(fcsFile({ columns, keywords: { $P2R: 2 ** 30, ...keywords } }));
  const again = await read(write(table, Uint16Array.of(2, 0, 1)));
  expect(cellsOf(again)).toEqual({ ...cellsOf(table), cluster: [2, 0, 1] });
  expect(again.columns[0].logAmplified).toBe(table.columns[0].logAmplified);
});

test('floats are declared linear, and their amplifier becomes their display', async () => {
  const keywords = { $P1E: '4,0', $P1R: 1024 };
  const bytes = write(await read(fcsFile({ columns: { A: [1.5, 9000] }, keywords })));
  expect(await keywordsOf(bytes)).toMatchObject({
    $P1E: '0,0',
    $P1R: '10000',
    $P1D: 'Logarithmic,4,1',
  });
});

test('any table can be written: text is left out, and names stay distinct', async () => {
  const table = tableOf({ 'mass, kg': [1, NaN], kind: ['a', 'b'], cluster: [7, 8] });
  expect(cellsOf(await read(write(table, Uint16Array.of(1, 0))))).toEqual({
    'mass kg': [1, NaN],
    cluster: [7, 8],
    'cluster (2)': [1, 0],
  });
  expect(() => write(tableOf({ x: [1e300] }))).toThrow(/"x" has numbers too large/);
});

test('past 99,999,999 bytes the header leaves the offsets to the keywords', () => {
  const values = new Float32Array(1e6);
  const columns = Array.from({ length: 26 }, (_, j) => ({ kind: 'number', name: `c${j}`, values }));
  const [header, text] = fcsChunks({ rows: 1e6, columns, notes: [] });
  expect(Buffer.from(header).toString('latin1', 26, 42)).toBe('       0       0');
  expect(Buffer.from(text).toString()).toContain(`0${header.length + text.length + 104e6 - 1}|`);
});
