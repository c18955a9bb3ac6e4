import type { Dataset } from '../../../data/table.ts';
import type { Assignments } from '../../../mixture/types.ts';
import type { Theme } from '../../plot/theme.ts';
import type { Cluster } from '../populations/grouping.ts';
import type { ContourStyle, Shapes } from '../shapes/shapes.ts';
import type { Sample } from './sample.ts';
import type { Shading } from './shading.ts';

/** What the pictures of the data are drawn from. */
export interface Scene {
  dataset: Dataset;
  sample: Sample;
  /** Empty, and without shapes, until EM first reports. */
  clusters: Cluster[];
  shapes?: Shapes;
  /** Absent while EM runs. */
  assignments?: Assignments;
  /** Absent where contours are switched off. */
  contours?: ContourStyle;
  shading: Shading;
  wholeRange: boolean;
  /** The cluster, from 1, to bring forward. */
  focus?: number;
  theme: Theme;
}

/** A factor on opacity that fades all clusters but the one in focus. */
export function prominence({ focus }: Scene, cluster: number): number {
  return focus === undefined || focus === cluster ? 1 : 0.15;
}

export function colourOf({ clusters, theme }: Scene, cluster: number): string {
  return theme.cluster(clusters[cluster - 1]?.colour ?? 0);
}
