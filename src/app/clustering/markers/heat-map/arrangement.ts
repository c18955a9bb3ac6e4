import type { PopulationStatistics } from '../../../../cytometry/markers/populations.ts';
import {
  averageLinkage,
  distancesAmong,
  forksOf,
  leavesOf,
  turnedAlike,
} from '../../../../data/statistics/dendrogram.ts';
import { heatScale } from './scaling.ts';

export type Order = 'similarity' | 'given';

/** Linkage takes the cube of this in time. More columns stay as they are. */
const MOST_ORDERED = 300;

/** The statistics with their rows and columns as the heat map lists them. */
export interface Arranged extends PopulationStatistics {
  /** The lines of the tree beside the rows, as `forksOf` gives them. */
  forks: [number, number][][];
}

/** Likeness is judged on one scaling, so that a change of colours moves nothing. */
export function arranged(statistics: PopulationStatistics, order: Order): Arranged {
  if (order === 'given') return { ...statistics, forks: [] };
  const { markers, populations, selection } = statistics;
  const { level } = heatScale(statistics, 'range');
  const levels = populations.map(({ profiles, overall = profiles }) =>
    overall.map(({ transformedMedian }, j) => level(transformedMedian, j)),
  );

  let columns = [...markers.keys()];
  if (markers.length <= MOST_ORDERED) {
    const distances = distancesAmong(columns.map((j) => levels.map((row) => row[j])));
    columns = leavesOf(turnedAlike(averageLinkage(distances), distances));
  }
  const distances = distancesAmong(levels);
  const tree = turnedAlike(statistics.tree ?? averageLinkage(distances), distances);
  const inOrder = (population: (typeof populations)[number]) => ({
    ...population,
    profiles: columns.map((j) => population.profiles[j]),
    overall: population.overall && columns.flatMap((j) => population.overall?.[j] ?? []),
  });
  return {
    ...statistics,
    markers: columns.map((j) => markers[j]),
    populations: leavesOf(tree).map((k) => inOrder(populations[k])),
    selection: selection && inOrder(selection),
    tree: undefined,
    forks: populations.length > 2 ? forksOf(tree) : [],
  };
}
