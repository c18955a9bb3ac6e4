import { expose, wrap } from 'comlink';
import { afterEach, expect, test, vi } from 'vitest';
import { InputError } from '../data/input-error.ts';
import { bytesIn, moved } from './buffers.ts';
import { createHost } from './host.ts';
import { createPool } from './pool.ts';

const forever = () => new Promise(() => {});

/** Real hosts behind real message ports, in this thread. */
function rig(mostTasks = 1) {
  const workers = [];
  const seen = { aborted: false, made: undefined };
  const jobs = {
    double: async () => (x, report) => {
      if (x < 0) throw new InputError('No.');
      report(0.5);
      return 2 * x;
    },
    stall: async () => forever,
    weigh: async () => (file) => file.size,
    make: async () => () => {
      seen.made = new Uint8Array([1, 2]);
      return moved({ deep: [seen.made, seen.made] });
    },
    unfetched: () => Promise.reject(new TypeError('Failed to fetch')),
    counter: async () => (count) => ({
      add: (step) => (count += step),
      stall: forever,
      watch({ signal, onProgress }) {
        signal.addEventListener('abort', () => Object.assign(seen, { aborted: true }));
        onProgress('begun');
        return forever();
      },
    }),
  };
  const pool = createPool(({ onMessage, onDeath }) => {
    const { port1, port2 } = new MessageChannel();
    const worker = { die: onDeath, stopped: false };
    workers.push(worker);
    expose(
      createHost(jobs, (message) => port1.postMessage(message)),
      port1,
    );
    port2.addEventListener('message', ({ data }) => onMessage(data));
    for (const port of [port1, port2]) port.unref();
    return { host: wrap(port2), stop: () => Object.assign(worker, { stopped: true }) };
  }, mostTasks);
  return { pool, workers, seen, stopped: () => workers.map(({ stopped }) => stopped) };
}

afterEach(() => vi.useRealTimers());

test('tasks wait their turn, report progress, and reuse a worker even after bad input', async () => {
  const { pool, stopped } = rig();
  const shares = [];
  const first = pool.run('double', -1);
  const second = pool.run('double', 4, { onProgress: (share) => shares.push(share) });
  await expect(first).rejects.toThrow(InputError);
  expect([await second, shares, stopped()]).toEqual([8, [0.5], [false]]);
  pool.close();
  expect(stopped()).toEqual([true]);
});

test('cancelling ends the worker, a death is reported, and the next task gets a new one', async () => {
  const { pool, workers, stopped } = rig();
  const cancel = new AbortController();
  const cancelled = Promise.allSettled([0, 1].map(() => pool.run('stall', 0, cancel)));
  const third = pool.run('stall');
  cancel.abort();
  expect((await cancelled).map(({ status }) => status)).toEqual(['rejected', 'rejected']);
  await vi.waitFor(() => workers[1].die());
  await expect(third).rejects.toThrow(/stopped/);
  await expect(pool.run('unfetched')).rejects.toThrow(/stopped/);
  expect(await pool.run('double', 1)).toBe(2);
  workers[3].die();
  expect(await pool.run('double', 2)).toBe(4);
  pool.close();
  expect(stopped()).toEqual([true, true, true, true, true]);
});

test('short jobs and services do not wait for a full queue', async () => {
  const { pool, workers } = rig(2);
  for (let i = 0; i < 5; i++) void pool.run('stall');
  expect(workers).toHaveLength(2);
  expect(await pool.runNow('double', 3)).toBe(6);
  expect(await pool.open('counter', 10).remote.add(1)).toBe(11);
  expect(workers).toHaveLength(3);
});

test('an idle worker ends, soon if it held a large file, and no service inherits that one', async () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  const { pool, stopped } = rig();
  const file = new Blob([new Uint8Array(3e6)]);
  expect([await pool.run('weigh', file), await pool.run('weigh', file)]).toEqual([3e6, 3e6]);
  pool.open('counter', 0);
  vi.advanceTimersByTime(300);
  await pool.run('double', 1);
  vi.advanceTimersByTime(10_000);
  expect(stopped()).toEqual([true, false, false]);
  vi.advanceTimersByTime(11_000);
  expect(stopped()).toEqual([true, false, true]);
});

test('a service keeps its state through an aborted call, and fails every call once ended', async () => {
  const { pool, seen, stopped } = rig();
  const counter = pool.open('counter', 1);
  const remote = await counter.remote;
  expect(await Promise.all([remote.add(2), remote.add(3)])).toEqual([3, 6]);
  const cancel = new AbortController();
  const hooks = { signal: cancel.signal, onProgress: (word) => cancel.abort(new Error(word)) };
  await expect(counter.send('follow', 'watch', [], hooks)).rejects.toThrow('begun');
  const unsent = counter.send('ask', 'add', [100], { after: forever() });
  expect([await remote.add(1), seen.aborted]).toEqual([7, true]);

  const calls = Promise.allSettled([remote.stall(), unsent]);
  void counter.end('Closed.');
  void counter.end();
  expect((await calls).map(({ reason }) => reason.message)).toEqual(['Closed.', 'Closed.']);
  await expect(remote.add(1)).rejects.toThrow('Closed.');
  expect(stopped()).toEqual([true]);
});

test('marked buffers are moved, and each is weighed once', async () => {
  const { pool, seen } = rig();
  const made = await pool.run('make');
  expect([[...made.deep[1]], seen.made.length, bytesIn(made)]).toEqual([[1, 2], 0, 2]);
  pool.close();
});
