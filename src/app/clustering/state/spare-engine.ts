/** An engine that is started, and its code compiled, before there is a table for it. */

import type { MixtureModel } from '../../../mixture/model/parameters.ts';
import type { Engine } from '../../../mixture/types.ts';
import { createRandom } from '../../../numerics/random.ts';
import { createBrowserEngine } from '../../../workers/browser-engine.ts';

const PRACTICE_ROWS = 2048;

let spare: { engine: Engine; practice: AbortController } | undefined;
let taken = false;

/** Fits made-up rows, until the engine is taken. It rejects if that comes first. */
export async function practise(): Promise<MixtureModel> {
  if (taken) throw new Error('The engine is already at work.');
  spare = { engine: createBrowserEngine(), practice: new AbortController() };
  const { engine, practice } = spare;
  const random = createRandom(0);
  const names = ['a', 'b', 'c'];
  await engine.load({
    names,
    columns: names.map(() => new Float64Array(PRACTICE_ROWS).map(() => random.gamma(2))),
  });
  const options = { populations: 1, starts: 4, maxIterations: 6 };
  return (await engine.search(options, { signal: practice.signal })).best.model;
}

export function takeEngine(): Engine {
  const engine = spare?.engine ?? createBrowserEngine();
  spare?.practice.abort();
  spare = undefined;
  taken = true;
  return engine;
}
