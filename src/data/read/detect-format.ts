/** A file's format by its first bytes. Some that are not read are recognised too, so that the refusal names a cure. */
import { InputError } from '../input-error.ts';
import { bytesOf } from './blocks.ts';
import { guessEncoding } from './delimited/decode.ts';
import { FCS, FORMATS, type Format } from './formats.ts';

const GZIP = '\x1f\x8b';
const AS_CSV = 'Save the table as CSV.';
const UNPACK = 'Unpack it first.';

const REFUSED: [start: Format['start'], what: string, cure: string][] = [
  [GZIP, 'compressed with gzip twice over', UNPACK],
  [/^(BZh\d1AY|\xfd7zXZ|\x28\xb5\x2f\xfd|7z\xbc\xaf)/, 'a compressed archive', UNPACK],
  ['\xd0\xcf\x11\xe0', 'an old Excel workbook (xls) or other Office file', AS_CSV],
  ['%PDF-', 'a PDF document', AS_CSV],
  [/^(\x89PNG|\xff\xd8\xff|GIF8[79]a)/, 'an image', 'Choose a table of numbers.'],
  ['\x89HDF', 'an HDF5 file', AS_CSV],
  ['PAR1\x15', 'a Parquet file', AS_CSV],
  [/^(\xff\xfe\0\0|\0\0\xfe\xff)/, 'UTF-32 text', 'Save it as UTF-8.'],
  ['{\\rtf', 'a rich-text document', 'Save it as plain text.'],
  [/^(\xef\xbb\xbf)?\s*<(\?xml|!doctype|html|table)/i, 'an HTML or XML document', AS_CSV],
  [/^(\xef\xbb\xbf)?\s*(\{\s*"|\[\s*[[{])/, 'a JSON document', AS_CSV],
];

function begins(head: Uint8Array, start: Format['start']): boolean {
  const text = String.fromCharCode(...head.subarray(0, 64));
  return typeof start === 'string' ? text.startsWith(start) : start.test(text);
}

export const isGzip = async (file: Blob) => begins(await bytesOf(file, 0, 2), GZIP);

export async function mayBeFcs(file: Blob): Promise<boolean> {
  const head = await bytesOf(file, 0, 64);
  return begins(head, GZIP) || begins(head, FCS);
}

/** Extensions mislead (cytometers write `.B08`), so only the content is asked. Nothing, for delimited text. */
export async function formatOf(file: Blob): Promise<Format | undefined> {
  const head = await bytesOf(file, 0, 4096);
  const format = FORMATS.find(({ start }) => begins(head, start));
  if (format) return format;
  const refused = REFUSED.find(([start]) => begins(head, start));
  if (refused) throw new InputError(`It is ${refused[1]}. ${refused[2]}`);
  const controls = head.filter((byte) => byte < 9 || (byte > 13 && byte < 26)).length;
  if (controls > head.length / 100 && guessEncoding(head) === 'utf-8')
    throw new InputError(`It is a binary file. ${AS_CSV}`);
  return undefined;
}
