import { create } from 'zustand';
import type { Criterion } from '../../../mixture/types.ts';
import type { Tool } from '../../plot/regions/outline.ts';
import type { Shading } from '../figures/shading.ts';
import { clearSelection } from './selection.ts';

/** Links name these, so none may be dropped. */
export const VIEW_IDS = [
  'prepare',
  'scatter',
  'pairs',
  'populations',
  'markers',
  'models',
  'quantiles',
  'trace',
  'assignments',
  'parameters',
  'skewness',
  'tables',
  'factors',
  'umap',
  'counts',
  'compare',
  'samples',
  'channels',
  'plots',
  'calibration',
] as const;

export type ViewId = (typeof VIEW_IDS)[number];

/** Where the user is looking. None of it changes a result. */
interface Interaction {
  view: ViewId;
  /** The columns or directions that the user chose to plot. Without them, the page chooses: see axes.ts. */
  x?: string;
  y?: string;
  contours: boolean;
  shading: Shading;
  /** The text column that colours the rows, when `shading` is by its levels. */
  colourBy?: string;
  /** What the pointer selects rows with. Without one, it zooms. */
  tool?: Tool;
  /** Widens the axes to take in far outliers. */
  wholeRange: boolean;
  /** The cluster, from 1, that the plots bring forward. */
  focus?: number;
  /** The id of the one sample or group of a study that is shown: see samples/subsets.ts. */
  subset?: string;
  /** The step of Prepare that is open. */
  step?: string;
  /** The selected gate, and whether its own rows are plotted or its parent's. */
  gate?: { id: number | undefined; inside: boolean };
  /** Ranks the models by another criterion than that of the search. */
  rankBy?: Criterion;
  /** The `candidateKey`s of up to two models. With two, the Models view sets them side by side. */
  compared: string[];
}

export const useInteraction = create<Interaction>(() => ({
  view: 'scatter',
  contours: true,
  shading: 'cluster',
  wholeRange: false,
  compared: [],
}));

export function interact(change: Partial<Interaction>): void {
  useInteraction.setState(change);
}

export function resetInteraction(): void {
  useInteraction.setState(useInteraction.getInitialState(), true);
  clearSelection();
}
