import { type Remote, wrap } from 'comlink';
import type { Geometer } from './shapes.worker.ts';

let connection: { geometer: Remote<Geometer>; waiting: Set<(error: Error) => void> } | undefined;

function connect() {
  const worker = new Worker(new URL('./shapes.worker.ts', import.meta.url), { type: 'module' });
  const waiting = new Set<(error: Error) => void>();
  worker.onerror = () => {
    worker.terminate();
    connection = undefined;
    for (const reject of waiting)
      reject(new Error('The model could not be drawn. Reload the page.'));
  };
  return { geometer: wrap<Geometer>(worker), waiting };
}

/** Densities are evaluated in a worker: the contours of many skew-slash components take seconds. */
export function askGeometer<Answer>(
  ask: (geometer: Remote<Geometer>) => Promise<Answer>,
): Promise<Answer> {
  connection ??= connect();
  const { geometer, waiting } = connection;
  return new Promise((resolve, reject) => {
    waiting.add(reject);
    void ask(geometer)
      .then(resolve, reject)
      .finally(() => waiting.delete(reject));
  });
}
