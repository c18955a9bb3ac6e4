/** An engine that is started, and its code compiled, before there is a table for it. */

import type { Dataset } from '../../../data/table.ts';
import type { Engine } from '../../../mixture/types.ts';
import { createBrowserEngine } from '../../workers/engine.ts';

const PRACTICE_ROWS = 200;

let spare: { engine: Engine; practice: AbortController } | undefined;
let taken = false;

/** Clusters some rows as a table, and then all as events, until the engine is taken. It rejects if that comes first. */
export async function practise({ names, columns }: Dataset) {
  if (taken) throw new Error('The engine is already at work.');
  spare = { engine: createBrowserEngine(), practice: new AbortController() };
  const { engine, practice } = spare;

  async function clusterMadeUp(rows: number, events: boolean) {
    await engine.load({ names, columns: columns.map((values) => values.subarray(0, rows)) });
    practice.signal.throwIfAborted();
    const { best } = await engine.cluster({ events }, { signal: practice.signal });
    practice.signal.throwIfAborted();
    const assignments = await engine.assign(best.model, { posteriors: true });
    // Another load would replace the user's table.
    practice.signal.throwIfAborted();
    return { model: best.model, assignments };
  }

  await clusterMadeUp(PRACTICE_ROWS, false);
  return clusterMadeUp(Infinity, true);
}

export function takeEngine(): Engine {
  const engine = spare?.engine ?? createBrowserEngine();
  spare?.practice.abort();
  spare = undefined;
  taken = true;
  return engine;
}
