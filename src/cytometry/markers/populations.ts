import type { Dendrogram } from '../../data/statistics/dendrogram.ts';
import type { Bins, GroupProfile, Spread } from '../../data/statistics/profile.ts';
import type { Axis } from '../preparation/prepared-dataset.ts';

/** A column, as the statistics describe it. */
interface Marker extends Axis {
  name: string;
  /** As the file describes the channel. */
  marker?: string;
  /** The marker alone where that is unambiguous, for a narrow heading. */
  shortTitle: string;
  spread: Spread;
  bins: Bins;
}

export interface Population {
  /** From 1. The selection has 0. */
  number: number;
  /** Empty until it is given one. */
  name: string;
  /** A name from its markers, and the components that it was found for. Only cytometry has one. */
  suggestion?: { name: string; components: number[] };
  /** Its place in the palette. */
  colour: number;
  count: number;
  /** One for each marker. */
  profiles: GroupProfile[];
  /** Where those are of part of a study, the profiles of all its rows, which set scales and order. */
  overall?: GroupProfile[];
}

export interface PopulationStatistics {
  markers: Marker[];
  populations: Population[];
  /** The order in which the populations would be merged. Its leaves are their indices. */
  tree?: Dendrogram;
  /** The selected rows, as far as they are in a cluster. */
  selection?: Population;
  /** In the gate that was clustered, margin events included. */
  parentRows: number;
  /** In the file. */
  totalRows: number;
}

/** The populations, and then the selection if there is one. */
export function listedPopulations({ populations, selection }: PopulationStatistics): Population[] {
  return selection ? [...populations, selection] : populations;
}
