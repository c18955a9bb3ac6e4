/** Changes to a sample sheet. Its rows for samples that have not come yet are kept. */
import { unusedName } from '../../data/write/csv.ts';
import { keyOf, type Sheet } from './sheet.ts';

/** With an empty column of groups, under this name or one like it. */
export function withGrouping(sheet: Sheet | undefined, samples: string[], wanted: string): Sheet {
  const columns = sheet ?? [{ name: 'sample', cells: samples }];
  const taken = columns.map(({ name }) => name);
  return [...columns, { name: unusedName(wanted, taken), cells: columns[0].cells.map(() => '') }];
}

/** A sheet with no column of groups is none. */
export function withoutGrouping(sheet: Sheet, name: string): Sheet | undefined {
  return sheet.length > 2 ? sheet.filter((column) => column.name !== name) : undefined;
}

export function withGroupingRenamed(sheet: Sheet, from: string, wanted: string): Sheet {
  const taken = sheet.map(({ name }) => name).filter((name) => name !== from);
  const name = unusedName(wanted, taken);
  return sheet.map((column) => (column.name === from ? { ...column, name } : column));
}

/** A sample that the sheet does not list gets a row. */
export function withGroup(
  sheet: Sheet,
  samples: string[],
  cell: { sample: string; column: string; group: string },
): Sheet {
  const { key, rows } = keyOf(sheet, samples);
  const own = rows[samples.indexOf(cell.sample)];
  return sheet.map((column) => {
    const isEdited = column.name === cell.column;
    const added = column === key ? cell.sample : isEdited ? cell.group : '';
    const cells =
      own.length === 0
        ? [...column.cells, added]
        : column.cells.map((old, row) => (isEdited && own.includes(row) ? cell.group : old));
    return { ...column, cells };
  });
}
