import { selectDataset } from '../../../data/dataset.ts';
import type { Dataset, Table } from '../../../data/table.ts';
import type { Engine, RowCounts, Search } from '../../../mixture/types.ts';
import { messageOf } from '../../words.ts';
import { createAnalyser } from './analysis.ts';
import { ranked } from './candidates.ts';
import { type Followed, follow } from './progress.ts';
import { NEW_RUN, type Run, useRun } from './run.ts';
import type { FitRequest } from './settings.ts';

export interface Fitter {
  /** Replaces the request in progress. Resolves when this one has ended, in whatever way. */
  fit(request: FitRequest): Promise<void>;
  /** Stops the search, and keeps the best of the models that it had finished. */
  cancel(): void;
  close(): Promise<void>;
}

interface Loaded {
  dataset: Dataset;
  counts: Promise<RowCounts>;
}

/** Runs requests on the engine and reports them in `useRun`. `pace` limits how often it does so. */
export function createFitter(
  engine: Engine,
  table: Table,
  pace: (draw: () => void) => () => void,
): Fitter {
  let loaded: Loaded | undefined;
  let latest: AbortController | undefined;

  function load(columns: string[]): Loaded {
    if (!loaded || JSON.stringify(loaded.dataset.names) !== JSON.stringify(columns)) {
      const dataset = selectDataset(table, columns);
      loaded = { dataset, counts: engine.load(dataset) };
    }
    return loaded;
  }

  async function fit({ columns, options }: FitRequest) {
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
    async function search(): Promise<Search | undefined> {
      try {
        signal.throwIfAborted();
        return await engine.search(options, {
          signal,
          onProgress(event) {
            followed = follow(followed, event);
            showProgress();
          },
        });
      } catch (error) {
        if (!signal.aborted) throw error;
      } finally {
        searching = false;
      }
    }

    useRun.setState({ ...NEW_RUN, criterion: options.criterion }, true);
    try {
      const { dataset, counts: loading } = load(columns);
      report({ dataset });
      report({ counts: await loading, analyse: createAnalyser(engine, options) });
      const found = await search();
      if (found) {
        report({ status: 'done', ...found });
      } else {
        const { candidates } = followed;
        report({ candidates, best: ranked(candidates, options.criterion).at(0)?.fit });
      }
    } catch (error) {
      // The engine may have lost its data with the failure, so the next request loads it afresh.
      if (latest === controller) loaded = undefined;
      report({ status: 'failed', failure: messageOf(error), climb: undefined });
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
      return engine.close();
    },
  };
}
