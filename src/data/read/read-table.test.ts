import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { createRandom } from '../../numerics/random.ts';
import { cellsOf, times } from '../../testing/tables.ts';
import { InputError } from '../input-error.ts';
import type { Dialect } from './delimited/dialect.ts';
import { readTable } from './read-table.ts';

const read = (content: string | Buffer, dialect?: Partial<Dialect>) =>
  readTable(new Blob([content]), 'data.csv', { dialect });

const CLEAN = 'x,y,kind\n1.5,1200,café\n-2.25,30,tea\n4,5,tea\n';
const CELLS = { x: [1.5, -2.25, 4], y: [1200, 30, 5], kind: ['café', 'tea', 'tea'] };
const EUROPEAN = CLEAN.replaceAll(',', ';').replaceAll('.', ',');
const prefixed = (...firsts: string[]) => CLEAN.replace(/^(?=.)/gm, () => firsts.shift() ?? '');

describe('the same table, however it was saved', () => {
  test.each<[string, string | Buffer, RegExp?]>([
    ['clean', CLEAN],
    ['no last line end', CLEAN.trim()],
    ['CRLF', CLEAN.replaceAll('\n', '\r\n')],
    ['CR', CLEAN.replaceAll('\n', '\r')],
    ['mixed line ends', CLEAN.replace('\n', '\r\n')],
    ['byte-order mark', `\ufeff${CLEAN}`],
    ['all quoted', CLEAN.replace(/[^,\n]+/g, '"$&"')],
    ['blanks after commas', CLEAN.replaceAll(',', ', ')],
    ['UTF-16 LE', Buffer.from(`\ufeff${CLEAN}`, 'utf16le'), /UTF-16/],
    ['UTF-16 BE, unmarked', Buffer.from(CLEAN, 'utf16le').swap16(), /UTF-16/],
    ['Windows-1252', Buffer.from(CLEAN, 'latin1'), /Windows-1252/],
    ['gzip', gzipSync(CLEAN)],
    [
      'gzip in two members',
      Buffer.concat([CLEAN.slice(0, 15), CLEAN.slice(15)].map((part) => gzipSync(part))),
    ],
    ['tabs', CLEAN.replaceAll(',', '\t'), /tabs/],
    ['pipes', CLEAN.replaceAll(',', '|'), /pipes/],
    ['aligned', CLEAN.replaceAll(',', '   ').replace('4', '  4'), /spaces/],
    ['decimal commas', EUROPEAN, /decimal commas/],
    ['quoted decimal commas', CLEAN.replace(/(-?\d)\.(\d+)/g, '"$1,$2"'), /decimal commas/],
    ['thousands commas', CLEAN.replace('1200', '"1,200"'), /"1,200" is 1200/],
    ['thousands points', EUROPEAN.replace('1200', '1.200'), /"1.200" is 1200/],
    ['sep=', `sep=;\n${EUROPEAN}`, /semicolons/],
    ['title', `"Big" results, 2024\n\n${CLEAN}`, /2 lines above/],
    ['padded title', `Results,,\n,,\n${CLEAN}`, /2 lines above/],
    ['keyword lines', `$TOT,3\n$CYT,Aria\n${CLEAN}`, /2 lines above/],
    ['empty rows', CLEAN.replace('\n4', '\n\n,,\n4'), /2 empty rows \(lines 4 and 5\)/],
    ['units', CLEAN.replace('\n', '\nmm,(kg),\n'), /units/],
    ['comment', CLEAN.replace('\n4', '\n# checked\n4'), /comment/],
    ['footer', `${CLEAN}Total,1235,\nSource: our lab\n`, /line 5 below the table: "Total"/],
    ['repeated header', CLEAN.replace('\n4', '\nx,y,kind\n4'), /repeat of the header/],
    ['trailing separators', CLEAN.replaceAll('\n', ',\n'), /empty columns/],
    ["R's write.csv", prefixed('"",', '"1",', '"2",', '"3",'), /numbers the rows/],
    ["R's write.table", prefixed('', '"1",', '"2",', '"3",').replaceAll(',', ' '), /as in R/],
  ])('%s', async (_, content, note) => {
    const table = await read(content);
    expect(cellsOf(table)).toEqual(CELLS);
    expect(table.notes.join('\n')).toMatch(note ?? /^$/);
    expect(cellsOf(await read(content, table.dialect))).toEqual(CELLS);
  });
});

