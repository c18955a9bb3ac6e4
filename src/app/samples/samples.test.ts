import { expect, test } from 'vitest';
import { themeFrom } from '../plot/theme.ts';
import { traceFigure } from './figures/trace.ts';
import { pairAmong } from './state.ts';

test('a channel is not plotted against itself once there is another', () => {
  expect(pairAmong(4, [3, 1])).toEqual([3, 1]);
  expect(pairAmong(1, [3, 1])).toEqual([0, 0]);
  expect(pairAmong(2, [0, 0])).toEqual([0, 1]);
});

test('the longest chain that the page allows has a trace', () => {
  const values = new Array(200_000).fill(3);
  const calibration = { trace: { logLik: values, clusters: values }, options: { burnIn: 100_000 } };
  expect(traceFigure(calibration, themeFrom(String)).layout.yaxis2.range).toEqual([0, 3.5]);
});
