/** Which new rows belong to a group that was fitted. */
import { quote } from '../../data/format.ts';
import type { Frame } from '../formula/frame.ts';

export function labelIn({ variables }: Frame, unit: string, row: number): string | undefined {
  const variable = variables.get(unit) ?? new Float64Array();
  if (!(variable instanceof Float64Array)) return variable.levels[variable.codes[row]];
  return Number.isNaN(variable[row]) ? undefined : String(variable[row]);
}

/** Each row's place among `names`, or −1 for a new group, and a note that says so. */
export function knownGroups(frame: Frame, unit: string, names: string[]) {
  const places = new Map<string | undefined, number>(names.map((name, place) => [name, place]));
  const groupOf = frame.source.map((_, row) => places.get(labelIn(frame, unit, row)) ?? -1);
  const noteOn = (row: number) =>
    groupOf[row] < 0 ? `Predicted for a new group of ${quote(unit)}.` : undefined;
  return { groupOf, noteOn };
}

export const groupMeaning = (centre: string, response: string): string =>
  `the ${centre} of ${response} in the row’s own group if that was fitted, and otherwise in a new group`;
