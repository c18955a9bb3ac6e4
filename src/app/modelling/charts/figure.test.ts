import { expect, test } from 'vitest';
import { createRandom } from '../../../numerics/random.ts';
import { zoomFor } from '../../plot/key-zoom.ts';
import { themeFrom } from '../../plot/theme.ts';
import { reportHtml } from '../export/html-report.ts';
import { windowOf } from './axes.ts';
import { drawChart, withRowMarked } from './figure.ts';
import { bandOutline, levelOutline } from './outlines.ts';

const theme = themeFrom((token) => token);
const chartOf = (layers, x = {}) => ({
  kind: 'chart',
  x: { title: 'x', ...x },
  y: { title: 'y' },
  layers,
});

const random = createRandom(1);
const x = Array.from({ length: 100_000 }, (_, i) => i);
const y = x
  .map(() => random.uniform())
  .with(54_321, 9)
  .with(70_001, Number.NaN);

test('thinning keeps an outlier, says what it did, and gives way to a zoom', () => {
  const chart = chartOf([{ kind: 'points', x, y, source: x }]);
  const { figure, thinned } = drawChart(chart, theme);
  expect(figure.data[0].x.length).toBeLessThan(3000);
  expect(figure.data[0].customdata[figure.data[0].y.indexOf(9)]).toBe('54321');
  expect(thinned).toMatch(/of 100,000 points/);
  expect(drawChart(chart, theme, [1000, 1999]).figure.data[0].x).toEqual(x.slice(1000, 2000));
  expect(withRowMarked(figure, chart, theme, 77).data[1]).toMatchObject({ x: [77], y: [y[77]] });
});

test('a long line keeps its ends, its spike and its gap', () => {
  const [line] = drawChart(chartOf([{ kind: 'line', x, y }]), theme).figure.data;
  expect(line.x.length).toBeLessThan(4100);
  expect(line.x).toEqual(expect.arrayContaining([0, 54_321, 99_999]));
  expect(line.y[line.x.indexOf(70_001)]).toBeNull();
});

test('dates are drawn and read back in UTC', () => {
  const day = Date.UTC(2020, 1, 29);
  const chart = chartOf([{ kind: 'line', x: [day], y: [1] }], { scale: 'date' });
  expect(drawChart(chart, theme).figure.data[0].x).toEqual(['2020-02-29 00:00:00.000']);
  expect(windowOf(chart.x, ['2020-02-29', '2020-02-29 01:00:00.5'])).toEqual([
    day,
    day + 3_600_500,
  ]);
});

test('the keys zoom a date axis', () => {
  const layout = { xaxis: { type: 'date', range: ['2020-01-01', '2020-01-07'] } };
  expect(Object.values(zoomFor('+', layout, layout))).toEqual([
    '2020-01-02 00:00:00.000',
    '2020-01-06 00:00:00.000',
  ]);
});

test('a band is broken where an edge is unknown', () => {
  const band = { x: [0, 1, 2, 3], low: [0, 0, Number.NaN, 0], high: [1, 1, 1, 1] };
  expect(bandOutline(band, [0, 1, 2, 3]).x).toEqual([0, 1, 1, 0, Number.NaN, 3, 3, Number.NaN]);
});

test('the contour of a plane lies on its line', () => {
  const grid = [0, 1, 2, 3];
  const heights = grid.map((a) => grid.map((b) => a + 2 * b));
  const path = levelOutline({ x: grid, y: grid, heights }, 4.5);
  const levels = path.x.map((a, i) => a + 2 * path.y[i]).filter(Number.isFinite);
  expect(levels.length).toBeGreaterThan(5);
  for (const level of levels) expect(level).toBeCloseTo(4.5, 12);
});

test('series differ by more than colour', () => {
  const layers = ['points', 'line'].flatMap((kind) =>
    [1, 2, 3].map((colour) => ({ kind, colour, name: `${kind} ${colour}`, x: [0], y: [0] })),
  );
  const { key } = drawChart(chartOf(layers), theme);
  expect(new Set(key.map(({ symbol, dash }) => symbol ?? dash)).size).toBe(6);
});

test('a user’s text stays text in a chart and in the report', async () => {
  const text = '<b>x</b>';
  const chart = chartOf([{ kind: 'points', name: text, labels: [text], x: [0], y: [0] }], {
    title: text,
  });
  const { data, layout } = drawChart(chart, theme).figure;
  expect(JSON.stringify([data, layout])).not.toContain('<b>');
  const content = { kind: 'table', columns: [{ name: text }], rows: [{ cells: [text] }] };
  const figures = { logLik: 1, parameters: 1, aic: 1, bic: 1, facts: [], notes: [] };
  const report = {
    ...figures,
    title: text,
    detail: text,
    warnings: [text],
    sections: [{ tab: text, title: text, content }],
  };
  expect(
    await reportHtml({ name: text, report, command: { line: text, files: {} }, theme }),
  ).not.toContain('<b>');
});
