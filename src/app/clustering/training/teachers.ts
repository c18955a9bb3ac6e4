/** What there is to learn from. */
import { holdsEvents } from '../../../data/channels/roles.ts';
import { byName } from '../../../data/format.ts';
import { groupsOf } from '../../../data/model-schema.ts';
import type { Column, Table } from '../../../data/table.ts';
import { gatesWithin, leavesWithin, type Teacher } from '../../../study/training/teacher.ts';
import { memoWeakly } from '../../memo.ts';
import { type Result, useRun } from '../state/run.ts';
import { currentModelFile } from '../state/session.ts';
import { changeSettings, useSettings } from '../state/settings.ts';
import { sourceName } from '../state/text-columns.ts';
import { vocabulary } from '../vocabulary.ts';

const MOST_LEVELS = 100;
const NO_CLASS = /^(ungated|unlabell?ed|unassigned)$/i;

export interface Offer {
  value: string;
  name: string;
  teacher(): Teacher | undefined;
}

/** Its different values, or none unless they are few and repeat. */
export const levelsOf = memoWeakly((column: Column): string[] => {
  const seen = new Set<number>();
  let filled = 0;
  for (const value of column.kind === 'text' ? column.codes : column.values) {
    if (Number.isNaN(value) || (column.kind === 'text' && value < 0)) continue;
    if (seen.add(value).size > MOST_LEVELS) return [];
    filled++;
  }
  if (seen.size < 2 || 2 * seen.size > filled) return [];
  return [...seen]
    .map((one) => (column.kind === 'text' ? column.levels[one] : String(one)))
    .sort(byName);
});

export const offerOf = (teacher: Teacher) =>
  teacher.kind === 'column' ? `column ${teacher.column}` : teacher.kind;

function openPopulations(): Teacher | undefined {
  const file = currentModelFile();
  if (!file) return undefined;
  const groups = groupsOf(file);
  const names = [...new Set(groups)].map(
    (_, k) => file.names?.[k] || `${vocabulary().Group} ${k + 1}`,
  );
  const { model, transforms } = file;
  return { kind: 'populations', model, transforms, populations: groups.map((k) => k + 1), names };
}

/** A plain table's clusters are offered only once they have names. */
function canTeach(table: Table, result: Result | undefined): boolean {
  if (!result || result.fit.learnt || result.clusters.length < 2) return false;
  return holdsEvents(table) || result.clusters.some(({ name }) => name);
}

/** The populations that were open when training began. They stay on offer after its result has replaced them. */
const replaced = new WeakMap<Table, Teacher | undefined>();

/** The likeliest wish comes first. */
export function useOffers(table: Table): Offer[] {
  const { label, teacher, study, preparation } = useSettings();
  const hasPopulations = useRun(({ result }) => canTeach(table, result));
  const earlier = teacher && replaced.get(table);
  const { gates, active } = preparation;
  const ofColumn = (column: Column): Offer => ({
    value: `column ${column.name}`,
    name: column.name,
    teacher: () => ({
      kind: 'column',
      column: column.name,
      unlabelled: levelsOf(column).find((level) => NO_CLASS.test(level)),
    }),
  });
  const isChosen = (name: string) => teacher?.kind === 'column' && teacher.column === name;
  const columns = table.columns.filter(
    (column) =>
      isChosen(column.name) ||
      ((column.kind === 'text' || column.name === label) &&
        column.name !== study?.sample &&
        levelsOf(column).length > 0),
  );
  const ofGates: Offer = {
    value: 'gates',
    name: 'The gates',
    teacher: () => ({ kind: 'gates', ids: leavesWithin(gates, active).map(({ id }) => id) }),
  };
  const ofResult: Offer = {
    value: 'populations',
    name: `The ${vocabulary().group}s that were found`,
    teacher: () => (earlier && !hasPopulations ? earlier : openPopulations()),
  };
  return [
    ...columns.filter(({ name }) => name === label).map(ofColumn),
    ...(gatesWithin(gates, active).length > 1 || teacher?.kind === 'gates' ? [ofGates] : []),
    ...(hasPopulations || earlier || teacher?.kind === 'populations' ? [ofResult] : []),
    ...columns.filter(({ name }) => name !== label).map(ofColumn),
  ];
}

/** A column of labels cannot also be fitted. */
export function learnFrom(table: Table, teacher: Teacher | undefined): void {
  if (!teacher) return;
  if (!useSettings.getState().teacher)
    replaced.set(table, canTeach(table, useRun.getState().result) ? openPopulations() : undefined);
  const isLabel = (name: string) =>
    teacher.kind === 'column' && sourceName(table, name) === teacher.column;
  const columns = useSettings.getState().columns.filter((name) => !isLabel(name));
  changeSettings({ teacher, count: 'auto', columns });
}
