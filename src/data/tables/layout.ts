/** Where the lines of a long or half-wide file keep their labels and their values. */
import { findColumn } from '../dataset.ts';
import { formatCount, listOf, quote } from '../format.ts';
import { InputError } from '../input-error.ts';
import type { Column, NumberColumn, Table, TextColumn } from '../table.ts';
import { isCensored } from './bounds.ts';

/** The columns that name each line's unit, its row in the unit's table and, in long form, its column. */
export interface TableKeys {
  unit: string;
  row: string;
  column?: string;
}

export const keyNames = ({ unit, row, column }: TableKeys) =>
  column === undefined ? [unit, row] : [unit, row, column];

/** Equal ends are an exact value, and two infinite ends a missing one. */
type Interval = [lower: number, upper: number];

export interface Layout {
  units: TextColumn;
  rows: TextColumn;
  columnLabels: string[];
  /** The cells that a line of the file gives, each with its place among `columnLabels`. */
  cellsOf(line: number): [column: number, value: Interval][];
  /** The columns that are neither labels of cells nor values. */
  others: Column[];
}

export function layoutOf(table: Table, keys: TableKeys): Layout {
  const names = keyNames(keys);
  if (new Set(names).size < names.length) {
    throw new InputError('One column has two roles in --tables. Name a different one for each.');
  }
  const [units, rows, columns] = names.map((name) => labelsOf(findColumn(table, name)));
  const rest = table.columns.filter(({ name }) => !names.includes(name));
  const without = (used: Column[]) => rest.filter((column) => !used.includes(column));

  if (!columns) {
    const isLabel = (column: Column) => rows.levels.length > 1 && isConstant(column, units);
    const values = rest.filter((column) => column.kind === 'number').filter((c) => !isLabel(c));
    if (values.length === 0) {
      throw new InputError(
        'No column of numbers varies within units, so the tables have no cells. Choose other columns with --tables.',
      );
    }
    return {
      units,
      rows,
      columnLabels: values.map(({ name }) => name),
      cellsOf: (line) => values.map((column, j) => [j, intervalOf(column, line)]),
      others: without(values),
    };
  }

  const values = valueColumns(rest, units);
  const [lower, upper = lower] = values;
  return {
    units,
    rows,
    columnLabels: columns.levels,
    cellsOf: (line) => [
      [columns.codes[line], [intervalOf(lower, line)[0], intervalOf(upper, line)[1]]],
    ],
    others: without(values),
  };
}

/** `lower` and `upper`, or `value`, or else the one column of numbers that varies within units. */
function valueColumns(columns: Column[], units: TextColumn): NumberColumn[] {
  const named = (wanted: string) => columns.find(({ name }) => name.toLowerCase() === wanted);
  const [lower, upper, value] = ['lower', 'upper', 'value'].map(named);
  if (lower && upper && value) {
    throw new InputError(
      'It has "value" as well as "lower" and "upper", so --tables cannot tell which to read. Rename those that are not the data.',
    );
  }
  if (lower && upper) return [numbersOf(lower), numbersOf(upper)];
  if (value) return [numbersOf(value)];
  const varying = columns.filter(
    (column) => column.kind === 'number' && !isConstant(column, units),
  );
  if (varying.length === 1 && !lower && !upper) return varying.map(numbersOf);
  throw new InputError(
    'With three columns in --tables, the values must be in a column "value", or in "lower" and "upper". Rename them, or name only the unit and the row.',
  );
}

function numbersOf(column: Column): NumberColumn {
  if (column.kind === 'number') return column;
  const words = column.levels.filter((level) => !/^[<>]?[-+\d.,\s]+$/.test(level));
  throw new InputError(
    `Column ${quote(column.name)} holds text (${listOf(words.slice(0, 3).map(quote))}). Write numbers, limits such as <0.01, or nothing.`,
  );
}

/** The reader keeps the columns that `TableKeys` names as text, so that 1.1 and 1.10 stay apart. */
function labelsOf(column: Column): TextColumn {
  if (column.kind === 'number') {
    throw new InputError(`Column ${quote(column.name)} has no name of its own. Give it one.`);
  }
  const blank = column.codes.indexOf(-1);
  if (blank < 0) return column;
  throw new InputError(
    `Column ${quote(column.name)} has no label in row ${formatCount(blank + 1)}. Fill it in, or choose other columns with --tables.`,
  );
}

function intervalOf({ values, bounds }: NumberColumn, line: number): Interval {
  if (bounds && isCensored(bounds, line)) return [bounds.lower[line], bounds.upper[line]];
  return Number.isNaN(values[line]) ? [-Infinity, Infinity] : [values[line], values[line]];
}

/** Whether all the lines of each unit agree. */
export function isConstant(column: Column, units: TextColumn): boolean {
  if (column.kind === 'number' && column.bounds) return false;
  const cells = column.kind === 'number' ? column.values : column.codes;
  const seen = new Map<number, number>();
  return units.codes.every((unit, line) => {
    if (!seen.has(unit)) seen.set(unit, cells[line]);
    return Object.is(seen.get(unit), cells[line]);
  });
}
