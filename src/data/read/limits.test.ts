import { gzipSync } from 'node:zlib';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { fcsFile } from '../../testing/fcs.ts';
import { times } from '../../testing/tables.ts';
import { workbookFile } from '../../testing/workbook.ts';
import { checkFileSize, checkTableSize } from './limits.ts';
import { readTable } from './read-table.ts';
import { columnLetters } from './workbook/addresses.ts';

const read = (file: Blob) => readTable(file, 'large');
/** A Blob of Blobs takes no memory of its own. */
const repeated = (part, count) => new Blob(new Array(count).fill(new Blob([part])));

test('ten million events of fifty channels are within the limits', () => {
  expect(() => checkTableSize(1e7, 50)).not.toThrow();
  expect(() => checkFileSize(1e7 * 50 * 8)).not.toThrow();
  expect(() => checkTableSize(1e7, 61)).toThrow(/610,000,000 cells/);
});

test('a file that is too large', async () => {
  await expect(read(repeated('1\n'.repeat(5e5), 4001))).rejects.toThrow(/4.1 GB.*limit is 4 GB/);
});

test('too many columns', async () => {
  const line = times(10_001, String).join();
  await expect(read(new Blob([`${line}\n${line}`]))).rejects.toThrow(/10,001 columns/);
  const fcs = fcsFile({ columns: { A: [1] }, keywords: { $PAR: 1e9 } });
  await expect(read(new Blob([fcs]))).rejects.toThrow(/1,000,000,000 columns/);
});

test('too many rows show from the start of a file', async () => {
  const file = new Blob(['x\n', repeated('1.5\n'.repeat(250_000), 600)]);
  await expect(read(file)).rejects.toThrow(/about 1[45]\d,\d{3},\d{3} rows/);
});

test('gzip that unpacks to too much', async () => {
  const member = gzipSync(Buffer.alloc(1e7, '1\n'));
  await expect(read(repeated(member, 2000))).rejects.toThrow(/unpacks to about \d\d.* GB/);
});

test('a workbook that says that it unpacks to too much', async () => {
  const book = Buffer.from(zipSync({ 'xl/workbook.xml': new Uint8Array(1e6) }, { level: 0 }));
  // The directory's entry now claims to be deflated, from 600 MB.
  book.writeUInt16LE(8, book.indexOf('PK\x01\x02') + 10);
  book.writeUInt32LE(6e8, book.indexOf('PK\x01\x02') + 24);
  await expect(read(new Blob([book]))).rejects.toThrow(/limit for a workbook is 500 MB/);
});

const withSheet = (xml: string) => {
  const files = unzipSync(workbookFile({ Data: [] }));
  const sheet = strToU8(`<worksheet><sheetData>${xml}</sheetData></worksheet>`);
  return Buffer.from(zipSync({ ...files, 'xl/worksheets/s0.xml': sheet }));
};

test('a workbook that is a ZIP bomb, whether or not it says so', async () => {
  const book = withSheet('<row/>'.repeat(4e6));
  await expect(read(new Blob([book]))).rejects.toThrow(/25 MB.*100 times its own size/);
  book.writeUInt32LE(1000, book.lastIndexOf('PK\x01\x02') + 24);
  await expect(read(new Blob([book]))).rejects.toThrow(/damaged/);
});

test('a few cells that span a vast rectangle', async () => {
  const cell = (i) => `<row><c r="${columnLetters(i + 1)}${i + 1}"><v>1</v></c></row>`;
  const book = withSheet(times(7000, cell).join(''));
  await expect(read(new Blob([book]))).rejects.toThrow(/scattered over 7,000 rows and 7,000 col/);
});
