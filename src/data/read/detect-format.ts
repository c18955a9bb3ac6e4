import { bytesOf } from './blocks.ts';
import { guessEncoding } from './delimited/decode.ts';

export interface Format {
  id: 'text' | 'fcs' | 'zip' | 'gzip' | 'other';
  description: string;
  /** What to do where there is no reader for it. */
  cure: string;
}

const AS_CSV = 'Save the table as CSV.';
const UNPACK = 'Unpack it first.';

/** Each signature is matched against the first bytes, read as one character each. */
const SIGNATURES: [signature: string | RegExp, id: Format['id'], what: string, cure: string][] = [
  [/^FCS\d\.\d[ \0]{4}/, 'fcs', 'an FCS file', 'Export its events as CSV.'],
  ['PK\x03\x04', 'zip', 'a workbook (xlsx, ods) or ZIP archive', AS_CSV],
  ['\x1f\x8b', 'gzip', 'compressed with gzip twice over', UNPACK],
  [/^(BZh\d1AY|\xfd7zXZ|\x28\xb5\x2f\xfd|7z\xbc\xaf)/, 'other', 'a compressed archive', UNPACK],
  ['\xd0\xcf\x11\xe0', 'other', 'an old Excel workbook (xls) or other Office file', AS_CSV],
  ['%PDF-', 'other', 'a PDF document', AS_CSV],
  [/^(\x89PNG|\xff\xd8\xff|GIF8[79]a)/, 'other', 'an image', 'Choose a table of numbers.'],
  ['\x89HDF', 'other', 'an HDF5 file', AS_CSV],
  ['PAR1\x15', 'other', 'a Parquet file', AS_CSV],
  ['\xff\xfe\0\0', 'other', 'UTF-32 text', 'Save it as UTF-8.'],
  ['\0\0\xfe\xff', 'other', 'UTF-32 text', 'Save it as UTF-8.'],
  ['{\\rtf', 'other', 'a rich-text document', 'Save it as plain text.'],
  [/^(\xef\xbb\xbf)?\s*<(\?xml|!doctype|html|table)/i, 'other', 'an HTML or XML document', AS_CSV],
  [/^(\xef\xbb\xbf)?\s*(\{\s*"|\[\s*[[{])/, 'other', 'a JSON document', AS_CSV],
];

/** Extensions mislead (cytometers write `.lmd` and `.B08`), so only the content is asked. */
function detectFormat(head: Uint8Array): Format {
  const start = String.fromCharCode(...head.subarray(0, 64));
  for (const [signature, id, description, cure] of SIGNATURES) {
    const found =
      typeof signature === 'string' ? start.startsWith(signature) : signature.test(start);
    if (found) return { id, description, cure };
  }
  const controls = head.filter((byte) => byte < 9 || (byte > 13 && byte < 26)).length;
  return controls > head.length / 100 && guessEncoding(head) === 'utf-8'
    ? { id: 'other', description: 'a binary file', cure: AS_CSV }
    : { id: 'text', description: 'delimited text', cure: AS_CSV };
}

export async function formatOf(file: Blob): Promise<Format> {
  return detectFormat(await bytesOf(file, 0, 4096));
}
