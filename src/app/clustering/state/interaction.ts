import { create } from 'zustand';

export type ViewId = 'scatter' | 'pairs' | 'quantiles' | 'trace' | 'assignments' | 'parameters';

/** Where the user is looking. None of it changes a result. */
interface Interaction {
  view: ViewId;
  /** The names of the plotted columns. Where they are absent or not fitted, the first two serve. */
  x?: string;
  y?: string;
  contours: boolean;
  /** Widens the axes to take in far outliers. */
  wholeRange: boolean;
  /** The cluster, from 1, that the plots bring forward. */
  focus?: number;
}

export const useInteraction = create<Interaction>(() => ({
  view: 'scatter',
  contours: true,
  wholeRange: false,
}));

export function interact(change: Partial<Interaction>): void {
  useInteraction.setState(change);
}

export function resetInteraction(): void {
  useInteraction.setState(useInteraction.getInitialState(), true);
}
