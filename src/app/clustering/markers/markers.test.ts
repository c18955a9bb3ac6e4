import { expect, test } from 'vitest';
import type { PopulationStatistics } from '../../../cytometry/markers/populations.ts';
import { statisticsCsv } from '../../../cytometry/markers/statistics-csv.ts';
import { principalComponents } from '../../../data/statistics/principal-components.ts';
import { sum } from '../../../numerics/vector.ts';
import { themeFrom } from '../../plot/theme.ts';
import { selectionWithin } from './cluster-selection.ts';
import { arranged, type Order } from './heat-map/arrangement.ts';
import { heatMapFigure } from './heat-map/heat-map-figure.ts';
import { heatScale } from './heat-map/scaling.ts';
import { frequency } from './labels.ts';
import { overviewFigure } from './overview/overview-figure.ts';
import { overviewSample, weightedRows } from './overview/overview-sample.ts';
import { ridgeFigure } from './ridge-figure.ts';

const theme = themeFrom((name) => (name === '--surface' ? '#fff' : '#000000'));

const population = (number: number, name: string, count: number, median: number) => ({
  number,
  name,
  colour: number,
  count,
  profiles: [{ median: 100 * median, transformedMedian: median, histogram: [count, 0] }],
});

const statistics: PopulationStatistics = {
  markers: [
    {
      name: 'FL1',
      title: 'CD3 (FL1)',
      shortTitle: 'CD3',
      transform: { kind: 'arcsinh', cofactor: 150 },
      spread: { mean: 2, deviation: 2, range: [0, 4] },
      bins: { range: [0, 6], count: 2 },
    },
  ],
  populations: [population(1, '=<b>T', 999_999, 1), population(2, '', 1, 3)],
  selection: population(0, 'Selection', 0, NaN),
  parentRows: 1_000_000,
  totalRows: 10_000_000,
};

test('a frequency reads as none or all only if it is', () => {
  const shown = [0, 1, 1234, 5e6, 9_999_999, 1e7].map((count) => frequency(count, 1e7));
  expect(shown).toEqual(['0%', '0.0000100%', '0.0123%', '50.00%', '99.99999%', '100.00%']);
});

test('the CSV keeps small frequencies, and names as text', () => {
  expect([...statisticsCsv(statistics)].join('').split('\n')).toEqual([
    'cluster,name,count,percent_of_parent,percent_of_total,median CD3 (FL1)',
    "1,'=<b>T,999999,99.9999,9.99999,100",
    '2,,1,0.0001,0.00001,300',
    ',Selection,0,0,0,',
    '',
  ]);
});

test.each([
  ['range', [0.25, 0.75, 1]],
  ['clusters', [0, 1, 1]],
  ['standard', [0.4, 0.6, 1]],
  ['none', [0, 1, 1]],
] as const)('scaling by %s', (scaling, levels) => {
  const { level } = heatScale(statistics, scaling);
  expect([1, 3, 99].map((median) => level(median, 0))).toEqual(levels);
});

test('a single cluster is neither lowest nor highest', () => {
  const single = { ...statistics, populations: statistics.populations.slice(0, 1) };
  expect(heatScale(single, 'clusters').level(1, 0)).toBe(0.5);
});

test('the heat map shades each known median, and keeps names as text', () => {
  const { data, layout } = heatMapFigure(arranged(statistics, 'similarity'), theme, 'clusters');
  const shadesOfRow = (row: number) =>
    data.filter(({ y }) => (y as number[]).includes(row + 0.02)).map((one) => one.fillcolor);
  expect([0, 1, 2].map(shadesOfRow)).toEqual([['rgb(245,245,245)'], ['rgb(0,0,0)'], []]);
  expect(layout.yaxis?.ticktext).toEqual(['1 =&#60;b&#62;T', '2', 'Selection']);
});

test('rows follow the merge tree, and each keeps its own medians', () => {
  const populations = [0, 4, 1].map((median, k) => population(k + 1, '', 10, median));
  const three: PopulationStatistics = { ...statistics, populations, tree: [[0, 2], 1] };
  const rows = (order: Order) =>
    arranged(three, order).populations.map(({ number, profiles }) => [number, profiles[0].median]);
  expect(rows('similarity')).toEqual([
    [1, 0],
    [3, 100],
    [2, 400],
  ]);
  expect(rows('given').map(([number]) => number)).toEqual([1, 2, 3]);
});

test('a cluster of one row has as tall a histogram as a cluster of a million', () => {
  const { data } = ridgeFigure(statistics, 0, theme);
  const heights = data.slice(0, 3).map(({ y }, row) => Math.max(...(y as number[])) + row);
  expect(heights[1]).toBeCloseTo(heights[0]);
  expect(heights[0]).toBeGreaterThan(0.5);
  expect(heights[2]).toBe(0);
});

test('a selection counts rows in clusters, and is recognised as a whole cluster', () => {
  const groups = { cluster: Uint16Array.of(0, 1, 2, 2), sizes: [1, 2] };
  const within = (...mask: number[]) => selectionWithin(groups, Uint8Array.from(mask));
  expect(within(1, 0, 1, 1)).toMatchObject({ whole: 2, selected: { sizes: [2] } });
  expect(within(0, 1, 1, 0).whole).toBeUndefined();
});

test('the overview keeps a rare cluster whole and in view, at its true weight', () => {
  const cluster = new Uint16Array(100_000).fill(1).fill(2, 0, 5);
  const columns = [7, 11].map((period) =>
    Float64Array.from(cluster, (number, row) => (number === 2 ? 500 : row % period)),
  );
  const sample = overviewSample(columns, { cluster, sizes: [99_995, 5] }, 1000);
  expect(sample.rows[1]).toEqual([0, 1, 2, 3, 4]);
  expect(sample.rows[0]).toHaveLength(1000);
  const drawn = weightedRows(columns, sample);
  expect(sum(drawn.weights)).toBeCloseTo(100_000, 5);

  const components = principalComponents(drawn.columns, drawn.weights, false);
  const clusters = [1, 2].map((number) => ({ number, colour: number, name: '', components: [] }));
  const scene = { components, plotted: [0, 1], columns, clusters, rows: sample.rows };
  const { layout, clouds } = overviewFigure(scene, theme);
  expect(layout.xaxis?.range?.[1]).toBeGreaterThan(690);
  expect(clouds?.[0].groups.at(-1)?.x).toHaveLength(5);
});
