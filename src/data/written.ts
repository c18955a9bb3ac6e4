/** Cells as their file wrote them. 007 and 1.10 are numbers to a model, and codes to all that names a row. */
import type { Column, NumberColumn, TextColumn, Written } from './table.ts';

/** A byte that restores a plain number's zeros. Both counts are below 16. */
export const paddingOf = (leadingZeros: number, decimals: number) => (leadingZeros << 4) | decimals;

/** The cell's text, where its value would print otherwise. */
export function writtenText({ values, written }: NumberColumn, row: number): string | undefined {
  const padding = written?.padding?.[row];
  if (!padding) return written?.texts.get(row);
  const sign = values[row] < 0 ? '-' : '';
  return sign + '0'.repeat(padding >> 4) + Math.abs(values[row]).toFixed(padding & 15);
}

/** Empty where the cell is missing. */
export function cellText(column: Column, row: number): string {
  if (column.kind === 'text') return column.levels[column.codes[row]] ?? '';
  const value = column.values[row];
  return writtenText(column, row) ?? (Number.isNaN(value) ? '' : String(value));
}

/** The text of a cell that is no measurement: a word, or a number such as 007 that only a code would be. */
export function codeText(column: NumberColumn, row: number): string | undefined {
  const { padding, texts } = column.written ?? {};
  return (padding?.[row] ?? 0) >> 4 ? writtenText(column, row) : texts?.get(row);
}

/** For a table on screen: a code in full, and other written text if it is no longer than a rounded number. */
export function shownText(column: NumberColumn, row: number, digits: number): string | undefined {
  const value = column.values[row];
  if (Number.isInteger(value) && Math.abs(value) >= 1e9) return cellText(column, row);
  const text = writtenText(column, row);
  return codeText(column, row) ?? (text && text.length <= digits + 1 ? text : undefined);
}

export function pickedWritten({ padding, texts }: Written, rows: Uint32Array): Written {
  const kept = new Map<number, string>();
  for (let i = 0; texts.size > 0 && i < rows.length; i++) {
    const text = texts.get(rows[i]);
    if (text !== undefined) kept.set(i, text);
  }
  return { padding: padding && Uint8Array.from(rows, (row) => padding[row]), texts: kept };
}

/** The column as text, if as labels its values would lose a word, a leading zero, or the difference of 1.1 and 1.10. */
export function asCodes(
  column: NumberColumn,
  isMissing: (text: string) => boolean,
): TextColumn | undefined {
  if (!column.written) return undefined;
  const levels = new Map<string, number>();
  const seen = new Set<number>();
  let isLossy = false;
  const codes = Int32Array.from(column.values, (value, row) => {
    const text = cellText(column, row);
    const known = levels.get(text);
    if (known !== undefined) return known;
    if (text === '' || isMissing(text)) return -1;
    isLossy ||= seen.has(value) || codeText(column, row) !== undefined;
    seen.add(value);
    return levels.set(text, levels.size).size - 1;
  });
  return isLossy
    ? { kind: 'text', name: column.name, levels: [...levels.keys()], codes }
    : undefined;
}
