import { create } from 'zustand';
import type { Fit } from '../../../mixture/types.ts';
import type { Grouping } from '../populations/grouping.ts';

/** What the user has made of a search. Plain JSON: with the settings, it reproduces the clusters. */
export interface Choices {
  /** The `candidateKey` of the model that is open in place of the best. */
  opened?: string;
  /** Stands in for the best fit, once a population of that has been split by its own rows. */
  split?: Fit;
  /** By `fitKey`, for the fits whose populations have been moved, edited or named. */
  groupings: Record<string, Grouping>;
}

export const useChoices = create<Choices>(() => ({ groupings: {} }));

export function openModel(opened: string | undefined): void {
  useChoices.setState({ opened, split: undefined });
}

export function setGrouping(key: string, grouping: Grouping): void {
  useChoices.setState(({ groupings }) => ({ groupings: { ...groupings, [key]: grouping } }));
}

/** With the grouping of the fit that this opens, so that Undo takes both back at once. */
export function setSplit(split: Fit | undefined, key: string, grouping: Grouping): void {
  useChoices.setState(({ groupings }) => ({ split, groupings: { ...groupings, [key]: grouping } }));
}

export function resetChoices(): void {
  useChoices.setState(useChoices.getInitialState(), true);
}
