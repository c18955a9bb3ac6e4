import { expect, onTestFinished, test, vi } from 'vitest';
import type { Table } from '../../../data/table.ts';
import { nameOfFit } from '../../../mixture/em/problem.ts';
import { createModelFile } from '../../../mixture/model/model-file.ts';
import type { Candidate, Engine, Fit, RunHooks, Search } from '../../../mixture/types.ts';
import { JOBS } from '../../workers/jobs.ts';
import { tasks } from '../../workers/pool.ts';
import { firstGrouping, named } from '../populations/grouping.ts';
import type { StudyFiles } from '../samples/files.ts';
import { searchApplying } from '../state/applied.ts';
import { candidateKey, fitKey, ranked } from '../state/candidates.ts';
import { openModel, resetChoices, setGrouping } from '../state/choices.ts';
import { useRun } from '../state/run.ts';
import { DEFAULT_SETTINGS, fitRequest } from '../state/settings.ts';
import { createFitter } from './fitter.ts';
import { startPresenter } from './presenter.ts';

const table: Table = {
  rows: 3,
  columns: [{ kind: 'number', name: 'x', values: Float64Array.of(1, 2, 4) }],
  notes: [],
};
const settings = { ...DEFAULT_SETTINGS, columns: ['x'], count: 'search' as const };
const request = fitRequest(settings);

const tree = {
  merges: [
    { left: 0, right: 1, separation: 0.1 },
    { left: 2, right: 3, separation: 0.9 },
  ],
  suggested: 2,
};
const shown = () => useRun.getState().result;

function candidate(components: number, bic: number, degenerate = false): Candidate & { fit: Fit } {
  const name = { family: 'normal', structure: 'VVV' } as const;
  const component = { weight: 1 / components, location: [0], scale: [[1]] };
  const model = { ...name, columns: ['x'], components: new Array(components).fill(component) };
  return { ...name, components, fit: { model, bic, degenerate, warnings: [] } as unknown as Fit };
}

/** A fitter on an engine whose searches go as the test says. */
function rig(files?: StudyFiles) {
  const searches: (RunHooks & { finish(search: Search): void; fail(error: Error): void })[] = [];
  const search = (_: unknown, hooks?: RunHooks) =>
    new Promise<Search>((finish, fail) => {
      hooks?.signal?.addEventListener('abort', () => fail(hooks.signal?.reason));
      searches.push({ ...hooks, finish, fail });
    });
  const engine = {
    load: vi.fn().mockResolvedValue({ complete: 3, partial: 0, empty: 0 }),
    search,
    cluster: vi.fn(search),
    split: vi.fn(),
    assign: vi.fn().mockResolvedValue({ sizes: [3] }),
    quantilePlots: vi.fn().mockResolvedValue([]),
    mergeTree: vi.fn().mockResolvedValue(tree),
    standardErrors: vi.fn(),
    stability: vi.fn(),
    close: vi.fn(),
  } satisfies Engine;
  const fitter = createFitter(engine, table, (draw) => draw, files);
  resetChoices();
  onTestFinished(startPresenter());
  async function start(asked = request) {
    const index = searches.length;
    const ended = fitter.fit(asked);
    return { ended, search: await vi.waitUntil(() => searches[index]) };
  }
  return { engine, fitter, start };
}

test('a newer request aborts the older, and reuses the loaded data', async () => {
  const { engine, start } = rig();
  const older = await start();
  const newer = await start();
  expect(older.search.signal?.aborted).toBe(true);
  await older.ended;
  expect(useRun.getState().status).toBe('fitting');

  const best = candidate(2, 10).fit;
  newer.search.finish({ best, candidates: [], warnings: [], seconds: 1 });
  await vi.waitUntil(shown);
  expect(useRun.getState()).toMatchObject({ status: 'done', result: { fit: best } });
  expect(engine.load).toHaveBeenCalledOnce();
  expect(engine.quantilePlots).not.toHaveBeenCalled();
});

test('Cancel shows at once, then keeps the best sound model that had finished', async () => {
  const { fitter, start } = rig();
  const { search, ended } = await start();
  for (const finished of [candidate(1, 30), candidate(2, 20), candidate(3, 5, true)]) {
    search.onProgress?.({ kind: 'candidate', candidate: finished, fraction: 0.3 });
  }
  fitter.cancel();
  expect(useRun.getState().status).toBe('cancelled');
  await ended;
  await vi.waitUntil(shown);
  expect(useRun.getState()).toMatchObject({ status: 'cancelled', result: { fit: { bic: 20 } } });
});

test('the plots follow one candidate until it finishes', async () => {
  const { search } = await rig().start();
  const followedAfter = (components: number) => {
    const { model } = candidate(components, 0).fit;
    search.onProgress?.({ kind: 'climbing', model, trace: [], rows: 3, fraction: 0 });
    return useRun.getState().climb?.model.components.length;
  };
  expect([followedAfter(2), followedAfter(3)]).toEqual([2, 2]);
  search.onProgress?.({ kind: 'candidate', candidate: candidate(2, 0), fraction: 0.5 });
  expect(followedAfter(3)).toBe(3);
});

