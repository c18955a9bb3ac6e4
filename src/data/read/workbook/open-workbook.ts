import { listOf, quote } from '../../format.ts';
import { InputError } from '../../input-error.ts';
import { isFirstEdition } from '../edition.ts';
import type { Contents, ReadOptions, ReadTable } from '../reading.ts';
import { openBook, type SheetEntry } from './book.ts';
import { readSheet, type Sheet } from './sheet.ts';
import { tableOf } from './sheet-table.ts';

/** An xlsx workbook. Only the sheets that are looked at are unpacked. */
export async function open(file: Blob): Promise<Contents> {
  const book = await openBook(file);
  const { sheets } = book;
  const opened = new Map<SheetEntry, Sheet>();

  async function cellsOf(entry: SheetEntry, signal?: AbortSignal): Promise<Sheet> {
    const sheet = opened.get(entry) ?? (await readSheet(book, entry, signal));
    opened.set(entry, sheet);
    return sheet;
  }

  /** The first in view with several rows of numbers, which passes over a cover or a legend. */
  async function likeliestSheet(options: ReadOptions): Promise<SheetEntry> {
    const { signal } = options;
    // The first edition chose among hidden sheets too.
    const candidates = sheets.filter(({ isHidden }) => isFirstEdition(options) || !isHidden);
    for (const suits of [hasNumbers, ({ rows }: Sheet) => rows.length > 0]) {
      for (const entry of candidates) if (suits(await cellsOf(entry, signal))) return entry;
    }
    return candidates[0] ?? sheets[0];
  }

  function namedSheet(wanted: string): SheetEntry {
    const entry = sheets.find(({ name }) => name === wanted);
    if (entry) return entry;
    throw new InputError(
      `It has no sheet ${quote(wanted)}. Choose among ${listOf(sheets.map(labelOf))}.`,
    );
  }

  async function read(options: ReadOptions): Promise<ReadTable> {
    const chosen =
      options.sheet === undefined ? await likeliestSheet(options) : namedSheet(options.sheet);
    const others = sheets.filter((entry) => entry !== chosen).map(labelOf);
    const choice = `sheet ${labelOf(chosen)}; with --sheet, choose among the others: ${listOf(others)}.`;
    const sheet = await cellsOf(chosen, options.signal);
    const table = await tableOf(sheet, file, options).catch((error: unknown) => {
      if (others.length === 0 || !(error instanceof InputError)) throw error;
      throw new InputError(`${error.message} That is ${choice}`);
    });
    if (others.length > 0) {
      table.notes.unshift(`Read ${choice}`);
      table.part = `Sheet ${sheets.indexOf(chosen) + 1} of ${sheets.length}`;
    }
    return { ...table, sheet: chosen.name };
  }

  const parts = sheets.map(({ name }) => name);
  return { format: 'xlsx', parts, hiddenParts: parts.filter((_, i) => sheets[i].isHidden), read };
}

const labelOf = ({ name, isHidden }: SheetEntry) => quote(name) + (isHidden ? ' (hidden)' : '');

function hasNumbers({ rows }: Sheet): boolean {
  let found = 0;
  return rows.some(
    ({ cells }) => [...cells.values()].some((value) => typeof value === 'number') && ++found > 1,
  );
}
