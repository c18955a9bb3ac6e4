/** A text column enters a model as columns of 0 and 1, named like "sex = female". They are made on demand. */
import type { Column, NumberColumn, Table, TextColumn } from '../table.ts';

/** More levels than this are names rather than kinds. */
const MOST_LEVELS = 12;

const prefixOf = ({ name }: TextColumn) => `${name} = `;

export function hasFewLevels({ levels, codes }: TextColumn): boolean {
  return levels.length >= 2 && levels.length <= Math.min(MOST_LEVELS, codes.length / 2);
}

/** The text columns that sort rows into a few kinds, as opposed to naming them. */
export const categoriesIn = (columns: readonly Column[]) =>
  columns.filter((column) => column.kind === 'text').filter(hasFewLevels);

/** Of two levels, one says all. Of more, each has a column, so that none is a baseline. */
export function indicatorNames(column: TextColumn): string[] {
  const levels = column.levels.toSorted();
  return levels.slice(levels.length === 2 ? 1 : 0).map((level) => prefixOf(column) + level);
}

/** The text column that a name is an indicator of, unless the table has a column of that very name. */
export function indicatedColumn({ columns }: Table, name: string): TextColumn | undefined {
  if (columns.some((column) => column.name === name)) return undefined;
  return columns
    .filter((column) => column.kind === 'text')
    .find((column) => name.startsWith(prefixOf(column)));
}

const made = new WeakMap<TextColumn, Map<string, NumberColumn>>();

/** A level that this table lacks gives zeros, so a model applies to a file with fewer levels. */
export function indicatorColumn(table: Table, name: string): NumberColumn | undefined {
  const text = indicatedColumn(table, name);
  if (!text) return undefined;
  const known = made.get(text) ?? new Map<string, NumberColumn>();
  made.set(text, known);
  if (!known.has(name)) {
    const level = text.levels.indexOf(name.slice(prefixOf(text).length));
    const values = Float32Array.from(text.codes, (code) =>
      code < 0 ? NaN : Number(code === level),
    );
    known.set(name, { kind: 'number', name, values });
  }
  return known.get(name);
}

/** The names, with each text column of a few levels replaced by its indicators. */
export function withIndicators(table: Table, names: string[]): string[] {
  return names.flatMap((name) => {
    const column = table.columns.find((candidate) => candidate.name === name);
    return column?.kind === 'text' && hasFewLevels(column) ? indicatorNames(column) : name;
  });
}
