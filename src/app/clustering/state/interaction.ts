import { create } from 'zustand';
import type { Criterion } from '../../../mixture/types.ts';
import type { Shading } from '../figures/shading.ts';

export type ViewId =
  | 'scatter'
  | 'pairs'
  | 'populations'
  | 'models'
  | 'quantiles'
  | 'trace'
  | 'assignments'
  | 'parameters';

/** Where the user is looking. None of it changes a result. */
interface Interaction {
  view: ViewId;
  /** The names of the plotted columns. Where they are absent or not fitted, the first two serve. */
  x?: string;
  y?: string;
  contours: boolean;
  shading: Shading;
  /** Widens the axes to take in far outliers. */
  wholeRange: boolean;
  /** The cluster, from 1, that the plots bring forward. */
  focus?: number;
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
}
