import { countOf, quote } from '../../format.ts';
import { InputError } from '../../input-error.ts';
import { checkTableSize } from '../limits.ts';
import type { ReadOptions } from '../reading.ts';
import { kindOfCell } from './cells.ts';
import { decode } from './decode.ts';
import type { Dialect } from './dialect.ts';
import { guessDecimal, skipUnmarked } from './guess-decimal.ts';
import { guessHeader } from './guess-header.ts';
import { guessSeparator } from './guess-separator.ts';
import { readHead, rowsOfHead, usualWidth } from './head.ts';
import { type Row, streamRows } from './rows.ts';

export interface Guess {
  dialect: Dialect;
  /** The table's first rows, header included. */
  rows: Row[];
  /** How the file differs from plain CSV, as far as that was guessed. */
  notes: string[];
}

/** Completes a dialect of which at least the encoding is `given`. */
export async function guessDialect(
  file: Blob,
  given: Partial<Dialect> & Pick<Dialect, 'encoding'>,
  options: ReadOptions,
): Promise<Guess> {
  const { encoding } = given;
  const { signal } = options;
  const notes: string[] = [];
  const head = await readHead(decode(file, encoding, signal), given.skipLines);

  const separator = given.separator ?? head.declared ?? guessSeparator(head, given.decimal);
  if (!given.separator && separator !== 'comma' && separator !== 'none') {
    notes.push(`Cells are separated by ${separator}s.`);
  }

  const all = rowsOfHead(head, separator);
  if (all.length === 0) {
    const where = given.skipLines ? ` below line ${given.skipLines}` : '';
    throw new InputError(`It is empty${where}. Choose a file with rows of numbers.`);
  }
  checkTableSize(1, usualWidth(all));
  const guessed = guessHeader(all, options);
  const first = given.skipLines === undefined ? guessed.first : all[0];
  const header = given.header ?? (guessed.header || first !== guessed.first);
  const rows = all.slice(all.indexOf(first));
  const skipLines = first.line - 1;
  if (first !== all[0]) {
    const title = quote(all[0].cells.join(' ').trim());
    notes.push(`Skipped ${countOf(skipLines, 'line')} above the table, starting with ${title}.`);
    const above = all[all.indexOf(first) - 1];
    const words = ({ cells }: Row) => cells.filter((cell) => kindOfCell(cell) === 'word').length;
    if (above.line === skipLines && words(above) > 1 && words(above) >= words(first)) {
      notes.push(
        `If line ${above.line} holds the names of the columns, choose --skip-lines ${above.line - 1}.`,
      );
    }
  }
  if (!header && given.header === undefined) {
    notes.push(
      `Found no header, so line ${first.line} is read as data and the columns are numbered.`,
    );
  }

  let decimal = options.asText ? 'point' : given.decimal;
  if (!decimal) {
    const chunks = decode(file, encoding, signal);
    const batches = streamRows(chunks, { separator, skipLines }, skipUnmarked(separator));
    const found = await guessDecimal(batches, separator, first.line + (header ? 1 : 0));
    decimal = found.decimal;
    if (decimal === 'comma') notes.push('Numbers have decimal commas.');
    if (found.doubt) notes.push(found.doubt);
  }
  return { dialect: { encoding, separator, decimal, skipLines, header }, rows, notes };
}
