import { expect, test, vi } from 'vitest';
import { Bridge } from './bridge.ts';

const forever = () => new Promise(() => {});

test('calls in flight fail when the worker ends, and later ones never reach it', async () => {
  const [stop, late] = [vi.fn(), vi.fn(forever)];
  const bridge = new Bridge({}, stop);
  const calls = Promise.allSettled([bridge.ask(forever), bridge.ask(forever)]);
  bridge.end('Closed.');
  bridge.end();
  expect((await calls).map(({ reason }) => reason.message)).toEqual(['Closed.', 'Closed.']);
  await expect(bridge.ask(late)).rejects.toThrow('Closed.');
  expect([stop.mock.calls.length, late.mock.calls.length]).toEqual([1, 0]);
});

test('aborting fails one call, and ends the worker only if it was for that call alone', async () => {
  const bridge = new Bridge(7, () => {});
  const cancel = new AbortController();
  const call = bridge.ask(forever, cancel.signal);
  cancel.abort(new Error('Cancelled.'));
  await expect(call).rejects.toThrow('Cancelled.');
  expect(await bridge.ask(async (remote) => remote)).toBe(7);
  await expect(bridge.askOnce(forever, cancel.signal)).rejects.toThrow('Cancelled.');
  expect(bridge.alive).toBe(false);
});