test.each<[string, string, object, RegExp?]>([
  ['no header', '1.5,7\n3,4\n', { 'column 1': [1.5, 3], 'column 2': [7, 4] }, /no header/],
  ['years as names', 'c,2019,2020\na,5,3\nb,1,9\n', { c: ['a', 'b'], 2019: [5, 1], 2020: [3, 9] }],
  ['one column', 'body mass\n1.5\n2\n', { 'body mass': [1.5, 2] }],
  ['one column with decimal commas', 'x\n1,5\n2,25\n', { x: [1.5, 2.25] }, /decimal commas/],
  ['two columns of whole numbers', 'x,y\n1,5\n2,25\n', { x: [1, 2], y: [5, 25] }],
  ['only text', 'a;b\nx;y\n', { a: ['x'], b: ['y'] }, /semicolons/],
  ['line ends in cells', '"a\nb",c\n1,"x\ny"\n', { 'a b': [1], c: ['x\ny'] }],
  ['row names', 'x,y\nann,1,2\nbo,3,4\n', { 'column 1': ['ann', 'bo'], x: [1, 3], y: [2, 4] }, /R/],
  [
    'blank and repeated names',
    'a,a,,a (2)\n1,2,3,4\n5,6,7,9\n',
    { a: [1, 5], 'a (3)': [2, 6], 'column 3': [3, 7], 'a (2)': [4, 9] },
    /became "a \(3\)" and "column 3"/,
  ],
  [
    'spellings of missing',
    'x,sign\nNA,-\n-,None\n#DIV/0!,NA\n,+\n1,+\n',
    { x: [NaN, NaN, NaN, NaN, 1], sign: ['-', 'None', null, '+', '+'] },
    /"NA", "-" and "#DIV\/0!" as missing/,
  ],
  ['a short row', 'x,y\n1,2\n3\n5,6\n', { x: [1, 3, 5], y: [2, NaN, 6] }, /short row \(line 3\)/],
  [
    'a stray word',
    'x,y\nabc,2\n3,4\n5,6\n',
    { x: [NaN, 3, 5], y: [2, 4, 6] },
    /"x".*"abc" in row 1 \(line 2\)/,
  ],
  ['a stray under a lone name', 'x\n<0.1\n3\n5\n', { x: [NaN, 3, 5] }, /"<0.1" in row 1/],
  [
    'a stray beside text',
    'n,v\na,late\nb,1\nc,2\n',
    { n: ['a', 'b', 'c'], v: [NaN, 1, 2] },
    /"late"/,
  ],
  ['a last row with a name only', 'n,v\nA B,1\nC D,\n', { n: ['A B', 'C D'], v: [1, NaN] }],
  ['mixed units', 'x\n5%\n7%\n0.5\n', { x: [5, 7, NaN] }, /"0.5" in row 3/],
])('%s', async (_, content, cells, note) => {
  const table = await read(content);
  expect(cellsOf(table)).toEqual(cells);
  expect(table.notes.join('\n')).toMatch(note ?? /^$/);
});

