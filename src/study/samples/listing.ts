/** A study's samples as the user sees them: under their latest names, with their groups. */
import { InputError } from '../../data/input-error.ts';
import type { Table, TextColumn } from '../../data/table.ts';
import { unusedName } from '../../data/write/csv.ts';
import { type Study, shownName } from '../study.ts';
import { type Grouping, groupingsFrom } from './sheet.ts';

/**
 * The groups of `shown`, which are some of `all`. A sheet that does not fit gives a note and no
 * groups, so that it can be mended.
 */
export function groupingsOf(
  { sheet }: Pick<Study, 'sheet'>,
  all: string[],
  shown = all,
): { groupings: Grouping[]; notes: string[] } {
  if (!sheet || all.length === 0) return { groupings: [], notes: [] };
  try {
    const { groupings, notes } = groupingsFrom(sheet, all);
    const places = shown.map((name) => all.indexOf(name));
    return {
      groupings: groupings.map((grouping) => ({
        ...grouping,
        groups: places.map((j) => grouping.groups[j]),
      })),
      notes,
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { groupings: [], notes: [error.message] };
  }
}

/** The stacked table, led by a column of each row's sample and one for each grouping. */
export function withSampleColumns(
  table: Table,
  samples: { name: string; rows: number }[],
  study: Study,
): Table {
  const own = table.columns.filter(({ name }) => name !== study.sample);
  const taken = own.map(({ name }) => name);
  function columnOf(wanted: string, bySample: string[]): TextColumn {
    const levels = [...new Set(bySample)].filter((level) => level !== '');
    const codes = new Int32Array(table.rows);
    let at = 0;
    for (const [j, { rows }] of samples.entries()) {
      codes.fill(levels.indexOf(bySample[j]), at, at + rows);
      at += rows;
    }
    const name = unusedName(wanted, taken);
    taken.push(name);
    return { kind: 'text', name, levels, codes };
  }
  const names = samples.map(({ name }) => name);
  const added = [
    columnOf(
      study.sample ?? 'sample',
      names.map((name) => shownName(study, name)),
    ),
    ...groupingsOf(study, names).groupings.map(({ name, groups }) => columnOf(name, groups)),
  ];
  return { ...table, columns: [...added, ...own] };
}
