import { expect, test } from 'vitest';
import { InputError } from '../data/input-error.ts';
import { createTaskRunner } from './task-runner.ts';

/** Workers whose tasks end when the test says so. */
function rig(most) {
  const workers = [];
  const runner = createTaskRunner((events) => {
    const worker = { events, stopped: false, finish: undefined };
    workers.push(worker);
    return {
      perform: () => new Promise((resolve) => Object.assign(worker, { finish: resolve })),
      stop: () => Object.assign(worker, { stopped: true }),
    };
  }, most);
  return { workers, runner, run: (hooks) => runner.run('chain', undefined, hooks) };
}
const settle = () => new Promise((resolve) => setTimeout(resolve));

test('tasks wait their turn, report progress, and reuse a worker even after bad input', async () => {
  const { workers, runner, run } = rig(1);
  const shares = [];
  const [first, second] = [run({ onProgress: (share) => shares.push(share) }), run()];
  workers[0].events.onMessage({ fraction: 0.5 });
  workers[0].finish({ badInput: 'No.' });
  await expect(first).rejects.toThrow(InputError);
  await settle();
  workers[0].finish({ value: 7 });
  expect([await second, shares, workers.length]).toEqual([7, [0.5], 1]);
  runner.close();
  expect(workers[0].stopped).toBe(true);
});

test('cancelling ends the worker, a death is reported, and the next task gets a new one', async () => {
  const { workers, run } = rig(1);
  const cancel = new AbortController();
  const cancelled = Promise.allSettled([run(cancel), run(cancel)]);
  const third = run();
  cancel.abort();
  expect((await cancelled).map(({ status }) => status)).toEqual(['rejected', 'rejected']);
  await settle();
  workers[1].events.onDeath();
  await expect(third).rejects.toThrow(/stopped/);
  expect(workers.map(({ stopped }) => stopped)).toEqual([true, true]);
});