test.each<[string | Buffer, RegExp]>([
  ['', /empty/],
  [' \n\n', /empty/],
  ['x,y\n', /no rows/],
  ['x,y\n1,2\n3,4,5\n6,7\n', /Line 3 has 3 cells/],
  ['x y z\n1 2 3\n4 5\n6 7 8\n', /Line 3 has 2 cells/],
  ['x,y\n1,"a\nb"\n2,"c\n3,d\n', /quotation mark on line 4/],
  ['x;y\n1,200;7\n3,400;8\n', /"1,200" on line 2.*--decimal/],
  ['x;y\n1.200;7\n3.400;8\n', /"1.200" on line 2.*--decimal/],
  ['1,5\n2,7\n', /--separator none/],
  ['FCS3.1    256', /cut short/],
  [gzipSync(CLEAN).subarray(0, -3), /cut short or damaged/],
  [gzipSync(CLEAN, { level: 0 }).fill('7', 24, 25), /cut short or damaged/],
  ['PK\x03\x04', /xlsx/],
  [gzipSync(gzipSync(CLEAN)), /gzip twice/],
  [Buffer.from([1, 2, 0, 0, 5, 200, 3]), /binary/],
  ['[{"x": 1}]', /JSON/],
])('%j is refused', async (content, message) => {
  const reading = read(content);
  await expect(reading).rejects.toThrow(InputError);
  await expect(reading).rejects.toThrow(message);
});

test('what the caller says is not guessed', async () => {
  const cells = async (...given: Parameters<typeof read>) => cellsOf(await read(...given));
  expect(await cells('x;y\n1,200;7\n', { decimal: 'point' })).toEqual({ x: [1200], y: [7] });
  expect(await cells('x;y\n1,200;7\n', { decimal: 'comma' })).toEqual({ x: [1.2], y: [7] });
  expect(await cells('1,5\n2,7\n', { separator: 'none' })).toEqual({ 'column 1': [1.5, 2.7] });
  expect(await cells('a\n7\n9\n', { skipLines: 1, header: true })).toEqual({ 7: [9] });
  const cyrillic = Buffer.from([0xe2, 0xe5, 0xf1, 10, 0x31]);
  expect(await cells(cyrillic, { encoding: 'windows-1251' })).toEqual({ вес: [1] });
});

describe('what shows only far into a file', () => {
  const start = `x;y\n${'1;2\n'.repeat(40_000)}`;

  test('a decimal comma', async () => {
    expect(cellsOf(await read(`${start}3,5;4\n`)).x.at(-1)).toBe(3.5);
  });

  test('a column of text', async () => {
    const table = await read(start + '3;a\n'.repeat(4000));
    expect(table.columns[1]).toMatchObject({ kind: 'text', levels: ['2', 'a'] });
    expect(table.notes.join()).toMatch(/read as text.*"a" in row 40,001 \(line 40002\)/);
  });

  test('strays, gaps, other rows and every spelling of a number', async () => {
    const late = '-5;1e3\n6;oops\n7;\n0.1234567890123456789;-.5\n\nx;y\n8;"9"\nTotal;1\n';
    const table = await read(start + late);
    const { x, y } = cellsOf(table);
    expect(x.slice(40_000)).toEqual([-5, 6, 7, Number('0.1234567890123456789'), 8]);
    expect(y.slice(40_000)).toEqual([1000, NaN, NaN, -0.5, 9]);
    expect(table.notes.join()).toMatch(/line 40009 below.*"oops" in row 40,002 \(line 40003\)/);
  });

  test('a row that is too long', async () => {
    await expect(read(`${start}3;4;5\n6;7\n`)).rejects.toThrow(/Line 40002 has 3 cells/);
  });

  test('a byte that is not UTF-8', async () => {
    const table = await read(Buffer.from(`${start}3;\x80uro\n`, 'latin1'));
    expect(table.notes.join()).toMatch(/"€uro"/);
  });
});

test('characters, quotes and line ends survive wherever a chunk ends', async () => {
  const row = '1.5,"é€\r\n""x"""\r\n';
  for (let shift = 0; shift < Buffer.byteLength(row); shift++) {
    const table = await read(`x${' '.repeat(shift)},y\r\n${row.repeat(7000)}`);
    expect(table).toMatchObject({ rows: 7000, notes: [] });
    expect(table.columns[1]).toMatchObject({ levels: ['é€\n"x"'] });
  }
});

