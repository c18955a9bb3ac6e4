/** The rows that a model is fitted to, or made-up rows at which it is drawn. */
import { findColumn } from '../../data/dataset.ts';
import { countOf, listOf, quote } from '../../data/format.ts';
import { InputError } from '../../data/input-error.ts';
import type { Column, Table } from '../../data/table.ts';
import { meanOf } from '../../numerics/statistics.ts';
import { indexOfMax, zeros } from '../../numerics/vector.ts';
import { type Formula, FormulaError, type Node, namesIn } from './parse.ts';

/** Text keeps the levels of its whole column. */
export type Variable = Float64Array | { levels: string[]; codes: Int32Array };

export interface Frame {
  /** Each row's place in the user's table, from 0. */
  source: number[];
  variables: Map<string, Variable>;
}

/** The columns that part of a formula names. It refuses any other name, unless that is a parameter. */
export function columnsIn(
  table: Table,
  formula: Formula,
  node: Node,
  parameters: string[] = [],
): string[] {
  const used = namesIn(node).filter(({ name }) => !parameters.includes(name));
  const isConstant = (name: string) =>
    name === 'pi' && !table.columns.some((column) => column.name === name);
  return used
    .filter(({ name }) => !isConstant(name))
    .map(({ name, at }) => {
      try {
        return findColumn(table, name).name;
      } catch (error) {
        throw error instanceof InputError
          ? new FormulaError(formula.text, at, error.message.replace(/^There/, 'there'))
          : error;
      }
    });
}

const isMissing = (column: Column, row: number) =>
  column.kind === 'text' ? column.codes[row] < 0 : Number.isNaN(column.values[row]);

/** These rows of the table, with these columns. A missing cell is NaN, or the code −1. */
export function frameOf(table: Table, names: string[], source: number[]): Frame {
  const variables = names.map((name): [string, Variable] => {
    const column = findColumn(table, name);
    return [
      name,
      column.kind === 'number'
        ? Float64Array.from(source, (row) => column.values[row])
        : { levels: column.levels, codes: Int32Array.from(source, (row) => column.codes[row]) },
    ];
  });
  return { source, variables: new Map(variables) };
}

/** These places of a frame. */
export function partOfFrame({ source, variables }: Frame, rows: number[]): Frame {
  const parts = [...variables].map(([name, variable]): [string, Variable] => [
    name,
    variable instanceof Float64Array
      ? Float64Array.from(rows, (row) => variable[row])
      : { ...variable, codes: Int32Array.from(rows, (row) => variable.codes[row]) },
  ]);
  return { source: rows.map((row) => source[row]), variables: new Map(parts) };
}

/** Those of these rows, by default all, that have a value in each of these columns. */
export function wholeRows(
  table: Table,
  names: string[],
  rows = [...zeros(table.rows).keys()],
): number[] {
  const columns = names.map((name) => findColumn(table, name));
  return rows.filter((row) => !columns.some((column) => isMissing(column, row)));
}

/** The whole ones among these rows, and a note on the others. */
export function completeFrame(
  table: Table,
  names: string[],
  rows = [...zeros(table.rows).keys()],
): { frame: Frame; notes: string[] } {
  const columns = [...new Set(names)].map((name) => findColumn(table, name));
  const source = wholeRows(table, names, rows);
  const gappy = listOf(
    columns
      .filter((column) => rows.some((row) => isMissing(column, row)))
      .map(({ name }) => quote(name)),
  );
  if (source.length === 0)
    throw new InputError(
      `No row has a value in each of ${gappy}. Leave out a column with missing cells.`,
    );
  const notes =
    source.length < rows.length
      ? [
          `Left out ${countOf(rows.length - source.length, 'row')} with a missing value in ${gappy}.`,
        ]
      : [];
  return {
    frame: frameOf(
      table,
      columns.map(({ name }) => name),
      source,
    ),
    notes,
  };
}

/** Rows with one variable at these values, and each other at its mean or its commonest value. */
export function typicalFrame({ variables }: Frame, name: string, values: ArrayLike<number>): Frame {
  const commonest = (codes: ArrayLike<number>) => {
    const counts = new Map<number, number>();
    for (let i = 0; i < codes.length; i++) counts.set(codes[i], (counts.get(codes[i]) ?? 0) + 1);
    return { value: [...counts.keys()][indexOfMax([...counts.values()])], distinct: counts.size };
  };
  const made = [...variables].map(([other, variable]): [string, Variable] => {
    if (!(variable instanceof Float64Array))
      return [
        other,
        { ...variable, codes: new Int32Array(values.length).fill(commonest(variable.codes).value) },
      ];
    if (other === name) return [other, Float64Array.from(values)];
    // A few values may be the codes of a factor, of which a mean is none.
    const { value, distinct } = commonest(variable);
    const isCoded = distinct <= 20 && variable.every(Number.isInteger);
    return [other, new Float64Array(values.length).fill(isCoded ? value : meanOf(variable))];
  });
  return { source: zeros(values.length), variables: new Map(made) };
}
