import { quote } from '../format.ts';
import { InputError } from '../input-error.ts';
import type { Table } from '../table.ts';
import type { Dialect } from './delimited/dialect.ts';
import { readDelimited } from './delimited/read-delimited.ts';
import { detectFormat, type Format } from './detect-format.ts';

export interface ReadOptions {
  /** What is given here is not guessed. */
  dialect?: Partial<Dialect>;
  signal?: AbortSignal;
  onProgress?: (fraction: number) => void;
}

export interface ReadTable extends Table {
  /** For delimited text, how it was read. It can be changed and passed back as an option. */
  dialect?: Dialect;
}

type Reader = (file: Blob, options: ReadOptions) => Promise<ReadTable>;

/** A format without a reader is refused by name. */
const READERS: Partial<Record<Format['id'], Reader>> = { text: readDelimited };

/** Reads a file of any known format, which its first bytes decide. `name` is for messages. */
export async function readTable(
  file: Blob,
  name: string,
  options: ReadOptions = {},
): Promise<ReadTable> {
  try {
    const format = detectFormat(new Uint8Array(await file.slice(0, 4096).arrayBuffer()));
    const reader = READERS[format.id];
    if (!reader) throw new InputError(`It is ${format.description}. ${format.cure}`);
    return await reader(file, options);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`Cannot read ${quote(name)}. ${error.message}`);
  }
}
