import { afterEach, expect, test, vi } from 'vitest';
import { nameOfModel } from '../../../mixture/em/problem.ts';
import { datasetOf, engineOn, faithful } from '../../../testing/mixtures.ts';
import { firstGrouping, named } from '../populations/grouping.ts';
import { createAnalyser } from '../state/analysis.ts';
import { candidateKeyOf } from '../state/candidates.ts';
import { openModel, resetChoices, setGrouping } from '../state/choices.ts';
import { useNaming } from '../state/naming.ts';
import { NEW_RUN, useRun } from '../state/run.ts';
import { startPresenter } from './presenter.ts';

const shown = () => useRun.getState().result;
let stop: () => void;
afterEach(() => stop());

/** Opens a model during a search. Its refit has the same clusters in the other order. */
async function openDuringSearch() {
  const rows = faithful();
  const engine = await engineOn(rows);
  const { best: first } = await engine.search({ families: ['normal'], components: [2] });
  const components = first.model.components.toReversed();
  const refit = { ...first, logLik: first.logLik + 1, model: { ...first.model, components } };
  const report = (fit) => useRun.setState({ candidates: [{ ...nameOfModel(fit.model), fit }] });

  resetChoices();
  const analyse = createAnalyser(engine, { options: { nu: 'free', criterion: 'bic' } });
  useRun.setState({ ...NEW_RUN, dataset: datasetOf(rows), analyse }, true);
  stop = startPresenter();
  report(first);
  openModel(candidateKeyOf(first));
  const { analysis } = await vi.waitUntil(shown);
  const grouping = firstGrouping(await analysis.mergeTree(), first.model, 2);
  return {
    name: () => setGrouping(analysis.key, named(grouping, 0, 'Short')),
    replace: () => report(refit),
    async namesAfterRefit() {
      await vi.waitUntil(() => shown().fit === refit);
      return shown().clusters.map(({ name }) => name);
    },
  };
}

test('a refit takes over the names of the model that it replaces', async () => {
  const { name, replace, namesAfterRefit } = await openDuringSearch();
  name();
  replace();
  expect(await namesAfterRefit()).toEqual(['', 'Short']);
});

test('a refit waits for a name that is half typed', async () => {
  const { name, replace, namesAfterRefit } = await openDuringSearch();
  const before = shown();
  useNaming.setState({ typing: true });
  replace();
  await new Promise((resolve) => setTimeout(resolve, 100));
  expect(shown()).toBe(before);
  name();
  useNaming.setState({ typing: false });
  expect(await namesAfterRefit()).toEqual(['', 'Short']);
});
