import type { PopulationStatistics } from '../../../cytometry/markers/populations.ts';
import { suggestedNames } from '../../../cytometry/markers/suggested-names.ts';
import { holdsEvents } from '../../../data/channels/roles.ts';
import { InputError } from '../../../data/input-error.ts';
import { type Dendrogram, prunedTo } from '../../../data/statistics/dendrogram.ts';
import type { Bins, ColumnProfile, Groups } from '../../../data/statistics/profile.ts';
import { memoWeakly } from '../../memo.ts';
import { tasks } from '../../workers/pool.ts';
import { type Result, useRun } from '../state/run.ts';
import {
  type MarkerColumn,
  markerColumns,
  type Subject,
  shownGroups,
  subjectOf,
} from './subject.ts';

/** By column and transform. New data brings new groups, so these cannot go stale. */
const keptProfiles = memoWeakly((_: Groups) => new Map<string, ColumnProfile>());

interface Wishes {
  /** The selected rows, as one group. */
  selected?: Groups;
  /** Adds the numeric columns that were not clustered. */
  everyColumn?: boolean;
}

async function profilesOf(columns: MarkerColumn[], groups: Groups, bins: Bins[] = []) {
  const kept = keptProfiles(groups);
  const { cluster, sizes } = groups;
  const keyOf = ({ name, transform }: MarkerColumn) => JSON.stringify([name, transform]);
  // Copying the columns one at a time leaves the page responsive in between.
  for (const [j, column] of columns.entries()) {
    if (kept.has(keyOf(column))) continue;
    kept.set(
      keyOf(column),
      await tasks.runNow('profileColumn', [column.measurements, { cluster, sizes }, bins.at(j)]),
    );
  }
  return columns.flatMap((column) => kept.get(keyOf(column)) ?? []);
}

/** A cluster that was merged by hand, across branches, stands where its heaviest component does. */
async function treeOf({ analysis, clusters, fit }: Result): Promise<Dendrogram> {
  const weightOf = (g: number) => fit.model.components[g].weight;
  const leaders = clusters.map(({ components }) =>
    components.reduce((leader, g) => (weightOf(g) > weightOf(leader) ? g : leader)),
  );
  return prunedTo((await analysis.mergeTree()).merges, leaders);
}

/** From the clustered columns alone, which come first, so that showing others changes no name. */
function withSuggestions(statistics: PopulationStatistics, { result, dataset }: Subject) {
  const markers = statistics.markers.slice(0, dataset.names.length);
  const names = suggestedNames({ ...statistics, markers });
  const populations = statistics.populations.map((population, k) => ({
    ...population,
    suggestion: { name: names[k], components: result.clusters[k].components },
  }));
  return { ...statistics, populations };
}

export async function statisticsOf(
  subject: Subject,
  { selected, everyColumn = false }: Wishes = {},
): Promise<PopulationStatistics> {
  const { result, prepared } = subject;
  const columns = markerColumns(subject, everyColumn);
  const profiles = await profilesOf(columns, result.assignments);
  const bins = profiles.map((profile) => profile.bins);
  const statistics: PopulationStatistics = {
    tree: await treeOf(result),
    markers: columns.map(({ measurements: _, ...marker }, j) => ({
      ...marker,
      spread: profiles[j].spread,
      bins: bins[j],
    })),
    populations: result.clusters.map(({ number, name, colour }, index) => ({
      number,
      name,
      colour,
      count: result.assignments.sizes[index],
      profiles: profiles.map(({ groups }) => groups[index]),
    })),
    selection: selected && {
      number: 0,
      name: 'Selection',
      colour: 0,
      count: selected.sizes[0],
      profiles: (await profilesOf(columns, selected, bins)).map(({ groups }) => groups[0]),
    },
    parentRows: prepared.gateRows,
    totalRows: prepared.totalRows,
  };
  const whole = holdsEvents(prepared.table) ? withSuggestions(statistics, subject) : statistics;
  if (!subject.shown) return whole;

  const groups = shownGroups(subject);
  const own = await profilesOf(columns, groups, bins);
  const populations = whole.populations.map((population, index) => ({
    ...population,
    count: groups.sizes[index],
    profiles: own.map((profile) => profile.groups[index]),
    overall: population.profiles,
  }));
  return { ...whole, populations, parentRows: subject.shown.rows, totalRows: subject.shown.rows };
}

/** Of the open result's clusters, in the columns that were clustered. */
export async function currentStatistics(): Promise<PopulationStatistics> {
  const subject = subjectOf(useRun.getState());
  if (!subject) throw new InputError('There are no clusters yet. Wait for the fit to finish.');
  return statisticsOf(subject);
}