test('progress rises to 1, and a read can be aborted', async () => {
  const file = new Blob([`x,y\n${'1.5,2\n'.repeat(60_000)}`]);
  const seen: number[] = [];
  await readTable(file, 'a', { onProgress: (fraction) => seen.push(fraction) });
  expect(seen).toEqual(seen.toSorted());
  expect([seen.length > 1, seen.at(-1)]).toEqual([true, 1]);

  const controller = new AbortController();
  const onProgress = () => controller.abort(new Error('enough'));
  await expect(readTable(file, 'a', { signal: controller.signal, onProgress })).rejects.toThrow(
    'enough',
  );
});

test('random tables in random dialects are read back exactly', async () => {
  const random = createRandom(7);
  const pick = <T>(items: T[]) => items[random.integer(items.length)];
  for (let trial = 0; trial < 500; trial++) {
    const [separator, mark] = [pick([',', ';', '\t', '|', ' ']), pick(['.', ','])];
    const rows = 8 + random.integer(20);
    const number = (row: number) =>
      row > 4 && random.integer(8) === 0 ? NaN : (random.integer(40_000) - 20_000) / 100;
    const word = () => pick(['a', 'b c', 'd,e', 'f;g', 'say "h"', '3 of 4']);
    const columns = times(1 + random.integer(5), (j) =>
      j === 0 || random.integer(3) ? times(rows, number) : times(rows, word),
    ).reverse();
    // A lone "a,b" above "1,5" would be two columns, so the first name has no comma.
    const names = columns.map((_, j) => pick(['v', 'mass in g', j ? 'a,b' : 'ab']) + j);
    const encode = (cell: string | number) => {
      const text = typeof cell === 'string' ? cell : String(cell).replace('.', mark);
      const needsQuotes = text.includes(separator) || text.includes('"');
      return needsQuotes ? `"${text.replaceAll('"', '""')}"` : text;
    };
    const lines = [names, ...times(rows, (row) => columns.map((cells) => cells[row]))];
    const text = lines.map((cells) => cells.map(encode).join(separator)).join(pick(['\n', '\r\n']));
    const expected = Object.fromEntries(names.map((name, j) => [name, columns[j]]));
    expect(cellsOf(await read(text)), text).toEqual(expected);
  }
});

test('a long file reads the same without quotation marks, when rows take the fast way', async () => {
  const random = createRandom(9);
  const number = () =>
    String((random.normal() * 10 ** random.integer(8)).toFixed(random.integer(12)));
  const odd = ['', 'NA', '-', '.', '1.2.3', '+4', ' 5', '6e-2', '7.', '--8', '9%'];
  const cell = () => (random.integer(50) ? number() : odd[random.integer(odd.length)]);
  const rows = [['a', 'b', 'c'], ...times(20_000, (i) => [number(), cell(), `g${i % 3}`])];
  const table = (quote) => read(rows.map((row) => row.map((c) => quote + c + quote)).join('\n'));
  expect(await table('')).toEqual(await table('"'));
});

test('a damaged file opens as a sound table or is refused in one line', async () => {
  const random = createRandom(8);
  const noise = Buffer.from(',;"\n\r\t .-#e0\0\xff', 'latin1');
  for (let trial = 0; trial < 2000; trial++) {
    const bytes = Buffer.from(trial % 2 ? CLEAN : EUROPEAN);
    for (let left = 1 + random.integer(12); left > 0; left--) {
      bytes[random.integer(bytes.length)] = noise[random.integer(noise.length)];
    }
    const result = await read(bytes.subarray(random.integer(40))).catch((error: Error) => error);
    if (result instanceof Error) {
      expect(result, result.stack).toBeInstanceOf(InputError);
      expect(result.message).not.toContain('\n');
    } else {
      const lengths = Object.values(cellsOf(result)).map((cells) => cells.length);
      expect(lengths).toEqual(result.columns.map(() => result.rows));
    }
  }
});
