/** Tables as they are shown, under the user's names for markers. */
import { type MarkerNames, withMarkers } from '../../../data/channels/marker-names.ts';
import type { Table } from '../../../data/table.ts';
import { useSettings } from './settings.ts';

const originals = new WeakMap<Table, Table>();
const latest = new WeakMap<Table, { markers: MarkerNames; named: Table }>();

/** With the file's own markers. */
export const originalOf = (table: Table) => originals.get(table) ?? table;

/** The same object for as long as the names are the same. */
export function namedTable(table: Table, markers = useSettings.getState().markers): Table {
  const original = originalOf(table);
  if (!markers?.length) return original;
  const known = latest.get(original);
  if (known?.markers === markers) return known.named;
  const named = withMarkers(original, markers);
  originals.set(named, original);
  latest.set(original, { markers, named });
  return named;
}

export function useNamedTable(table: Table): Table {
  return namedTable(
    table,
    useSettings(({ markers }) => markers),
  );
}
