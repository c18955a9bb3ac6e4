import type { Grid, Table } from '../table.ts';

export const cellCount = ({ rows, columns }: Grid) => rows.length * columns.length;

/** The columns that hold the cells of each unit's table, in vec order. None for an ordinary table. */
export function cellNames({ grid, columns }: Table): string[] {
  return grid ? columns.slice(0, cellCount(grid)).map(({ name }) => name) : [];
}

/** The labels of the table that these columns make up: all cells of some rows and columns, in vec order. */
export function gridOf(table: Table, names: readonly string[]): Grid | undefined {
  const { grid } = table;
  if (!grid || names.length === 0) return undefined;
  const cells = cellNames(table);
  const places = names.map((name) => cells.indexOf(name));
  if (places.includes(-1)) return undefined;

  const height = grid.rows.length;
  const rows = [...new Set(places.map((place) => place % height))];
  const columns = [...new Set(places.map((place) => Math.floor(place / height)))];
  const whole = columns.flatMap((j) => rows.map((i) => i + j * height));
  if (whole.join() !== places.join()) return undefined;
  return { rows: rows.map((i) => grid.rows[i]), columns: columns.map((j) => grid.columns[j]) };
}

/** The same columns in vec order if they then make up a table, and otherwise as they are. */
export function inGridOrder(table: Table, names: string[]): string[] {
  const ordered = cellNames(table).filter((name) => names.includes(name));
  return ordered.length === names.length && gridOf(table, ordered) ? ordered : names;
}
