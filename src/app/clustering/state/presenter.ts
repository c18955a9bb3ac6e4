import { messageOf } from '../../words.ts';
import { tellingPair } from '../figures/telling-pair.ts';
import { clustersOf, type Grouping, singleClusters } from '../populations/grouping.ts';
import type { Analysis } from './analysis.ts';
import { fitOf } from './candidates.ts';
import { useChoices } from './choices.ts';
import { interact, useInteraction } from './interaction.ts';
import { type Result, useRun } from './run.ts';

/** Rows × clusters. Beyond this, 100 MB, only the assigned cluster's probability is kept. */
const MOST_POSTERIORS = 25_000_000;
const MANY_COLUMNS = 5;

/** A fit's clusters under the user's grouping, or else under that of the settings. */
export async function resultOf(analysis: Analysis, chosen: Grouping | undefined): Promise<Result> {
  const { fit } = analysis;
  const asked = await analysis.askedGrouping();
  const grouping = chosen ?? asked;
  const askedGroups = asked?.groups ?? [...fit.model.components.keys()];
  const regrouped = grouping && grouping.groups.join() !== askedGroups.join();
  const clusters = grouping ? clustersOf(grouping) : singleClusters(fit.model);
  const { result: open, dataset } = useRun.getState();
  const members = (of: Result['clusters']) =>
    JSON.stringify(of.map(({ components }) => components));
  const rows = dataset?.columns[0].length ?? 0;
  // A change of name moves no row.
  const assignments =
    open?.analysis === analysis && members(open.clusters) === members(clusters)
      ? open.assignments
      : await analysis.assign(grouping?.groups, rows * clusters.length <= MOST_POSTERIORS);
  return { fit, analysis, grouping, regrouped, clusters, assignments };
}

interface Wish {
  analysis: Analysis;
  grouping?: Grouping;
}

function wish(): Wish | undefined {
  const { analyse, candidates, best } = useRun.getState();
  const { opened, groupings } = useChoices.getState();
  const fit = fitOf(candidates, opened) ?? best;
  const analysis = fit && analyse?.(fit);
  return analysis && { analysis, grouping: groupings[analysis.key] };
}

/** Of many columns, the first two are seldom the ones to see. The user's own choice stands. */
function chooseAxes({ fit: { model }, grouping }: Result) {
  const { x, y } = useInteraction.getState();
  if (x !== undefined || y !== undefined || model.columns.length < MANY_COLUMNS) return;
  const [across, up] = tellingPair(model, grouping?.groups);
  interact({ x: model.columns[across], y: model.columns[up] });
}

async function present({ analysis, grouping }: Wish) {
  const stillWanted = () => wish()?.analysis === analysis;
  try {
    const result = await resultOf(analysis, grouping);
    if (!stillWanted()) return;
    if (result.assignments !== useRun.getState().result?.assignments)
      interact({ focus: undefined });
    chooseAxes(result);
    useRun.setState({ result });
  } catch (error) {
    if (stillWanted())
      useRun.setState({ status: 'failed', failure: messageOf(error), result: undefined });
  }
}

/**
 * Keeps the run's result in step with the search and the user's choices, until the returned function
 * is called. It works on one wish at a time, and skips those that a moving slider has left behind.
 */
export function startPresenter(): () => void {
  let granted: Wish | undefined;
  let working = false;

  async function catchUp() {
    const wanted = wish();
    if (working || !wanted) return;
    if (wanted.analysis === granted?.analysis && wanted.grouping === granted.grouping) return;
    working = true;
    await present(wanted);
    granted = wish()?.analysis === wanted.analysis ? wanted : undefined;
    working = false;
    await catchUp();
  }

  const stops = [useRun.subscribe(catchUp), useChoices.subscribe(catchUp)];
  return () => {
    for (const stop of stops) stop();
  };
}
