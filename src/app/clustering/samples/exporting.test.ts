import { expect, onTestFinished, test, vi } from 'vitest';
import { shellScript } from '../../export/script.ts';
import { NEW_RUN, useRun } from '../state/run.ts';
import { fitRequest, useSettings } from '../state/settings.ts';
import { studyWords } from './command-line.ts';
import { awaitedCounts } from './use-counts.tsx';

const file = { path: 'a.csv', name: 'a' };
const study = { files: [file], events: 100, leftOut: [], renamed: [], notes: [] };

test.each([
  [{ renamed: [{ sample: 'a', name: 'b' }] }, /new names of samples/],
  [{ files: [{ ...file, matches: [{ channel: 'x', column: 'y' }] }] }, /matched by hand/],
  [{ calibration: { zeta: 0.2, maxClusters: 10 } }, /skewmix calibrate/],
])('a comment in the script names what it cannot repeat (%#)', (change, words) => {
  const comments = (of) =>
    shellScript({ line: '', files: {}, note: studyWords(of).note })
      .match(/^# .*/gm)
      .join();
  expect(comments({ ...study, ...change })).toMatch(words);
  expect(comments(study)).not.toMatch(/differ/);
});

test('an export waits for the fit without a timer, and ends when that fails', async () => {
  useRun.setState({ ...NEW_RUN, request: fitRequest(useSettings.getState()) }, true);
  const timers = vi.spyOn(globalThis, 'setTimeout');
  onTestFinished(() => {
    timers.mockRestore();
    useRun.setState(NEW_RUN, true);
  });
  const ended = vi.fn();
  const waiting = awaitedCounts().catch(ended);
  useRun.setState({ fraction: 0.5 });
  await new Promise(setImmediate);
  expect(ended).not.toHaveBeenCalled();
  useRun.setState({ status: 'failed' });
  await waiting;
  expect(ended.mock.calls[0][0].message).toMatch(/not counted/);
  expect(timers).not.toHaveBeenCalled();
});
