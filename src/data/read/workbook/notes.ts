/** What the reader made of cells that are not what they seem, in the sheet's own addresses. */
import { countOf, listOf } from '../../format.ts';
import { addressText, columnLetters } from './addresses.ts';
import type { Layout } from './layout.ts';
import type { Merge, Sheet } from './sheet.ts';

const EXAMPLES = 5;

/** No note without items. `write` is given their count with its noun, and the first few. */
function noteOn<Item>(
  items: Item[],
  noun: string,
  textOf: (item: Item) => string,
  write: (count: string, examples: string) => string,
): string[] {
  if (items.length === 0) return [];
  const examples = listOf(items.slice(0, EXAMPLES).map(textOf), items.length);
  return [write(countOf(items.length, noun), examples)];
}

const rangeText = ({ first, last }: Merge) => `${addressText(first)}:${addressText(last)}`;

export function uncalculatedNotes({ uncalculated }: Sheet): string[] {
  return noteOn(
    uncalculated,
    'formula',
    addressText,
    (count, cells) =>
      `No result is stored for ${count}, read as missing (${cells}). Recalculate the workbook in a spreadsheet program, and save it.`,
  );
}

/** `firstLine` is the first below any titles and the header. */
export function sheetNotes(sheet: Sheet, layout: Layout, firstLine: number): string[] {
  const { hiddenLines, hiddenColumns, hourColumns } = sheet;
  const lines = layout.rows.map(({ line }) => line).filter((line) => line >= firstLine);
  const isInBody = ({ first }: Merge) => first.line >= firstLine;
  const isHidden = (column: number) =>
    hiddenColumns.some(({ first, last }) => column >= first && column <= last);
  return [
    ...noteOn(
      layout.strays,
      'stray cell',
      addressText,
      (count, cells) => `Skipped ${count} far from the table (${cells}).`,
    ),
    ...noteOn(
      layout.repeated.filter(isInBody),
      'merged cell',
      rangeText,
      (count, ranges) => `Repeated the value of ${count} in each row that it spans (${ranges}).`,
    ),
    ...noteOn(
      sheet.merges.filter((merge) => isInBody(merge) && merge.last.column > merge.first.column),
      'cell',
      rangeText,
      (count, ranges) =>
        `Read ${count} merged across columns in the first column only (${ranges}).`,
    ),
    ...noteOn(
      lines.filter((line) => hiddenLines.has(line)),
      'row',
      (line) => `line ${line}`,
      (count, examples) =>
        `Included ${count} that the sheet hides or filters out (${examples}). To leave rows out, delete them.`,
    ),
    ...noteOn(
      layout.columns.filter(isHidden),
      'column',
      columnLetters,
      (count, letters) => `Included ${count} that the sheet hides (${letters}).`,
    ),
    ...noteOn(
      layout.columns.filter((column) => hourColumns.has(column)),
      'column',
      columnLetters,
      (count, letters) =>
        `Read the times in ${count} as hours, so that 1:30:00 is 1.5 (${letters}).`,
    ),
    ...noteOn(
      sheet.errors,
      'error',
      (error) => `${error.text.slice(0, 20)} in ${addressText(error)}`,
      (count, cells) => `Read ${count} as missing (${cells}).`,
    ),
    ...uncalculatedNotes(sheet),
  ];
}
