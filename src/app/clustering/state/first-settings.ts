/** How a table is fitted and shown before the user has chosen anything. */

import { suggestColumns } from '../../../data/columns/suggest.ts';
import { defaultPreparation } from '../../../data/preparation/preparation.ts';
import { familyOf } from '../../../families/registry.ts';
import type { Source } from '../../opening/source.ts';
import { VIEW_IDS, type ViewId } from './interaction.ts';
import { DEFAULT_SETTINGS, type Settings } from './settings.ts';

/** From here on, a criterion asks for more components than there are groups, so they are merged. */
const LEAST_ROWS_TO_MERGE = 5000;

const FOR_WIDE_TABLES: Partial<Settings> = {
  families: ['common-factor-skew-t'],
  count: 'search',
  mostComponents: 4,
  mostFactors: 4,
};
const WIDE_NOTE = 'The table is wide, so its columns are fitted through a few common factors.';
const FOR_CENSORED_CELLS: Partial<Settings> = {
  families: ['normal', 'skew-normal'],
  missing: 'use',
  count: 'search',
  mostComponents: 3,
};
const FOR_TABLES: Partial<Settings> = {
  ...FOR_CENSORED_CELLS,
  structures: ['KRON'],
  count: 'exact',
  components: 1,
};

/** The settings with which a table opens, and what was passed over in choosing its columns. */
export function firstSettings({ table, example }: Source): { settings: Settings; notes: string[] } {
  const { columns, label, notes, wide } = example
    ? { ...example, notes: [], wide: false }
    : suggestColumns(table);
  const count = table.rows >= LEAST_ROWS_TO_MERGE ? 'merge' : 'search';
  const preparation = defaultPreparation(table);
  const settings: Settings = {
    ...DEFAULT_SETTINGS,
    columns,
    label: label ?? null,
    count,
    preparation,
  };
  if (wide) {
    const all = suggestColumns(table, Infinity);
    return {
      settings: { ...settings, ...FOR_WIDE_TABLES, columns: all.columns },
      notes: [WIDE_NOTE, ...all.notes],
    };
  }
  const isCensored = table.columns.some((column) => column.kind === 'number' && column.bounds);
  return {
    settings: {
      ...settings,
      ...(isCensored && FOR_CENSORED_CELLS),
      ...(table.grid && FOR_TABLES),
      ...example?.settings,
    },
    notes,
  };
}

export function firstView({ example }: Source, { families, structures }: Settings): ViewId {
  if (structures.includes('KRON')) return 'tables';
  const usual = families.every((id) => familyOf(id).factors) ? 'factors' : 'scatter';
  return VIEW_IDS.find((id) => id === example?.view) ?? usual;
}
