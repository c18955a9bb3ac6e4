import { create } from 'zustand';
import type { Order } from './heat-map/arrangement.ts';
import type { Scaling } from './heat-map/scaling.ts';

export type Panel = 'heat' | 'histograms' | 'table' | 'overview';

/** How the Markers tab is set. It outlasts a visit to another tab, and changes no result. */
interface Display {
  panel: Panel;
  scaling: Scaling;
  order: Order;
  everyColumn: boolean;
  standardise: boolean;
  /** The principal components that are plotted, from 0. */
  across: number;
  up: number;
}

export const useDisplay = create<Display>(() => ({
  panel: 'heat',
  scaling: 'range',
  order: 'similarity',
  everyColumn: false,
  standardise: true,
  across: 0,
  up: 1,
}));

export function display(change: Partial<Display>): void {
  useDisplay.setState(change);
}
