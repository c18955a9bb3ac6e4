import { readFileSync } from 'node:fs';
import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { cellsOf, times } from '../../../testing/tables.ts';
import { readTable } from '../read-table.ts';
import { parseFormat } from './number-formats.ts';

async function read(bytes, reading?) {
  const table = await readTable(new Blob([bytes]), 'book.xlsx', reading);
  return { cells: cellsOf(table), notes: table.notes.join('\n'), sheet: table.sheet };
}
const readCase = (name, reading?) =>
  read(readFileSync(new URL(`../../../testing/cases/${name}.xlsx`, import.meta.url)), reading);

const STRICT = 'http://purl.oclc.org/ooxml/officeDocument/relationships';

/** A strict workbook with prefixes. A cell is a number, or its XML; style n has `formats[n - 1]`. */
function strictBook(rows, { formats = [], strings = '', after = '', settings = '' } = {}) {
  const link = (kind, target) =>
    `<Relationship Id="${kind}" Type="${STRICT}/${kind}" Target="${target}"/>`;
  const cell = (one) => (typeof one === 'number' ? `<c><v>${one}</v></c>` : one);
  const lines = rows.map((row) => (row.map ? `<row>${row.map(cell).join('')}</row>` : row));
  const codes = formats.map((code, i) => `<numFmt numFmtId="${164 + i}" formatCode='${code}'/>`);
  const styles = formats.map((_, i) => `<xf numFmtId="${164 + i}"/>`);
  const sheet = `<worksheet><sheetData>${lines.join('\n')}</sheetData>${after}</worksheet>`;
  const parts = {
    '_rels/.rels': `<Relationships>${link('officeDocument', '/a/Book.xml')}</Relationships>`,
    'a/book.xml': `<workbook><sheets><sheet name="S" r:id="worksheet"/></sheets>${settings}</workbook>`,
    'a/_rels/book.xml.rels': `<Relationships>${link('worksheet', '../s.xml')}${link('styles', 'f.xml')}${link('sharedStrings', 't.xml')}</Relationships>`,
    's.xml': sheet.replace(/<(\/?)(?=\w)/g, '<$1x:'),
    'a/t.xml': `<sst>${strings}</sst>`,
    'a/f.xml': `<styleSheet><numFmts>${codes.join('')}</numFmts><cellXfs><xf/>${styles.join('')}</cellXfs></styleSheet>`,
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([at, xml]) => [at, strToU8(xml)])));
}
const word = (text) => `<c t="inlineStr"><is><t>${text}</t></is></c>`;
const styled = (value, style = 1) => `<c s="${style}"><v>${value}</v></c>`;
const HEADER = [word('a'), word('b')];

test.each([
  ['no-cell-addresses', /^$/],
  ['flat-package', /^$/],
  ['formatted-corner', /^$/],
  ['hidden-first-sheet', /^Read sheet "Results".*"Lookup" \(hidden\)\.$/],
  ['stray-far-cell', /^Skipped 1 stray cell far from the table \(AV1000000\)\.$/],
])('%s holds ten numbers and their squares', async (name, note) => {
  const { cells, notes } = await readCase(name);
  expect(Object.values(cells)).toEqual([times(10, (i) => i + 1), times(10, (i) => (i + 1) ** 2)]);
  expect(notes).toMatch(note);
});

test('a hidden sheet is read when it is named, or when work from 0.1 was done on it', async () => {
  for (const reading of [{ sheet: 'Lookup' }, { edition: 1 }])
    expect((await readCase('hidden-first-sheet', reading)).sheet).toBe('Lookup');
});

test('a label that is merged down holds for each of its rows', async () => {
  const { cells, notes } = await readCase('merged-groups');
  expect(cells.group).toEqual(['ash', 'birch', 'cedar'].flatMap((name) => times(6, () => name)));
  expect(notes).toMatch(/3 merged cells.*A2:A7/);
});

test('a merged title is no header, and a merge makes no rows', async () => {
  const after = ['A1:B2', 'A4:A1048576'].map((ref) => `<mergeCell ref="${ref}"/>`).join('');
  const rows = [[word('Trial')], [], HEADER, [5, 1], ['<c/>', 2]];
  expect((await read(strictBook(rows, { after }))).cells).toEqual({ a: [5, 5], b: [1, 2] });
});

test('the 1904 calendar', async () => {
  expect(Object.values((await readCase('dates-1904')).cells)[0][0]).toBe('2020-01-01');
});

test('durations and times of day are hours', async () => {
  const { cells, notes } = await readCase('durations');
  expect(Object.values(cells)[0]).toEqual(times(12, (i) => (48 * (i + 1)) / 10));
  expect(notes).toMatch(/as hours/);
  const rows = [HEADER, [styled(0.0625), 1], ['<c t="d" s="1"><v>06:00:00</v></c>', 2]];
  expect((await read(strictBook(rows, { formats: ['h:mm'] }))).cells.a).toEqual([1.5, 6]);
});

