import { type Remote, wrap } from 'comlink';
import type { Statistician } from './statistics.worker.ts';

/** Gives a job a worker of its own, whose copies of the columns are freed when the job ends. */
export function withStatistician<Answer>(
  job: (statistician: Remote<Statistician>) => Promise<Answer>,
): Promise<Answer> {
  const worker = new Worker(new URL('./statistics.worker.ts', import.meta.url), { type: 'module' });
  return new Promise<Answer>((resolve, reject) => {
    worker.onerror = () =>
      reject(new Error('The worker for the statistics stopped. Try again, or reload the page.'));
    job(wrap<Statistician>(worker)).then(resolve, reject);
  }).finally(() => worker.terminate());
}
