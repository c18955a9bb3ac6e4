/** How a table is fitted and shown before the user has chosen anything. */

import { readingToSave } from '../../../data/read/edition.ts';
import type { Table } from '../../../data/table.ts';
import { chooseColumns } from '../../../study/panel/columns.ts';
import { usualPreparation } from '../../../study/panel/preparation.ts';
import type { Source } from '../../opening/source.ts';
import { VIEW_IDS, type ViewId } from './interaction.ts';
import { asksForFactors, DEFAULT_SETTINGS, type Settings } from './settings.ts';

/** Such tables take only these models, so a choice by hand starts from them. */
const FOR_CENSORED_CELLS: Partial<Settings> = {
  families: ['normal', 'skew-normal'],
  missing: 'use',
  mostComponents: 3,
};
const FOR_TABLES: Partial<Settings> = {
  ...FOR_CENSORED_CELLS,
  structures: ['KRON'],
  components: 1,
};

const isCensored = ({ columns }: Table) =>
  columns.some((column) => column.kind === 'number' && column.bounds);

/** How the number of clusters is first decided, where the model is chosen by hand. */
export function countByHand(table: Table): Settings['count'] {
  return table.grid ? 'exact' : 'search';
}

/** The settings with which a table opens, and what was passed over in choosing its columns. */
export function firstSettings(
  { table, example, study, reading, automatic }: Source,
  isAutomatic = !example?.settings || example.settings.count === 'auto',
): { settings: Settings; notes: string[] } {
  const known = isAutomatic ? automatic : undefined;
  const { columns, label, notes } = example
    ? { ...example, notes: [] }
    : (known?.suggestion ??
      chooseColumns(table, { automatic: isAutomatic, sample: study?.sample }));
  const settings: Settings = {
    ...DEFAULT_SETTINGS,
    study: study && {
      ...study,
      files: study.files.with(0, { ...study.files[0], reading: readingToSave(reading) }),
    },
    columns,
    label: label ?? null,
    count: isAutomatic ? 'auto' : countByHand(table),
    preparation: known?.preparation ?? usualPreparation(table, isAutomatic),
    ...(isCensored(table) && FOR_CENSORED_CELLS),
    ...(table.grid && FOR_TABLES),
    ...example?.settings,
  };
  return { settings, notes };
}

export function firstView({ example }: Source, settings: Settings): ViewId {
  if (settings.structures.includes('KRON')) return 'tables';
  if (example?.view) return VIEW_IDS.find((id) => id === example.view) ?? 'scatter';
  return asksForFactors(settings) ? 'factors' : 'scatter';
}