test('dates in ISO form, and before March 1900', async () => {
  const iso = (text) => `<c t="d"><v>${text}</v></c>`;
  const rows = [HEADER, [iso('2024-03-01T10:30:00Z'), 1], [iso('1900-01-01'), 2], [styled(32), 3]];
  const { cells } = await read(strictBook(rows, { formats: ['mmm-yy'] }));
  expect(cells.a).toEqual(['2024-03-01T10:30:00', '1900-01-01', '1900-02-01']);
});

test.each([
  [
    'plain',
    ['General', '0', '0.00E+00', '0.0 "days"', '0.0\\ \\m', '[Red]#,##0', '00.0', '@', '0%'],
  ],
  ['date', ['d/m/yy h:mm', '[$-409]mmmm', 'yyyy"年"m"月"', 'DD.MM.YYYY;@', 'yy-mm-dd ss.000']],
  ['clock', ['mm:ss.0', '[$-F400]h:mm:ss\\ AM/PM']],
  ['elapsed', ['[h]:mm', '[mm]:ss', '[SS]']],
  ['code', ['00000', '000\\-00\\-0000']],
])('formats of the kind %s', (kind, codes) => {
  for (const code of codes) expect(parseFormat(code).kind, code).toBe(kind);
});

test('codes keep the zeros that their format shows', async () => {
  const rows = [HEADER, [styled(7), 1], [styled(1234567, 2), 2], [word('x'), 3], [word('y'), 4]];
  const { cells } = await read(strictBook(rows, { formats: ['000', '000\\-00000'] }));
  expect(cells.a).toEqual(['007', '012-34567', 'x', 'y']);
});

test('rich strings are joined, without their phonetic guides', async () => {
  const runs = '<r><rPr><b/></rPr><t>CD</t></r><r><t>4 &amp; &#x1F600;</t></r><rPh><t>no</t></rPh>';
  const rows = [
    HEADER,
    ['<c t="s"><v>1</v></c>', 1],
    [`<c t="inlineStr"><is>${runs}</is></c>`, 2],
    [word('one_x000D_two'), 3],
  ];
  const { cells } = await read(strictBook(rows, { strings: `<si><t/></si><si>${runs}</si>` }));
  expect(cells.a).toEqual(['CD4 & 😀', 'CD4 & 😀', 'one two']);
});

test('errors and formulas without a result are missing, keep their rows, and are named', async () => {
  const error = '<c t="e"><f>x</f><v>#REF!</v></c>';
  const rows = [HEADER, [word('u'), 1], [error, '<c><f>1+1</f><v/></c>'], [word('v'), 3]];
  const { cells, notes } = await read(strictBook(rows));
  expect(cells.b).toEqual([1, NaN, 3]);
  expect(cells.a).not.toContain('#REF!');
  expect(notes).toMatch(/#REF! in A3.*No result is stored for 1 formula.*B3.*Recalculate/s);
});

test('zeros that only stand in for results are not data', async () => {
  const formula = (result) => `<c><f>A2</f><v>${result}</v></c>`;
  const settings = '<calcPr fullCalcOnLoad="1"/>';
  const column = async (second, options) =>
    (await read(strictBook([HEADER, [1, formula(0)], [2, formula(second)]], options))).cells.b;
  expect(await column(0, { settings })).toEqual([NaN, NaN]);
  expect(await column(4, { settings })).toEqual([0, 4]);
  expect(await column(0, {})).toEqual([0, 0]);
});

test('hidden rows and columns are read, and named', async () => {
  const rows = [HEADER, [1, 2], '<row hidden="true"><c><v>3</v></c><c><v>4</v></c></row>'];
  const after = '<cols><col min="2" max="9" hidden="1"/></cols>';
  const { cells, notes } = await read(strictBook(rows, { after }));
  expect(cells).toEqual({ a: [1, 3], b: [2, 4] });
  expect(notes).toMatch(/1 row that the sheet hides.*line 3.*1 column that the sheet hides \(B\)/s);
});

test('a far cell is a stray in any direction, but a far row of data is not', async () => {
  const body = times(8, (i) => [i, i * i]);
  const far = (line, cells) => `<row r="${line}">${cells}</row>`;
  const one = '<c><v>9</v></c>';
  const beside = [[...HEADER, '<c r="XFD1"><v>1</v></c>'], ...body, far(900_000, one)];
  const { cells, notes } = await read(strictBook(beside));
  expect(cells).toEqual({ a: times(8, (i) => i), b: times(8, (i) => i * i) });
  expect(notes).toMatch(/XFD1 and A900000/);
  expect((await read(strictBook([HEADER, ...body, far(5000, one + one)]))).cells.a).toHaveLength(9);
  expect((await read(strictBook([far(5000, ''), HEADER, ...body]))).cells.a).toHaveLength(8);
});
