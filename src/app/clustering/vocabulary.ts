import { holdsEvents } from '../../data/channels/roles.ts';
import { memoWeakly } from '../memo.ts';
import { useSource } from '../opening/source.ts';

const OF_CYTOMETRY = {
  group: 'population',
  Group: 'Population',
  row: 'event',
  Row: 'Event',
  groupsTab: 'Populations',
  profilesTab: 'Markers',
};

const OF_TABLES: typeof OF_CYTOMETRY = {
  group: 'cluster',
  Group: 'Cluster',
  row: 'row',
  Row: 'Row',
  groupsTab: 'Groups',
  profilesTab: 'Profiles',
};

const isCytometric = memoWeakly(holdsEvents);

/** The words that suit the open table. It need not be a hook: another table mounts the workspace anew. */
export function vocabulary(): typeof OF_CYTOMETRY {
  const table = useSource.getState().source?.table;
  return table && isCytometric(table) ? OF_CYTOMETRY : OF_TABLES;
}
