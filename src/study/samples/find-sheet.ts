/** Tells a sample sheet from the files of data that it came with. */
import { InputError } from '../../data/input-error.ts';
import type { ReadOptions } from '../../data/read/reading.ts';
import type { Table } from '../../data/table.ts';
import { isSheetName, sampleNames } from './names.ts';
import { keyOf, SHEET_READING, sheetOf } from './sheet.ts';

/** A sheet has a row for each sample, so it is among the smallest files. */
const MOST_TRIED = 5;
const LARGEST_BYTES = 2e6;

export interface SizedFile {
  path: string;
  size: number;
}

function namesSamples(table: Table, samples: string[]): boolean {
  if (table.columns.length < 2) return false;
  const sheet = sheetOf(table);
  const { key, rows } = keyOf(sheet, samples);
  const named = rows.filter(({ length }) => length > 0).length;
  // Measurements repeat a sample's name, and a column of small numbers may name wells by chance.
  const isListed = rows.flat().length <= 2 * named && new Set(key.cells).size >= table.rows / 2;
  const hasWords = sheet.some(({ cells }) => cells.some((cell) => Number.isNaN(Number(cell))));
  const isByChance =
    !hasWords || (table.rows > 2 * named && key.cells.every((cell) => Number(cell) >= 0));
  return named >= Math.max(2, samples.length / 2) && isListed && !isByChance;
}

/** The file that names most of the others, and of any `known` paths, or else one named like a sheet. */
export async function findSheet<File extends SizedFile>(
  files: File[],
  read: (file: File, options: ReadOptions) => Promise<Table>,
  known: string[] = [],
): Promise<File | undefined> {
  const total = files.length + known.length;
  if (total < 2) return undefined;
  const named = files.filter(({ path }) => isSheetName(path));
  const small = files
    .filter(({ path, size }) => size <= LARGEST_BYTES && !/\.(fcs|lmd)(\.gz)?$/i.test(path))
    .sort((a, b) => a.size - b.size)
    .slice(0, total > 2 ? MOST_TRIED : 0);
  for (const file of new Set([...named, ...small])) {
    const others = files.filter((other) => other !== file).map(({ path }) => path);
    try {
      if (namesSamples(await read(file, SHEET_READING), sampleNames([...known, ...others])))
        return file;
    } catch (error) {
      // It is reported when it is read for what it is.
      if (!(error instanceof InputError)) throw error;
    }
  }
  return named[0];
}
