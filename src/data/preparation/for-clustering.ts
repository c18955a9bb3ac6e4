/** How the automatic method prepares a table when it is told nothing. */
import { holdsEvents } from '../channels.ts';
import { listOf, quote } from '../format.ts';
import type { Table } from '../table.ts';
import { forLongTail } from '../transforms/long-tails.ts';
import { defaultPreparation, type Preparation, withTransforms } from './preparation.ts';

/** Cytometry has transforms of its own, and the cells of a grid or a censored column stay as they are. */
function longTails(table: Table) {
  if (holdsEvents(table) || table.grid) return [];
  return table.columns.flatMap((column) => {
    const transform = column.kind === 'number' && !column.bounds && forLongTail(column);
    return transform ? [{ column: column.name, ...transform }] : [];
  });
}

export function clusteringPreparation(table: Table): Preparation {
  const base = defaultPreparation(table);
  const others = longTails(table).filter(
    ({ column }) => !base.transforms.some((own) => own.column === column),
  );
  return withTransforms(base, others);
}

/** Says which of these columns were put on a logarithmic scale, if any was. */
export function longTailNotes(table: Table, columns: string[]): string[] {
  const names = longTails(table).flatMap(({ column }) =>
    columns.includes(column) ? quote(column) : [],
  );
  if (names.length === 0) return [];
  return [
    `${listOf(names)} ${names.length > 1 ? 'have long right tails, so they are' : 'has a long right tail, so it is'} on a logarithmic scale.`,
  ];
}
