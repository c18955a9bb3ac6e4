/** An engine that is started, and its code compiled, before there is a table for it. */

import type { MixtureModel } from '../../../mixture/model/parameters.ts';
import type { Engine } from '../../../mixture/types.ts';
import { createRandom } from '../../../numerics/random.ts';
import { createBrowserEngine } from '../../workers/engine.ts';

const PRACTICE_ROWS = 200;
/** Enough to be searched as events are. */
const PRACTICE_EVENTS = 1000;

let spare: { engine: Engine; practice: AbortController } | undefined;
let taken = false;

/** Clusters made-up rows, until the engine is taken. It rejects if that comes first. */
export async function practise(): Promise<MixtureModel> {
  if (taken) throw new Error('The engine is already at work.');
  spare = { engine: createBrowserEngine(), practice: new AbortController() };
  const { engine, practice } = spare;
  const random = createRandom(0);
  const names = ['a', 'b', 'c', 'd'];

  async function clusterMadeUp(rows: number, events: boolean): Promise<MixtureModel> {
    await engine.load({
      names,
      columns: names.map(() =>
        new Float64Array(rows).map((_, row) => random.gamma(4) + 8 * (row % 2)),
      ),
    });
    practice.signal.throwIfAborted();
    const { best } = await engine.cluster({ events }, { signal: practice.signal });
    practice.signal.throwIfAborted();
    await engine.assign(best.model, { posteriors: true });
    // Another load would replace the user's table.
    practice.signal.throwIfAborted();
    return best.model;
  }

  await clusterMadeUp(PRACTICE_ROWS, false);
  return clusterMadeUp(PRACTICE_EVENTS, true);
}

export function takeEngine(): Engine {
  const engine = spare?.engine ?? createBrowserEngine();
  spare?.practice.abort();
  spare = undefined;
  taken = true;
  return engine;
}
