import type { Remote } from 'comlink';
import { type Bridge, bridgeTo } from '../../../workers/bridge.ts';
import type { Geometer } from './shapes.worker.ts';

let bridge: Bridge<Remote<Geometer>> | undefined;

/** Densities are evaluated in a worker: the contours of many skew-slash components take seconds. */
export function askGeometer<Answer>(
  ask: (geometer: Remote<Geometer>) => Promise<Answer>,
): Promise<Answer> {
  if (!bridge?.alive) {
    const worker = new Worker(new URL('./shapes.worker.ts', import.meta.url), { type: 'module' });
    bridge = bridgeTo<Geometer>(worker);
  }
  return bridge.ask(ask);
}
