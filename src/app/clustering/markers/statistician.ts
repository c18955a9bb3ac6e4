import type { Remote } from 'comlink';
import { bridgeTo } from '../../../workers/bridge.ts';
import type { Statistician } from './statistics.worker.ts';

/** Gives a job a worker of its own, whose copies of the columns are freed when the job ends. */
export function withStatistician<Answer>(
  job: (statistician: Remote<Statistician>) => Promise<Answer>,
): Promise<Answer> {
  const worker = new Worker(new URL('./statistics.worker.ts', import.meta.url), { type: 'module' });
  return bridgeTo<Statistician>(worker).askOnce(job);
}