test('a candidate that comes again replaces itself, and opens while the search runs', async () => {
  const { search } = await rig().start();
  for (const finished of [candidate(1, 30), candidate(2, 20), candidate(1, 25)]) {
    search.onProgress?.({ kind: 'candidate', candidate: finished, fraction: 0.3 });
  }
  expect(useRun.getState().candidates.map(({ fit }) => fit?.bic)).toEqual([20, 25]);
  openModel('normal VVV 1');
  expect((await vi.waitUntil(shown)).fit.bic).toBe(25);
  expect(useRun.getState().status).toBe('fitting');
});

test('populations start at the automatic cut, and naming one assigns nothing anew', async () => {
  const { engine, start } = rig();
  const merging = fitRequest({ ...settings, count: 'merge' });
  expect(merging.options).not.toHaveProperty('components');
  const { search } = await start(merging);
  const best = candidate(3, 10).fit;
  search.finish({ best, candidates: [], warnings: [], seconds: 1 });
  expect((await vi.waitUntil(shown)).grouping?.groups).toEqual([0, 0, 1]);

  setGrouping(fitKey(best), named(firstGrouping(tree, best.model, 2), 1, 'Rare'));
  await vi.waitUntil(() => shown()?.clusters[1].name === 'Rare');
  expect(engine.assign).toHaveBeenCalledOnce();
});

test('found groups keep their order and their components, and stability runs the method again', async () => {
  const { engine, start } = rig();
  const automatic = fitRequest({ ...settings, count: 'auto', seed: 5 });
  expect(
    fitRequest({ ...settings, count: 'auto', seed: 5, families: ['t'], criterion: 'aic' }),
  ).toEqual(automatic);
  const { search } = await start(automatic);
  const answer = (groups: number[], count: 'clear' | 'runner-up', bic: number) => {
    const fit = { ...candidate(3, bic).fit, found: { groups, count, votes: 1, voters: 2 } };
    return { ...nameOfFit(fit), fit };
  };
  const candidates = [answer([0, 1, 1], 'clear', 20), answer([0, 1, 2], 'runner-up', 10)];
  search.finish({ best: candidates[0].fit, candidates, warnings: [], seconds: 1 });
  const first = await vi.waitUntil(shown);
  expect(engine.cluster.mock.calls[0][0]).toEqual({ seed: 5, events: false });
  expect(first.clusters.map(({ components }) => components)).toEqual([[0], [1, 2]]);
  expect(ranked(candidates, 'bic')).toEqual(candidates);
  expect((await first.analysis.standardErrors()).withheld).toContain('By hand');

  openModel(candidateKey(candidates[1]));
  await vi.waitUntil(() => shown()?.clusters.length === 3);
  await first.analysis.stability(first.grouping?.groups, {});
  expect(engine.stability.mock.calls[0][0]).toMatchObject({
    groups: [0, 1, 1],
    automatic: { seed: 5 },
  });
});

test('a failure is reported in its own words', async () => {
  const { search, ended } = await rig().start();
  search.fail(new Error('Too few rows.'));
  await ended;
  expect(useRun.getState()).toMatchObject({ status: 'failed', failure: 'Too few rows.' });
});

test('settings survive JSON, and only those that matter change the request', () => {
  expect(JSON.parse(JSON.stringify(settings))).toEqual(settings);
  expect(fitRequest({ ...settings, label: 'sex', components: 7, fixedNu: 9 })).toEqual(request);
  expect(fitRequest({ ...settings, count: 'exact', nu: 'fixed' }).options).toMatchObject({
    components: [2],
    nu: 4,
  });
});

test('a saved model is judged on the rows of all of a study’s samples', async () => {
  const values = Float64Array.of(1, 2, 4, -1, 0, 3);
  const stack = {
    table: { ...table, rows: 6, columns: [{ kind: 'number', name: 'x', values }] },
    dataset: { names: ['x'], columns: [values], axes: [{ title: 'x' }] },
    gateRows: 6,
    totalRows: 6,
    margins: { piles: [], dropped: 0 },
  };
  const inThisThread = vi
    .spyOn(tasks, 'runNow')
    .mockImplementation(async (_, input) => (await JOBS.evaluate())(input as never) as never);
  onTestFinished(() => inThisThread.mockRestore());
  const { fitter } = rig({ stack: async () => stack } as unknown as StudyFiles);
  const file = createModelFile(candidate(1, 0).fit.model, request.preparation);
  const study = { files: [{ path: 'a.csv', name: 'a' }], events: 3, leftOut: [] };
  await fitter.fit({ ...request, study } as typeof request, searchApplying(file));
  // Six standard normal densities, whose squares sum to 31.
  expect(useRun.getState().best?.logLik).toBeCloseTo(-3 * Math.log(2 * Math.PI) - 15.5, 8);
});
