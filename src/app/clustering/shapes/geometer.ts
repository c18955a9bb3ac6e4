import type { Connection, Remote } from '../../../workers/connection.ts';
import { tasks } from '../../workers/pool.ts';
import type { Geometer } from './shapes-service.ts';

let worker: Connection<Geometer> | undefined;

/** Densities are evaluated in a worker: the contours of many skew-slash components take seconds. */
export function askGeometer<Answer>(
  ask: (geometer: Remote<Geometer>) => Promise<Answer>,
): Promise<Answer> {
  if (!worker?.alive) worker = tasks.open('geometer', undefined);
  return ask(worker.remote);
}
