/** The user's names for markers. They are only shown and written: files are matched by their own. */
import * as v from 'valibot';
import type { Table } from '../table.ts';

export const MarkerNamesSchema = v.array(v.object({ channel: v.string(), marker: v.string() }));

export type MarkerNames = v.InferOutput<typeof MarkerNamesSchema>;

export const markerOf = (names: MarkerNames | undefined, name: string) =>
  names?.find(({ channel }) => channel === name)?.marker;

export function withMarkers(table: Table, names: MarkerNames | undefined): Table {
  if (!names?.length) return table;
  const columns = table.columns.map((column) => {
    const marker = markerOf(names, column.name);
    return marker && column.kind === 'number' ? { ...column, marker } : column;
  });
  return { ...table, columns };
}

/** For a text file, which has no place for a marker: "FITC-A :: CD3", as FlowJo writes and we match. */
export function headingOf(names: MarkerNames | undefined, name: string): string {
  const marker = markerOf(names, name);
  return marker ? `${name.split('::')[0].trim()} :: ${marker}` : name;
}

export function withHeadings(table: Table, names: MarkerNames | undefined): Table {
  const columns = table.columns.map((one) => ({ ...one, name: headingOf(names, one.name) }));
  return { ...table, columns };
}
