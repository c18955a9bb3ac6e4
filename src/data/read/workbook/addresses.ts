import { damaged } from './archive.ts';

/** Both count from 1, as a spreadsheet does. */
export interface Address {
  line: number;
  column: number;
}

const LAST = { line: 2 ** 20, column: 2 ** 14 };

export function checked(address: Address): Address {
  const { line, column } = address;
  if (Number.isInteger(line) && line >= 1 && line <= LAST.line && column <= LAST.column)
    return address;
  throw damaged();
}

/** Of a text such as AB12. */
export function parseAddress(text: string): Address {
  const [, letters = '', digits] = /^\$?([A-Z]+)\$?(\d+)$/i.exec(text) ?? [];
  let column = 0;
  for (let i = 0; i < letters.length; i++) column = 26 * column + (letters.charCodeAt(i) & 31);
  return checked({ line: Number(digits), column });
}

export function columnLetters(column: number): string {
  if (column === 0) return '';
  const last = (column - 1) % 26;
  return columnLetters((column - 1 - last) / 26) + String.fromCharCode(65 + last);
}

export const addressText = ({ line, column }: Address) => `${columnLetters(column)}${line}`;
