/** Recognises a file that has several lines for each unit, as long and half-wide tables do. */
import { quote } from '../format.ts';
import type { Column, Table } from '../table.ts';
import { keyNames, type TableKeys } from './layout.ts';

const MOST_LINES = 500_000;
const LEAST_UNITS = 8;
const MOST_LABELS = 24;
/** The share of all combinations of labels that must have a line. */
const LEAST_FILLED = 0.75;
const VALUES = /^(value|lower|upper)$/i;

/** The leading columns, if they cross like the labels of many small tables. */
export function likelyTables({ rows, columns, grid }: Table): TableKeys | undefined {
  if (grid || rows > MOST_LINES || columns.length < 3) return undefined;
  const labels = columns.filter(({ name }) => !VALUES.test(name));
  const [unit, row, column] = labels.map(({ name }) => name);
  if (labels.length < columns.length && column && areCrossed(labels.slice(0, 3), rows)) {
    return { unit, row, column };
  }
  const hasNumbers = columns.slice(2).some(({ kind }) => kind === 'number');
  if (!hasNumbers || !areCrossed(columns.slice(0, 2), rows)) return undefined;
  return { unit: columns[0].name, row: columns[1].name };
}

export function likelyTablesNotes(table: Table): string[] {
  const keys = likelyTables(table);
  if (!keys) return [];
  return [
    `The lines of each ${quote(keys.unit)} seem to make up a table. To fit whole tables, use --tables ${keyNames(keys).join()}`,
  ];
}

/** Whether no two lines have the same labels, and few combinations of labels have no line. */
function areCrossed(keys: Column[], lines: number): boolean {
  const cells = keys.map((key) => (key.kind === 'text' ? key.codes : key.values));
  const isLabel = (cell: number) => Number.isInteger(cell) && cell >= 0;
  if (!cells.every((column) => column.every(isLabel))) return false;

  const [units, ...sides] = cells.map((column) => new Set(column).size);
  if (units < LEAST_UNITS || sides.some((side) => side < 2 || side > MOST_LABELS)) return false;
  const combinations = sides.reduce((product, side) => product * side, units);
  if (lines > combinations || lines < LEAST_FILLED * combinations) return false;
  const lineLabels = Array.from(cells[0], (_, line) => cells.map((column) => column[line]).join());
  return new Set(lineLabels).size === lines;
}
