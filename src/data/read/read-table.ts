import { rawSpectralNotes } from '../channels/spectral.ts';
import { quote } from '../format.ts';
import { InputError } from '../input-error.ts';
import { likelyTablesNotes } from '../tables/likely.ts';
import { reshape } from '../tables/reshape.ts';
import { openDelimited } from './delimited/read-delimited.ts';
import { formatOf, isGzip } from './detect-format.ts';
import { checkFileSize } from './limits.ts';
import type { Contents, ReadOptions, ReadTable } from './reading.ts';

export type { Reading, ReadOptions, ReadTable } from './reading.ts';

/** Reads a file of any known format, which its first bytes decide. `name` is for messages. */
export async function readTable(
  file: Blob,
  name: string,
  options: ReadOptions = {},
): Promise<ReadTable> {
  try {
    return await (await openContents(file, options)).read(options);
  } catch (error) {
    throw new InputError(`Cannot read ${quote(name)}. ${faultOf(error)}`);
  }
}

/** What is wrong with the file. An error that is not the file's fault is thrown on. */
export function faultOf(error: unknown): string {
  if (error instanceof InputError) return error.message;
  if (error instanceof RangeError && /allocation failed/i.test(error.message)) {
    return 'There is not enough memory for it. Close other programs, or export fewer rows or columns.';
  }
  if (error instanceof DOMException && /^Not(Readable|Found)Error$/.test(error.name)) {
    return 'It has changed or moved since it was chosen. Open it again once it is complete.';
  }
  throw error;
}

/** The code for each format other than text is loaded when it is first needed. */
export async function openContents(file: Blob, options: ReadOptions): Promise<Contents> {
  checkFileSize(file.size);
  if (!(await isGzip(file))) return openUnpacked(file);

  const { gunzip } = await import('./gzip.ts');
  const half = (start: number) => (fraction: number) => options.onProgress?.(start + fraction / 2);
  const contents = await openUnpacked(await gunzip(file, { ...options, onProgress: half(0) }));
  return { ...contents, read: (given) => contents.read({ ...given, onProgress: half(0.5) }) };
}

async function openUnpacked(file: Blob): Promise<Contents> {
  const format = await formatOf(file);
  const contents = await (format ? (await format.load()).open(file) : openDelimited(file));
  return { ...contents, read: async (options) => readShaped(contents, checked(options, contents)) };
}

async function readShaped(contents: Contents, options: ReadOptions): Promise<ReadTable> {
  if (!options.tables) {
    const table = await contents.read(options);
    if (contents.format !== 'fcs') table.notes.push(...likelyTablesNotes(table));
    table.notes.push(...rawSpectralNotes(table));
    return table;
  }
  // A unit's lines may be anywhere, so even a preview needs them all.
  const lines = await contents.read({ ...options, enoughRows: undefined });
  return { ...lines, ...reshape(lines, options.tables) };
}

/** A choice that cannot apply is refused, lest the user believe that it did. */
function checked(options: ReadOptions, { format }: Contents): ReadOptions {
  if (options.sheet !== undefined && format !== 'xlsx') {
    throw new InputError('It is not a workbook, so it has no sheets. Leave out --sheet.');
  }
  if (options.dataSet !== undefined && format !== 'fcs') {
    throw new InputError('It is not an FCS file, so it has no data sets. Leave out --data-set.');
  }
  if (options.decodeFloats && format !== 'fcs') {
    throw new InputError(
      'It is not an FCS file, so it has no amplifiers. Leave out --decode-floats.',
    );
  }
  if ((options.tables || options.censored) && format === 'fcs') {
    const flag = options.tables ? '--tables' : '--censored';
    throw new InputError(`It is an FCS file, whose rows are single events. Leave out ${flag}.`);
  }
  return options;
}
