import type { PreparedDataset } from '../../../cytometry/preparation/prepared-dataset.ts';
import type { Numbers } from '../../../data/table.ts';
import type { Assignments } from '../../../mixture/types.ts';
import type { Bins } from '../../plot/density/bins.ts';
import { plainText } from '../../plot/figure.ts';
import type { Theme } from '../../plot/theme.ts';
import type { Cluster } from '../populations/grouping.ts';
import { maskOf, type Subset } from '../samples/shown/subsets.ts';
import { areMany } from '../shapes/outlined.ts';
import type { ContourStyle, Shapes } from '../shapes/shapes.ts';
import type { Sample } from './sample.ts';
import type { Levels, Shading } from './shading.ts';

/** What the pictures of the data are drawn from. */
export interface Scene {
  dataset: PreparedDataset;
  /** There are too many rows for dots, so they are binned into pixels. */
  dense: boolean;
  /** All rows that are not left out, or a few of them if the scene is dense or EM runs. */
  sample: Sample;
  /** Only its rows are drawn. Axes, contours and numbers are still those of all rows. */
  shown?: Subset;
  /** In a study, where a row's number would not be that in its file. */
  sampleOfRow?: (row: number) => string;
  selected?: Uint8Array;
  /** The selected rows' part in the histogram of each column that has one. */
  selectedBins?: Map<Numbers, Bins>;
  /** Empty, and without shapes, until EM first reports. */
  clusters: Cluster[];
  shapes?: Shapes;
  /** The clusters are a cut of the automatic method's tree. */
  isCut?: boolean;
  /** Absent while EM runs. */
  assignments?: Assignments;
  /** Absent where contours are switched off. */
  contours?: ContourStyle;
  shading: Shading;
  /** Set where the shading is by them. */
  levels?: Levels;
  wholeRange: boolean;
  /** The cluster, from 1, to bring forward. */
  focus?: number;
  theme: Theme;
}

/** Those of the scene's sample that are shown. */
export function drawnRows({ sample, shown }: Scene): Sample {
  const mask = shown && maskOf(shown);
  return mask ? sample.map((rows) => rows.filter((row) => mask[row])) : sample;
}

export function nameOfRow({ sampleOfRow }: Scene, row: number): string {
  return sampleOfRow ? `A row of ${plainText(sampleOfRow(row))}` : `Row ${row + 1}`;
}

/** A factor on opacity that fades all clusters but the one in focus. */
export function prominence({ focus }: Scene, cluster: number): number {
  return focus === undefined || focus === cluster ? 1 : 0.15;
}

/** Among many clusters the outer contours would cross everywhere, so only one in focus has them. */
export function contourLevels(scene: Scene): ContourStyle['levels'] {
  const levels = scene.contours?.levels ?? [];
  return areMany(scene) && scene.focus === undefined ? levels.slice(0, 1) : levels;
}

export function colourOf({ clusters, theme }: Scene, cluster: number): string {
  return theme.cluster(clusters[cluster - 1]?.colour ?? 0);
}

/** Levels take the colours after those of the clusters, so that neither is mistaken for the other. */
export function levelColour({ clusters, theme }: Scene, code: number): string {
  return theme.cluster(code && code + Math.max(0, ...clusters.map(({ colour }) => colour)));
}

export function isRastered({ dense, shading }: Scene): boolean {
  return dense || shading === 'density';
}
