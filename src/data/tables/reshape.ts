/** Turns a file with several lines per unit into one row per unit, whose columns are vec of its table. */

import { countOf, formatCount, formatNumber, listOf, quote } from '../format.ts';
import { InputError } from '../input-error.ts';
import { pickedColumn } from '../pick-rows.ts';
import { checkTableSize } from '../read/limits.ts';
import { uniqueNames } from '../read/names.ts';
import type { Bounds, Column, NumberColumn, Table, TextColumn } from '../table.ts';
import { countCells, emptyBounds } from './bounds.ts';
import { cellCount } from './grid.ts';
import { isConstant, type Layout, layoutOf, type TableKeys } from './layout.ts';

/** Beyond this, the columns that were named are unlikely to be labels at all. */
const MOST_CELLS = 2000;

export function reshape(table: Table, keys: TableKeys): Table {
  const layout = layoutOf(table, keys);
  const { units, others } = layout;
  const grid = { rows: layout.rows.levels, columns: layout.columnLabels };
  const size = `${formatCount(grid.rows.length)} × ${formatCount(grid.columns.length)}`;
  if (cellCount(grid) > MOST_CELLS) {
    throw new InputError(
      `Its tables would have ${size} cells, and the limit is ${formatCount(MOST_CELLS)}. Check the columns in --tables.`,
    );
  }
  checkTableSize(units.levels.length, cellCount(grid));

  const names = grid.columns.flatMap((column) => grid.rows.map((row) => `${row}:${column}`));
  const intervals = gather(layout, names);
  const isKnown = (unit: number) =>
    intervals.some(({ lower, upper }) => lower[unit] > -Infinity || upper[unit] < Infinity);
  const kept = [...units.levels.keys()].filter(isKnown);
  const cells = intervals.map((interval, k) => cellColumn(names[k], interval, kept));
  checkObserved(cells);

  const lineOf = new Int32Array(units.levels.length);
  for (const [line, unit] of units.codes.entries()) lineOf[unit] = line;
  const lines = kept.map((unit) => lineOf[unit]);
  const labels = others.filter((column) => isConstant(column, units));
  const columns = [...cells, ...[units, ...labels].map((column) => atLines(column, lines))];
  const unique = uniqueNames(columns.map(({ name }) => name));

  return {
    rows: kept.length,
    columns: columns.map((column, j) => ({ ...column, name: unique.names[j] })),
    grid,
    notes: [
      ...table.notes,
      `Read ${countOf(kept.length, 'table')} of ${size} cells, one for each ${quote(units.name)}.`,
      ...droppedNote(units, kept),
      ...varyingNote(others.filter((column) => !labels.includes(column))),
      ...unique.notes,
      ...sizeNote(kept.length, grid.rows.length, grid.columns.length),
    ],
  };
}

/** For each cell, every unit's interval. It stays NaN where the file has no line for it. */
function gather({ units, rows, cellsOf }: Layout, names: string[]): Bounds[] {
  const intervals = names.map(() => emptyBounds(units.levels.length));
  for (const [line, unit] of units.codes.entries()) {
    for (const [column, [lower, upper]] of cellsOf(line)) {
      const k = rows.codes[line] + column * rows.levels.length;
      const cell = () => `Cell ${quote(names[k])} of ${quote(units.levels[unit])}`;
      if (!Number.isNaN(intervals[k].lower[unit])) {
        throw new InputError(
          `${cell()} is given a second time in row ${formatCount(line + 1)}. Keep one of the two, or choose other columns with --tables.`,
        );
      }
      if (lower > upper) {
        throw new InputError(
          `${cell()} has a lower bound, ${formatNumber(lower)}, above its upper bound, ${formatNumber(upper)}, in row ${formatCount(line + 1)}. Correct or swap them.`,
        );
      }
      intervals[k].lower[unit] = lower;
      intervals[k].upper[unit] = upper;
    }
  }
  return intervals;
}

function cellColumn(name: string, intervals: Bounds, units: number[]): NumberColumn {
  const values = new Float64Array(units.length).fill(NaN);
  const column: NumberColumn = { kind: 'number', name, values };
  for (const [row, unit] of units.entries()) {
    const lower = intervals.lower[unit];
    const upper = intervals.upper[unit];
    if (lower === upper) values[row] = lower;
    else if (Number.isFinite(lower) || Number.isFinite(upper)) {
      column.bounds ??= emptyBounds(units.length);
      column.bounds.lower[row] = lower;
      column.bounds.upper[row] = upper;
    }
  }
  return column;
}

/** Limits alone would let a cell's mean run off to infinity. */
function checkObserved(cells: NumberColumn[]): void {
  const unseen = cells.filter(({ values, bounds }) => countCells(values, bounds).exact === 0);
  if (unseen.length === 0) return;
  throw new InputError(
    `No unit has an exact value for ${listOf(unseen.map(({ name }) => quote(name)))}, and such a cell cannot be estimated. Remove its row or column from the file, or choose other columns with --tables.`,
  );
}

function atLines(column: Column, lines: number[]): Column {
  if (column.kind === 'number') return pickedColumn(column, Uint32Array.from(lines));
  const used = [...new Set(lines.map((line) => column.codes[line]))].filter((code) => code >= 0);
  const recoded = new Map(used.map((code, place) => [code, place]));
  return {
    ...column,
    levels: used.map((code) => column.levels[code]),
    codes: Int32Array.from(lines, (line) => recoded.get(column.codes[line]) ?? -1),
  };
}

function droppedNote({ levels }: TextColumn, kept: number[]): string[] {
  const isKept = new Set(kept);
  const dropped = levels.filter((_, unit) => !isKept.has(unit)).map(quote);
  if (dropped.length === 0) return [];
  return [
    `Dropped ${countOf(dropped.length, 'unit')} with every cell missing: ${listOf(dropped)}.`,
  ];
}

function varyingNote(columns: Column[]): string[] {
  if (columns.length === 0) return [];
  const names = listOf(columns.map(({ name }) => quote(name)));
  return [`Left out what varies within units and is not a cell: ${names}.`];
}

function sizeNote(tables: number, p: number, q: number): string[] {
  const normal = p * q + (p * (p + 1)) / 2 + (q * (q + 1)) / 2 - 1;
  const skewed = normal + p * q;
  if (tables >= skewed) return [];
  return [
    `There are fewer tables (${formatCount(tables)}) than one skew-normal component has parameters (${formatCount(skewed)}; a normal one has ${formatCount(normal)}), so estimates will be rough.`,
  ];
}
