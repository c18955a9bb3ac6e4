import { isCytometry } from './channels.ts';
import type { Table } from './table.ts';

/** Whether a table came from an FCS file, or names its columns as a cytometer does. */
export function isFromCytometer({ columns }: Table): boolean {
  const isChannel = columns.some(
    (column) => column.kind === 'number' && (column.marker || column.limits),
  );
  return isChannel || isCytometry(columns.map(({ name }) => name));
}
