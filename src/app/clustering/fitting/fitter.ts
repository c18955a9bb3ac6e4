import {
  checkRowsLeft,
  excludedRows,
  type Prepared,
} from '../../../cytometry/preparation/pipeline.ts';
import { holdsEvents } from '../../../data/channels/roles.ts';
import type { Dataset, Table } from '../../../data/table.ts';
import type { Engine, RowCounts, RunHooks, Search } from '../../../mixture/types.ts';
import { searchBy } from '../../../study/groups.ts';
import type { Stack } from '../../../study/rows/stack.ts';
import { messageOf } from '../../words.ts';
import type { StudyFiles } from '../samples/files.ts';
import { underPresentNames } from '../samples/shown/shown-table.ts';
import { createAnalyser } from '../state/analysis.ts';
import { ranked } from '../state/candidates.ts';
import { isRecut, NEW_RUN, type Run, useRun } from '../state/run.ts';
import { type FitRequest, requestKey } from '../state/settings.ts';
import { searchByLearning } from '../training/learning.ts';
import { preparerFor } from './preparer.ts';
import { type Followed, follow } from './progress.ts';

/** Stands in for the search, where its outcome is known or comes from a model file. */
export type KnownSearch = (signal: AbortSignal, rows: Dataset) => Promise<Search>;

interface Fitter {
  /** Replaces the request in progress. Resolves when this one has ended, in whatever way. */
  fit(request: FitRequest, known?: KnownSearch): Promise<void>;
  /** Stops the search, and keeps the best of the models that it had finished. */
  cancel(): void;
  close(): Promise<void>;
}

interface Loaded {
  key: string;
  prepared: Promise<Prepared | Stack>;
  counts?: Promise<RowCounts>;
}

/** What stays on the screen until another cut of the same tree has come. */
function shownOf({ dataset, prepared, counts, result }: Run): Partial<Run> {
  return { dataset, prepared, counts, result };
}

/** Runs requests on the engine and reports them in `useRun`. `pace` limits how often it does so. */
export function createFitter(
  engine: Engine,
  table: Table,
  pace: (draw: () => void) => () => void,
  files?: StudyFiles,
): Fitter {
  const preparer = preparerFor(table);
  let preparing: Promise<unknown> = Promise.resolve();
  let loaded: Loaded | undefined;
  let latest: AbortController | undefined;

  function prepare({ study, columns, preparation }: FitRequest, onRead: (share: number) => void) {
    const key = requestKey({ study, columns, preparation });
    if (loaded?.key !== key) {
      const prepared =
        study && files
          ? files.stack({ study, columns, preparation }, onRead)
          : preparer.prepare(preparation, columns);
      loaded = { key, prepared };
      preparing = prepared.catch(() => {});
    }
    return loaded;
  }

  async function describe(rows: Prepared | Stack, request: FitRequest) {
    const { dataset, gateRows, totalRows, unsteadyRows, margins, ...stack } = rows;
    const own =
      'table' in stack
        ? { stack, table: stack.table }
        : { table: await preparer.table(request.preparation) };
    return underPresentNames({
      dataset,
      prepared: { gateRows, totalRows, unsteadyRows, margins, ...own },
    });
  }

  async function fit(request: FitRequest, known?: KnownSearch) {
    const { options } = request;
    const automatic = request.automatic && { ...request.automatic, events: holdsEvents(table) };
    latest?.abort();
    const controller = new AbortController();
    const { signal } = controller;
    latest = controller;

    const report = (change: Partial<Run>) => {
      if (latest === controller) useRun.setState(change);
    };
    let followed: Followed = { fraction: 0, candidates: [] };
    let searching = true;
    const showProgress = pace(() => {
      const { fraction, candidates, climb } = followed;
      if (searching && !signal.aborted) report({ fraction, candidates, climb });
    });

    /** Resolves to nothing if the search is cancelled or replaced. */
    async function search(dataset: Dataset): Promise<Search | undefined> {
      try {
        signal.throwIfAborted();
        if (known) return await known(signal, dataset);
        const hooks: RunHooks = {
          signal,
          onProgress(event) {
            followed = follow(followed, event);
            showProgress();
          },
        };
        if (request.learning)
          return await searchByLearning(table, request, request.learning, hooks);
        return await searchBy(engine, { options, automatic }, hooks);
      } catch (error) {
        if (!signal.aborted) throw error;
      } finally {
        searching = false;
      }
    }

    const last = useRun.getState();
    const kept = isRecut(request, last) && { ...shownOf(last), recutting: !known };
    useRun.setState({ ...NEW_RUN, ...kept, criterion: options.criterion, request }, true);
    try {
      // Waiting here skips the requests that a moving slider has left behind.
      await preparing;
      if (latest !== controller) return;
      const data = prepare(request, (fraction) => report({ fraction }));
      const rows = await data.prepared;
      const { dataset } = rows;
      if (!kept) report({ ...(await describe(rows, request)), fraction: 0 });
      if (latest !== controller) return;
      checkRowsLeft(rows);
      data.counts ??= engine.load(dataset);
      const counts = await data.counts;
      report({
        counts: { ...counts, empty: counts.empty - excludedRows(rows) },
        analyse: createAnalyser(engine, { options, automatic }),
      });
      const found = await search(dataset);
      if (found) {
        report({ status: 'done', ...found });
      } else {
        const { candidates } = followed;
        report({ candidates, best: ranked(candidates, options.criterion).at(0)?.fit });
      }
    } catch (error) {
      // The engine may have lost its data with the failure, so the next request loads it afresh.
      if (latest === controller) loaded = undefined;
      report({
        status: 'failed',
        failure: messageOf(error),
        climb: undefined,
        ...(kept && { result: undefined, recutting: false }),
      });
    }
  }

  return {
    fit,
    cancel() {
      if (useRun.getState().status !== 'fitting') return;
      latest?.abort();
      useRun.setState({ status: 'cancelled', climb: undefined });
    },
    close() {
      latest?.abort();
      latest = undefined;
      useRun.setState(NEW_RUN, true);
      preparer.close();
      files?.close();
      return engine.close();
    },
  };
}
