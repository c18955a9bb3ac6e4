import { messageOf } from '../../words.ts';
import { clustersOf, type Grouping, singleClusters } from '../populations/grouping.ts';
import type { Analysis } from '../state/analysis.ts';
import { forgetAxes, suggestionFor, useSuggestedAxes } from '../state/axes.ts';
import { fitKey, fitOf } from '../state/candidates.ts';
import { setGrouping, useChoices } from '../state/choices.ts';
import { interact } from '../state/interaction.ts';
import { handOnLineage, inheritedGrouping, recutGrouping, useNaming } from '../state/naming.ts';
import { type Result, useRun } from '../state/run.ts';

/** Rows × clusters. Beyond this, 100 MB, only the assigned cluster's probability is kept. */
const MOST_POSTERIORS = 25_000_000;

/** A fit's clusters under the user's grouping, or else under that of the settings. */
export async function resultOf(analysis: Analysis, chosen: Grouping | undefined): Promise<Result> {
  const { fit } = analysis;
  const asked = await analysis.askedGrouping();
  const grouping = chosen ?? asked;
  const askedGroups = asked?.groups ?? [...fit.model.components.keys()];
  const { split } = useChoices.getState();
  const regrouped =
    (split && fitKey(split) === analysis.key) ||
    (grouping && grouping.groups.join() !== askedGroups.join());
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
  opened?: string;
}

function wish(): Wish | undefined {
  const { analyse, candidates, best, result } = useRun.getState();
  const { opened, split, groupings } = useChoices.getState();
  const fit = (best && split) ?? fitOf(candidates, opened) ?? best;
  const held = useNaming.getState().typing ? result?.analysis : undefined;
  const analysis = held ?? (fit && analyse?.(fit));
  return analysis && { analysis, grouping: groupings[analysis.key], opened };
}

/** With `inherits`, a model that has no grouping of its own takes the names of the one it replaces. */
async function present({ analysis, grouping }: Wish, inherits: boolean) {
  const stillWanted = () => wish()?.analysis === analysis;
  try {
    const { recutting, result: last } = useRun.getState();
    // Another cut replaces whatever was merged by hand at an earlier visit to it.
    const isNewCut = recutting && last?.analysis !== analysis;
    let result = await resultOf(analysis, isNewCut ? undefined : grouping);
    if (!stillWanted()) return;
    const suggestion = await suggestionFor(result);
    if (!stillWanted()) return;
    const old = useRun.getState().result;
    let inherited: Grouping | undefined;
    if (old && old.analysis !== analysis) {
      handOnLineage(old.analysis, analysis);
      if (isNewCut) inherited = recutGrouping(old, result);
      else if (inherits && !grouping && !old.fit.found?.cut && !analysis.fit.learnt)
        inherited = await inheritedGrouping(old, result);
    }
    if (!stillWanted()) return;
    if (inherited) {
      result = { ...result, grouping: inherited, clusters: clustersOf(inherited) };
      setGrouping(analysis.key, inherited);
    }
    if (result.assignments !== old?.assignments) interact({ focus: undefined });
    useSuggestedAxes.setState({ suggestion });
    useRun.setState({ result, ...(isNewCut && { recutting: false }) });
  } catch (error) {
    if (stillWanted())
      useRun.setState({
        status: 'failed',
        failure: messageOf(error),
        result: undefined,
        recutting: false,
      });
  }
}

/**
 * Keeps the run's result in step with the search and the user's choices, until the returned function
 * is called. It works on one wish at a time, and skips those that a moving slider has left behind.
 */
export function startPresenter(): () => void {
  let granted: Wish | undefined;
  let opened: string | undefined;
  let working = false;

  async function catchUp() {
    const wanted = wish();
    if (working || !wanted) return;
    if (wanted.analysis === granted?.analysis && wanted.grouping === granted.grouping) return;
    working = true;
    // Once a search has ended, each model that the user opens keeps its own names.
    await present(wanted, wanted.opened === opened || useRun.getState().status === 'fitting');
    if (useRun.getState().result?.analysis === wanted.analysis) opened = wanted.opened;
    granted = wish()?.analysis === wanted.analysis ? wanted : undefined;
    working = false;
    await catchUp();
  }

  const stops = [useRun, useChoices, useNaming].map((store) => store.subscribe(catchUp));
  return () => {
    for (const stop of stops) stop();
    forgetAxes();
  };
}
