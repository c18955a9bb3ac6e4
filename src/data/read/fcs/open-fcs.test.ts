import { existsSync, openAsBlob, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { type FcsDataSet, fcsFile } from '../../../testing/fcs.ts';
import { cellsOf, times } from '../../../testing/tables.ts';
import { previewTable } from '../preview.ts';
import { readTable } from '../read-table.ts';

const columns = { A: [1, 200, 3], B: [40, 5, 255] };
const open = (bytes, reading?) => readTable(new Blob([bytes]), 'a.B08', reading);
const read = (dataSet: Partial<FcsDataSet>) => open(fcsFile({ columns, ...dataSet }));
const NO_OFFSETS = { $BEGINDATA: undefined, $ENDDATA: undefined };

test.each<[string, Partial<FcsDataSet>, RegExp?]>([
  ['floats', {}],
  ['big-endian doubles', { keywords: { $DATATYPE: 'D', $P1B: 64, $P2B: 64, $BYTEORD: '4,3,2,1' } }],
  ['8 and 24 bits', { keywords: { $DATATYPE: 'I', $P1B: 8, $P2B: 24, $BYTEORD: '2,1' } }],
  ['16 and 64 bits', { keywords: { $DATATYPE: 'I', $P1B: 16, $P2B: 64, $BYTEORD: '1,2' } }],
  ['a type per column', { version: '3.2', keywords: { $MODE: undefined, $P1DATATYPE: 'I' } }],
  ['FCS 2.0 without a count', { version: '2.0', keywords: { ...NO_OFFSETS, $TOT: undefined } }],
  ['padding and lower case', { keywords: { $PAR: undefined, $par: ' 002 ', $P1E: '0, 0' } }],
  ['form feeds', { delimiter: '\f' }],
  ['an empty value', { keywords: { $P1S: '', $P2S: '' } }],
  ['a blank header', { headerData: () => ['', ''] }],
  ['an end one too far', { keywords: NO_OFFSETS, headerData: (a, b) => [a, b + 1] }],
  ['a wrong header', { headerData: (a, b) => [a - 9, b - 9] }, /followed the keywords/],
  ['wrong keywords', { keywords: { $BEGINDATA: 900, $ENDDATA: 923 } }, /followed the header/],
  ['a count of zero', { keywords: { $TOT: 0 } }, /\$TOT .* "0", but the data hold 3/],
  ['too low a count', { keywords: { $TOT: 2 } }, /\$TOT .* "2", but the data hold 3/],
  ['too high a count', { keywords: { $TOT: 1e12 } }, /\$TOT .* but the data hold 3/],
  ['a count that is no number', { keywords: { $TOT: -1 } }, /\$TOT/],
  ['decades on floats', { keywords: { $P1E: '4,0', $P1G: 2 } }, /"A" as stored.*--decode-floats/],
  ['a gain that flowCore has applied', { keywords: { $P1G: 2, flowCore_fcsPnGtransform: 'x' } }],
  ['a bad gain', { keywords: { $P1G: 'xx' } }, /Ignored \$P1G/],
  ['a chain that leads nowhere', { keywords: { $NEXTDATA: 9999 } }, /Data set 2 .* missing/],
])('the same events with %s', async (_, dataSet, note) => {
  const table = await read(dataSet);
  expect(cellsOf(table)).toEqual(columns);
  expect(table.columns[0].values).toBeInstanceOf(Float32Array);
  expect(table.notes.join()).toMatch(note ?? /^$/);
});

test.each<[FcsDataSet['keywords'], RegExp]>([
  [{ $DATATYPE: 'A' }, /stored as text/],
  [{ $MODE: 'U' }, /histograms/],
  [{ $BYTEORD: '3,4,1,2' }, /byte order/],
  [{ $DATATYPE: 'I', $P1B: 10 }, /10-bit/],
  [{ $PAR: 1, $DATATYPE: 'I', $P1B: 40, $P2B: 8 }, /18 bytes of data are not 3 events of 5 bytes/],
])('%j is refused', async (keywords, message) => {
  await expect(read({ keywords })).rejects.toThrow(message);
});

test('zeros after the stated events are padding', async () => {
  const table = await read({ columns: { A: [1, 2, 0, 0] }, keywords: { $TOT: 2 } });
  expect([table.rows, table.notes]).toEqual([2, ['Skipped 8 empty bytes after the last event.']]);
  await expect(read({ columns: { A: [0] }, keywords: { $TOT: 0 } })).rejects.toThrow(/no events/);
});

test('floats are decoded on request', async () => {
  const file = fcsFile({ columns: { A: [0, 512] }, keywords: { $P1E: '4,0', $P1R: 1024 } });
  expect(cellsOf(await open(file, { decodeFloats: true }))).toEqual({ A: [1, 100] });
});

test('data sets that share their keywords end the chain', async () => {
  const first = 58 * 4000;
  const text = `/$NEXTDATA/58/$PAR/1/${'key/value/'.repeat(50_000)}`;
  const offsets = (i) => [first - 58 * i, first - 58 * i + text.length - 1, 0, 0, 0, 0];
  const headers = times(
    4000,
    (i) =>
      `FCS3.1    ${offsets(i)
        .map((n) => `${n}`.padStart(8))
        .join('')}`,
  );
  const { outline } = await previewTable(new Blob([...headers, text]), {});
  expect(outline.parts).toHaveLength(2);
});

test('a file that is cut short says so', async () => {
  await expect(open(fcsFile({ columns }).subarray(0, -1))).rejects.toThrow(/cut short/);
});

test('markers may hold the delimiter, repeat, or be in Latin-1', async () => {
  const keywords = { $P1S: 'TCRß/δ', $P2S: 'TCRß/δ' };
  expect((await read({ keywords })).columns.map((c) => c.marker)).toEqual(['TCRß/δ', 'TCRß/δ']);
  const latin = await read({ keywords: { $P1S: 'TCRß', $P2N: 'A' }, encoding: 'latin1' });
  expect(latin.columns).toMatchObject([{ marker: 'TCRß' }, { name: 'A (2)' }]);
});

test.each([
  ['fill gaps only', '/$P1S/CD3/$P1N/other/', 'CD3'],
  ['may hold a doubled delimiter', '/$P1S/CD3//CD19/', 'CD3/CD19'],
  ['need not begin with a delimiter', '$P1S/CD3//CD19/', 'CD3/CD19'],
  ['may have an empty value', '/$COM//$P1S/CD3/', 'CD3'],
  ['are not looked for in an archive', 'PK\x03\x04/x/$P1S/CD3/', undefined],
])('supplemental keywords %s', async (_, extra, marker) => {
  const keywords = { $BEGINSTEXT: 1000, $ENDSTEXT: 999 + extra.length };
  const bytes = Buffer.concat([fcsFile({ columns, keywords })], 1000);
  const table = await open(Buffer.concat([bytes, Buffer.from(extra)]));
  expect([table.columns[0].name, table.columns[0].marker]).toEqual(['A', marker]);
});

test('integers are masked and scaled, and their limits with them', async () => {
  const table = await read({
    columns: { log: [0, 512], gain: [2 ** 31 + 10, 999], wide: [2 ** 32 - 1, 2 ** 24 + 1] },
    keywords: { $DATATYPE: 'I', $P1E: '4,0', $P1R: 1024, $P2G: 10, $P2R: 1000, $P3R: 2 ** 32 },
  });
  expect(cellsOf(table)).toEqual({
    log: [1, 100],
    gain: [1, 99.9],
    wide: [2 ** 32 - 1, 2 ** 24 + 1],
  });
  expect(table.columns).toMatchObject([
    { logAmplified: true, limits: { lowest: 1, highest: expect.closeTo(9910.4586, 3) } },
    { limits: { lowest: 0, highest: 99.9 } },
    {},
  ]);
});

test('floats are never clipped, and a range that they pass is no limit', async () => {
  const table = await read({ columns: { A: [-5, 262143, 7], B: [1, 3e5, Infinity] } });
  expect(cellsOf(table)).toEqual({ A: [-5, 262143, 7], B: [1, 3e5, NaN] });
  expect(table.columns.map(({ limits }) => limits)).toEqual([{ highest: 262143 }, undefined]);
  expect(table.notes.join()).toMatch(/"B" has no finite value in 1 event/);
});

test.each([
  [{ $P1N: 'TIME', $TIMESTEP: 0.5, $P1G: 0.01 }, 100],
  [{ $P1N: 'Time (s)', $TIMESTEP: '0,5', $P1E: '4,1', $P1R: 0 }, 100],
  [{ $P1TYPE: 'Time', $TIMESTEP: 0.5, $P1DATATYPE: 'I' }, 100],
  [{ $P1N: 'Time', $TIMESTEP: 0 }, 200],
  [{ $P1N: 'Time MSW', $TIMESTEP: 0.5 }, 200],
])('time with %j', async (keywords, second) => {
  expect((await read({ keywords })).columns[0].values[1]).toBe(second);
});

describe('spillover', () => {
  const matrix = [
    [1, 0.25],
    [0, 1],
  ];

  test.each([
    [{ SPILL: '2,A,B,1,0.25,0,1' }, /^$/],
    [{ $SPILLOVER: '2, 1, 2, 1, 2.5e-1, 0, 1' }, /^$/],
    [{ SPILL: '2,A,B,1,0,25,0,1' }, /decimal commas/],
    [{ SPILL: '2,A,B,1,0,0,25,0,0,1,0' }, /decimal commas/],
    [{ SPILL: '2,A,B,1,0,0,1', $SPILLOVER: '2,A,B,1,0.25,0,1' }, /in SPILL, differs/],
    [{ SPILL: '2,A,B,1,0.25,0,1', $SPILLOVER: '2,A,B' }, /Ignored .* \$SPILLOVER/],
  ])('is read from %j', async (keywords, note) => {
    const table = await read({ keywords });
    expect(table.spillover).toEqual({ channels: ['A', 'B'], matrix });
    expect(table.notes.join()).toMatch(note);
  });

  test.each([
    ['2,A,C,1,0,0,1', /no channel "C"/],
    ['2,A,A,1,0,0,1', /twice/],
    ['2,A,B,1,1,1,1', /no inverse/],
    ['2,A,B,1,x,0,1', /2 × 2 numbers/],
    // The entries off the diagonal could be 0.1 and 1, or 0 and 1.1.
    ['2,A,B,1,0,1,1,1', /2 × 2 numbers/],
  ])('%s gives a warning and the events', async (SPILL, note) => {
    const table = await read({ keywords: { SPILL } });
    expect([table.spillover, cellsOf(table)]).toEqual([undefined, columns]);
    expect(table.notes.join()).toMatch(note);
  });

  test('a whole panel with decimal commas', async () => {
    const names = times(18, (j) => `FL${j}`);
    const share = (i, j) => ((i + j) % 3 ? (7 * i + 13 * j) / 9973 : 0);
    const matrix = times(18, (i) => times(18, (j) => (i === j ? 1 : share(i, j))));
    const SPILL = [18, ...names, ...matrix.flat()].join().replaceAll('.', ',');
    const columns = Object.fromEntries(names.map((name) => [name, [1]]));
    expect((await read({ columns, keywords: { SPILL } })).spillover.matrix).toEqual(matrix);
  });
});

test('chained wells are told apart though their keywords are alike, and one may be empty', async () => {
  const wells = [[], [1, 2], [3, 4]].map((A) => ({ columns: { A }, keywords: { $WELLID: 'A01' } }));
  const plate = fcsFile(...wells);
  await expect(open(plate)).rejects.toThrow(/no events.*1 of 3.*--data-set/);
  expect(cellsOf(await open(gzipSync(plate), { dataSet: 3 }))).toEqual({ A: [3, 4] });
  expect((await previewTable(new Blob([plate]), {})).outline.parts).toEqual([
    '1: well A01, 0 events, 1 channel',
    '2: well A01, 2 events, 1 channel',
    '3: well A01, 2 events, 1 channel',
  ]);
});

test('events of an odd width stay whole across blocks', async () => {
  const long = { A: times(700_000, (i) => i % 251), B: times(700_000, (i) => i % 65_521) };
  const table = await read({ columns: long, keywords: { $DATATYPE: 'I', $P1B: 8, $P2B: 16 } });
  const firstWrong = ({ name, values }) => values.findIndex((value, i) => value !== long[name][i]);
  expect([table.rows, ...table.columns.map(firstWrong)]).toEqual([700_000, -1, -1]);
});

const REFERENCE = '../shared/reference/fcs.json';

test.skipIf(!existsSync(REFERENCE))(
  "instruments' files read as in FlowIO and FlowCal",
  async () => {
    for (const { file, datasets } of JSON.parse(readFileSync(REFERENCE, 'utf8')).files) {
      for (const [i, expected] of datasets.entries()) {
        if (expected.expect) continue;
        const table = await readTable(await openAsBlob(`../shared/${file}`), file, {
          dataSet: i + 1,
        });
        expect(table.rows, file).toBe(expected.events);
        table.columns.forEach(({ name, marker, values }, j) => {
          expect([name, marker ?? name]).toEqual([expected.names[j], expected.labels[j] || name]);
          const last = expected.lastRow[j];
          expect(Math.abs(values.at(-1) - last), file).toBeLessThanOrEqual(1e-9 * Math.abs(last));
        });
      }
    }
  },
);
