import { expect, test } from 'vitest';
import { axisLayout, ticksOf } from './axis.ts';

const arcsinh = { kind: 'arcsinh', cofactor: 150 } as const;
const at = (value: number) => Math.asinh(value / 150);

test('an arcsinh axis has powers of ten on both sides of zero, at their transformed places', () => {
  const { ticktext, tickvals } = ticksOf(arcsinh, [at(-2000), at(262144)]);
  expect(ticktext).toEqual(['−10³', '0', '10³', '10⁴', '10⁵']);
  expect(tickvals).toEqual([-1e3, 0, 1e3, 1e4, 1e5].map(at));
});

test('a logicle axis has zero at W / M', () => {
  const { ticktext, tickvals = [] } = ticksOf(
    { kind: 'logicle', T: 1e5, W: 1, M: 4, A: 0 },
    [0, 1.01],
  );
  expect(ticktext).toEqual(['−10³', '0', '10³', '10⁴', '10⁵']);
  expect([tickvals[1], tickvals[4]]).toEqual([0.25, expect.closeTo(1, 9)]);
});

test.each([
  [0.005, 200, ['10⁻²', '0.1', '1', '10', '10²']],
  [15, 600, ['20', '50', '100', '200', '500']],
  [1190, 1610, ['1200', '1300', '1400', '1500', '1600']],
])('a log axis from %d to %d', (low, high, labels) => {
  expect(ticksOf({ kind: 'log' }, [Math.log(low), Math.log(high)]).ticktext).toEqual(labels);
});

test('a plain axis leaves its ticks to Plotly, and its title stays text', () => {
  expect(axisLayout({ title: '<b>', transform: { kind: 'none' } }, [0, 1])).toEqual({
    title: { text: '&#60;b&#62;' },
    range: [0, 1],
  });
});
