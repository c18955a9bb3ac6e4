/** Which axes the scatter plots share: the user's, or else those that best show the clusters. */

import { create } from 'zustand';
import { holdsEvents } from '../../../data/channels/roles.ts';
import type { Dataset } from '../../../data/table.ts';
import { drawnRows } from '../../../mixture/groups/standard-rows.ts';
import {
  type Direction,
  type TellingAxes,
  tellingAxes,
} from '../../../mixture/groups/telling-axes.ts';
import { canProject } from '../../../mixture/model/projection.ts';
import { tasks } from '../../workers/pool.ts';
import type { Analysis } from './analysis.ts';
import { type Result, useRun } from './run.ts';

/** Links name the directions by these. */
const DIRECTION_IDS = ['direction:1', 'direction:2'];
const NO_DIRECTIONS: Direction[] = [];
/** The work grows with their square. For this many it takes less time than starting a worker. */
const MOST_COLUMNS_IN_PAGE = 12;

interface Suggestion extends TellingAxes {
  dataset: Dataset;
  analysis: Analysis;
}

export const useSuggestedAxes = create<{ suggestion?: Suggestion }>(() => ({}));

/**
 * The suggestion to show with this result. It is made once for each model, so that the axes hold still
 * while its clusters are merged, split and named.
 */
export async function suggestionFor({
  analysis,
  assignments,
  clusters,
}: Result): Promise<Suggestion | undefined> {
  const { dataset, prepared } = useRun.getState();
  const last = useSuggestedAxes.getState().suggestion;
  if (!dataset || last?.analysis === analysis) return last;
  // The cuts of one tree are other models of the same groups.
  if (
    last?.dataset.columns === dataset.columns &&
    last.analysis.fit.found?.cut &&
    analysis.fit.found?.cut
  )
    return last;
  if (dataset.columns.length <= 2) return undefined;
  const drawn = drawnRows(dataset.columns, assignments.cluster, clusters.length);
  const found =
    dataset.columns.length > MOST_COLUMNS_IN_PAGE
      ? await tasks.runNow('tellingAxes', drawn)
      : tellingAxes(drawn);
  // A cytometrist knows populations by their channels.
  const preferDirections =
    found?.preferDirections === true && !(prepared && holdsEvents(prepared.table));
  return found && { ...found, preferDirections, dataset, analysis };
}

export function forgetAxes(): void {
  useSuggestedAxes.setState({ suggestion: undefined });
}

export interface Axes {
  /** The names of the columns, and then the ids of the directions. */
  ids: string[];
  directions: Direction[];
  /** Across and up, as places in `ids`. */
  places: [number, number];
}

/** `x` and `y` are the user's choice, which stands wherever it can be drawn. */
export function axesOf(
  dataset: Dataset,
  result: Result | undefined,
  suggestion: Suggestion | undefined,
  { x = '', y = '' }: { x?: string; y?: string },
): Axes {
  const { names } = dataset;
  const suggested = suggestion?.dataset.columns === dataset.columns ? suggestion : undefined;
  const directions =
    suggested && result && canProject(result.fit.model) ? suggested.directions : NO_DIRECTIONS;
  const ids = [...names, ...DIRECTION_IDS.slice(0, directions.length)];
  const [first, second] =
    suggested?.preferDirections && directions.length > 0
      ? [names.length, names.length + 1]
      : (suggested?.pair ?? [0, 1 % names.length]);
  const [chosenX, chosenY] = [ids.indexOf(x), ids.indexOf(y)];
  const across = chosenX >= 0 ? chosenX : chosenY === first ? second : first;
  const up = chosenY >= 0 ? chosenY : across === second ? first : second;
  return { ids, directions, places: [across, up] };
}
