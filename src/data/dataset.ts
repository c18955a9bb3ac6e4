import { indicatorColumn } from './columns/indicators.ts';
import { quote } from './format.ts';
import { InputError } from './input-error.ts';
import { cureForName } from './labels/spelling.ts';
import type { Column, Dataset, NumberColumn, Table } from './table.ts';
import { gridOf } from './tables/grid.ts';

export function findColumn(table: Table, name: string): Column {
  const column =
    table.columns.find((candidate) => candidate.name === name) ?? indicatorColumn(table, name);
  if (column) return column;
  const names = table.columns.map((candidate) => candidate.name);
  throw new InputError(`There is no column ${quote(name)}. ${cureForName(name, names)}`);
}

/** The named columns, in that order. They share their memory with the table. */
export function selectDataset(table: Table, names: readonly string[]): Dataset {
  const chosen = numberColumns(table, names);
  const dataset: Dataset = { names: [...names], columns: chosen.map(({ values }) => values) };
  if (chosen.some(({ bounds }) => bounds)) dataset.bounds = chosen.map(({ bounds }) => bounds);
  const grid = gridOf(table, names);
  return grid ? { ...dataset, grid } : dataset;
}

export function numberColumns(table: Table, names: readonly string[]): NumberColumn[] {
  if (names.length === 0) throw new InputError('No column is chosen. Choose at least one.');
  return names.map((name, position) => {
    if (names.indexOf(name) !== position) {
      throw new InputError(`Column ${quote(name)} is chosen twice. Name it once.`);
    }
    const column = findColumn(table, name);
    if (column.kind === 'number') return column;
    const examples = column.levels.slice(0, 3).map(quote).join(', ');
    throw new InputError(
      `Column ${quote(name)} holds text (${examples}), which cannot be fitted. Choose columns of numbers.`,
    );
  });
}
