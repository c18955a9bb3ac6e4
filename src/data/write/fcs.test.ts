import { expect, test } from 'vitest';
import { fcsFile } from '../../testing/fcs.ts';
import { cellsOf, tableOf } from '../../testing/tables.ts';
import { readTable } from '../read/read-table.ts';
import { fcsChunks } from './fcs.ts';

const read = (bytes) => readTable(new Blob([bytes]), 'a.fcs');
const write = (table, cluster?) => Buffer.concat([...fcsChunks(table, cluster)]);

const ORIGINAL = fcsFile({
  columns: { Time: [0, 1, 2], A: [-1.1, 262143, 3], B: [4, 3e5, 6] },
  keywords: {
    $BYTEORD: '4,3,2,1',
    $TIMESTEP: 0.5,
    $P2S: 'TCRγ/δ|x',
    SPILL: '2,A,B,1,0.123456789,0,1',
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
    '300002',
  ]);
  expect(bytes.includes('Byron')).toBe(false);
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
