/** A sheet is read as text would be, so titles, gaps and words among numbers fare the same. */
import { InputError } from '../../input-error.ts';
import { readDelimited } from '../delimited/read-delimited.ts';
import type { ReadOptions, ReadTable } from '../reading.ts';
import { checkUnpackedSize } from './archive.ts';
import { type Layout, layOut } from './layout.ts';
import { sheetNotes, uncalculatedNotes } from './notes.ts';
import type { Sheet, Value } from './sheet.ts';

/** The search for a header gives up not far below this line. */
const LOWEST_START = 500;

export async function tableOf(sheet: Sheet, file: Blob, options: ReadOptions): Promise<ReadTable> {
  const layout = layOut(sheet);
  const { rows } = layout;
  checkUnpackedSize(lettersIn(rows), file);

  const { header, decimal: given } = options.dialect ?? {};
  const emptyLines = (rows[0]?.line ?? 1) - 1;
  const skipLines =
    options.dialect?.skipLines ?? (emptyLines > LOWEST_START ? emptyLines : undefined);
  // Stored numbers have no decimal mark. Only a sheet of numbers typed as text needs a guess.
  const hasFractions = rows.some(({ values }) =>
    values.some((value) => typeof value === 'number' && value % 1 !== 0),
  );
  const decimal = given ?? (hasFractions ? 'point' : undefined);
  const dialect = { encoding: 'utf-8', separator: 'tab', decimal, header, skipLines } as const;

  const text = new Blob([textOf(rows, given === 'comma' ? ',' : '.')]);
  const table = await readDelimited(text, { ...options, dialect }).catch((error: unknown) => {
    if (!(error instanceof InputError)) throw error;
    throw new InputError([error.message, ...uncalculatedNotes(sheet)].join(' '));
  });
  const firstLine = (table.dialect?.skipLines ?? 0) + (table.dialect?.header ? 2 : 1);
  table.notes.push(...sheetNotes(sheet, layout, firstLine));
  return table;
}

/** Many cells can share one long string, which the archive holds once. */
function lettersIn(rows: Layout['rows']): number {
  let letters = 0;
  for (const { values } of rows) {
    for (const value of values) if (typeof value === 'string') letters += value.length;
  }
  return letters;
}

/** One line per row, so that the line numbers in messages are the sheet's row numbers. */
function textOf(rows: Layout['rows'], decimalMark: string): string {
  const cellText = (value: Value | undefined) => {
    if (typeof value === 'number') return String(value).replace('.', decimalMark);
    const text = (value ?? '').replace(/\p{Cc}+/gu, ' ');
    return text.includes('"') ? `"${text.replaceAll('"', '""')}"` : text;
  };
  const lines = rows.map(({ line, values }, i) => {
    // A row of nothing but errors keeps its place, which an empty one would not.
    const isLost = values.every((value) => value === null || value === undefined);
    const cells = values.map((value) => (isLost && value === null ? '#N/A' : cellText(value)));
    return '\n'.repeat(line - (rows[i - 1]?.line ?? 1)) + cells.join('\t');
  });
  return lines.join('');
}
