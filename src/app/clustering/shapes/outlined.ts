/** Which clusters a view outlines, and the rows that their contours must hold. */
import type { Dataset } from '../../../data/table.ts';
import type { Assignments } from '../../../mixture/types.ts';
import { memoWeakly } from '../../memo.ts';
import { sampleClusters } from '../figures/sample.ts';
import type { Cluster } from '../populations/grouping.ts';
import { quartiles } from './grid.ts';
import type { Point } from './level-curves.ts';

/** More contours than this are a tangle. */
const MOST_OUTLINED = 10;
/** Populations differ in so many channels that on any two most of them lie on each other. */
const MOST_POPULATIONS_IN_FULL = 6;
/** Of each cluster. They place a level to within 2% of its rows. */
const SAMPLED_ROWS = 1500;
/** With fewer rows, chance would set the level. */
export const LEAST_ROWS = 20;
/** In mean interquartile ranges. The 50% contours of two like normals touch at 1.75. */
const LEAST_GAP = 1;

export interface Clustered {
  dataset: Pick<Dataset, 'columns'>;
  clusters: Cluster[];
  /** Absent while EM runs. */
  assignments?: Pick<Assignments, 'cluster' | 'sizes'>;
  /** The cluster, from 1, to bring forward. */
  focus?: number;
  /** The clusters are a cut of a tree, and their rows set the levels of their contours. */
  isCut?: boolean;
}

export function areMany({ clusters, assignments, isCut }: Clustered): boolean {
  const most = isCut ? MOST_POPULATIONS_IN_FULL : MOST_OUTLINED;
  return assignments !== undefined && clusters.length > most;
}

const sampleOf = memoWeakly((assignments: NonNullable<Clustered['assignments']>) =>
  sampleClusters(assignments, SAMPLED_ROWS),
);

/** A sample of a cluster's rows, as the view places them. */
export function pointsOf(
  { dataset, assignments }: Clustered,
  { number }: Cluster,
  pair: [number, number],
): Point[] {
  const [x, y] = pair.map((column) => dataset.columns[column]);
  return (assignments ? sampleOf(assignments)[number] : [])
    .map((row): Point => [x[row], y[row]])
    .filter((point) => point.every(Number.isFinite));
}

const bulksOf = memoWeakly((assignments: NonNullable<Clustered['assignments']>) =>
  memoWeakly((values: Dataset['columns'][number]) =>
    sampleOf(assignments).map((rows) =>
      quartiles(rows.map((row) => values[row]).filter(Number.isFinite)),
    ),
  ),
);

/** Where the middle of a cluster's rows lies in the view. */
export function middleOf(
  { dataset, assignments }: Clustered,
  { number }: Cluster,
  pair: [number, number],
): Point | undefined {
  if (!assignments?.sizes[number - 1]) return undefined;
  const [x, y] = pair.map((column) => bulksOf(assignments)(dataset.columns[column])[number].median);
  return [x, y];
}

/** All of a few clusters. Of many, the one in focus, or else those that stand clear of any larger one. */
export function outlinedIn(clustered: Clustered, pair: [number, number]): Cluster[] {
  const { dataset, clusters, assignments, focus } = clustered;
  if (!assignments || !areMany(clustered)) return clusters;
  if (focus !== undefined) return clusters.filter(({ number }) => number === focus);
  const bulks = pair.map((column) => bulksOf(assignments)(dataset.columns[column]));
  const gap = (a: Cluster, b: Cluster) =>
    Math.hypot(
      ...bulks.map(({ [a.number]: one, [b.number]: other }) => {
        return (2 * (one.median - other.median)) / (one.width + other.width) || 0;
      }),
    );
  const sizeOf = ({ number }: Cluster) => assignments.sizes[number - 1];
  const chosen: Cluster[] = [];
  for (const cluster of clusters.toSorted((a, b) => sizeOf(b) - sizeOf(a))) {
    if (chosen.length === MOST_OUTLINED || sizeOf(cluster) < LEAST_ROWS) break;
    if (chosen.every((other) => gap(cluster, other) >= LEAST_GAP)) chosen.push(cluster);
  }
  return clusters.filter((cluster) => chosen.includes(cluster));
}
