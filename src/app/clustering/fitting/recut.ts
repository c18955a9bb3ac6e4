/** Changes to a fit that is a cut of the engine's tree: another cut, or one population split further. */
import { create } from 'zustand';
import type { Fit } from '../../../mixture/types.ts';
import { showFailure } from '../../message.ts';
import { dressedGrouping, freeColour, split } from '../populations/grouping.ts';
import { fitKey } from '../state/candidates.ts';
import { setGrouping, setSplit, useChoices } from '../state/choices.ts';
import { latestLooks, recutGrouping } from '../state/naming.ts';
import { type Result, useRun } from '../state/run.ts';
import { changeSettings, useSettings } from '../state/settings.ts';
import { resultOf } from './presenter.ts';

/** The population, from 0, that the engine is splitting. */
export const useSplitting = create<{ group?: number }>(() => ({}));

/** The setting that holds the number of populations. */
export const countSetting = ({ count }: { count: string }) =>
  count === 'merge' ? 'populations' : 'clusters';

const groupingOf = ({ analysis, grouping }: Result) =>
  useChoices.getState().groupings[analysis.key] ?? grouping;

/** Undoes merges and splits by hand, and keeps the names. */
async function returnToCut(): Promise<void> {
  const { result, best, analyse } = useRun.getState();
  if (!result?.regrouped || !best?.found || !analyse) return;
  if (!useChoices.getState().split) {
    setGrouping(result.analysis.key, { ...groupingOf(result), groups: best.found.groups });
    return;
  }
  const grouping = recutGrouping(result, await resultOf(analyse(best), undefined));
  if (useRun.getState().best === best) setSplit(undefined, fitKey(best), grouping);
}

export function askForCut(count: number | 'auto'): void {
  const settings = useSettings.getState();
  const setting = countSetting(settings);
  if (settings[setting] === count) returnToCut().catch(showFailure);
  else changeSettings({ [setting]: count });
}

/** Populations are numbered by their first components, so a later merge would otherwise shuffle them. */
function inOrderOfGroups(fit: Fit): Fit {
  const { model, found } = fit;
  if (!found) return fit;
  const order = [...found.groups.keys()].sort((a, b) => found.groups[a] - found.groups[b]);
  return {
    ...fit,
    model: { ...model, components: order.map((g) => model.components[g]) },
    found: { ...found, groups: order.map((g) => found.groups[g]) },
  };
}

async function splitOnce(result: Result, group: number): Promise<void> {
  const { analysis, fit } = result;
  const before = groupingOf(result);
  const isCurrent = () => {
    const run = useRun.getState();
    return (
      !run.recutting &&
      run.result?.analysis === analysis &&
      groupingOf(run.result).groups.join() === before.groups.join()
    );
  };
  const parts = new Set(fit.found?.groups.filter((_, g) => before.groups[g] === group));
  if (parts.size > 1) {
    // It was merged by hand, and parts where it was joined.
    const tree = await analysis.mergeTree();
    if (isCurrent()) setGrouping(analysis.key, split(groupingOf(result), tree, group));
    return;
  }
  const parted = inOrderOfGroups(await analysis.split(before.groups, group));
  if (!isCurrent() || !parted.found) return;
  const looks = latestLooks(result);
  const fresh = { colour: freeColour(looks.map(({ colour }) => colour)), name: '' };
  const grouping = dressedGrouping(parted.model, parted.found.groups, [...looks, fresh]);
  setSplit(parted, fitKey(parted), grouping);
}

/** Parts a population in two by its own rows. The larger part keeps its number, colour and name. */
export async function splitFurther(result: Result, group: number): Promise<void> {
  useSplitting.setState({ group });
  try {
    await splitOnce(result, group);
  } catch (error) {
    if (useRun.getState().result?.analysis === result.analysis) showFailure(error);
  } finally {
    useSplitting.setState({ group: undefined });
  }
}
