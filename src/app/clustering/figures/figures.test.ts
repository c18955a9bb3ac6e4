import { describe, expect, test } from 'vitest';
import { drawComponent } from '../../../mixture/summary.ts';
import type { MixtureModel } from '../../../mixture/types.ts';
import { createRandom } from '../../../numerics/random.ts';
import type { Range, Trace } from '../../plot/figure.ts';
import { themeFrom } from '../../plot/theme.ts';
import { binsOf } from './bins.ts';
import { histogramFigure } from './histogram.ts';
import { spreadApart } from './numbers.ts';
import { pairsFigure } from './pairs.ts';
import { quantileFigure } from './quantiles.ts';
import { classifyRows, sampleRows } from './sample.ts';
import { scatterFigure } from './scatter.ts';
import type { Scene } from './scene.ts';
import { axisRange, spreadOf } from './spread.ts';
import { traceFigure } from './trace.ts';

const theme = themeFrom((name) => name);
const names = ['<b>a</b>', '%{y}', 'c'];
const scale = names.map((_, i) => names.map((_, j) => Number(i === j)));
const model: MixtureModel = {
  family: 'skew-normal',
  structure: 'VVV',
  columns: names,
  components: [
    { weight: 0.75, location: [0, 0, 0], scale, skewness: [2, 0, 1] },
    { weight: 0.25, location: [20, 10, 0], scale, skewness: [0, -2, 0] },
  ],
};
const random = createRandom(5);
const rows = Array.from({ length: 400 }, (_, row) => drawComponent(model, +(row >= 300), random));
const dataset = { names, columns: names.map((_, j) => Float64Array.from(rows, (row) => row[j])) };
const sample = classifyRows(dataset, sampleRows(400, 400), model);
const scene: Scene = { dataset, sample, model, contours: true, wholeRange: false, theme };

function area(trace: Trace): number {
  const [x, y] = [trace.x, trace.y] as number[][];
  return x.slice(1).reduce((sum, right, i) => sum + ((right - x[i]) * (y[i] + y[i + 1])) / 2, 0);
}

describe('scatter plot', () => {
  const { data, layout, clouds = [] } = scatterFigure(scene, [0, 1]);

  test('gives each cluster its points, two contours and its number', () => {
    const groups = clouds[0].groups.map(({ colour, x }) => `${colour} ${x.length}`);
    expect(groups).toEqual(['--cluster-1 300', '--cluster-2 100', '--unassigned 0']);
    expect(data.flatMap(({ line }) => line?.color ?? [])).toEqual(
      [1, 1, 2, 2].map((cluster) => `--cluster-${cluster}`),
    );
    expect(layout.annotations?.map(({ text }) => text)).toEqual(['1', '2']);
    expect(layout.annotations?.[1].x).toBeCloseTo(20, 0);
  });

  test('passes no column name to Plotly unescaped', () => {
    expect(JSON.stringify([layout.xaxis, layout.yaxis])).not.toMatch(/<b>|%\{/);
    expect(String(data.at(-1)?.hovertemplate).match(/%\{y\}|<b>/g)).toEqual(['<b>', '%{y}']);
  });

  test('fades the clusters that are not in focus', () => {
    const [first, second] = scatterFigure({ ...scene, focus: 2 }, [0, 1]).clouds?.[0].groups ?? [];
    expect(first.opacity).toBeLessThan(second.opacity / 2);
  });
});

test('a number moves only if it would cover another', () => {
  const range: Range = [0, 100];
  const [first, second, third] = spreadApart(
    [
      [50, 50],
      [50, 50],
      [90, 10],
    ],
    [range, range],
    0.05,
  );
  expect([...first, ...third]).toEqual([50, 50, 90, 10]);
  expect(Math.hypot(second[0] - 50, second[1] - 50)).toBeCloseTo(5, 0);
});

test('a histogram has area 1, and each curve that of its weight', () => {
  const areas = histogramFigure(scene, 0).data.map(area);
  expect(areas).toEqual([1, 0.75, 0.25, 1].map((value) => expect.closeTo(value, 2)));
});

test('the pairs overview has a cloud for each pair, on axes of its own', () => {
  const { clouds = [], layout } = pairsFigure(scene, [0, 1, 2]);
  expect(clouds.map(({ axes }) => axes)).toEqual(['2', '4', '5']);
  expect(layout.xaxis5?.range).toEqual(axisRange(dataset.columns[1], false));
  expect(layout.yaxis5?.range).toEqual(axisRange(dataset.columns[2], false));
});

test('a Q-Q plot shows distances inside a closed envelope', () => {
  const plot = {
    rows: 2,
    law: '',
    expected: [1, 4],
    observed: [4, 9],
    lower: [0, 1],
    upper: [9, 16],
  };
  const [envelope, , points] = quantileFigure(plot, 3, theme).data;
  expect(envelope).toMatchObject({ x: [1, 2, 2, 1], y: [0, 1, 4, 3] });
  expect(points).toMatchObject({ x: [1, 2], y: [2, 3], marker: { color: '--cluster-3' } });
});

test('a trace shows only the gains that a log scale can', () => {
  const [level, gains] = traceFigure([-10, -4, -3, -3], theme).data;
  expect(level.y).toEqual([-10, -4, -3, -3]);
  expect(gains.y).toEqual([null, 6, 1, null]);
});

describe('axes and bins', () => {
  test('a gross outlier is counted, and framed only on request', () => {
    const values = Float64Array.from([...dataset.columns[2], 1e6, Number.NaN]);
    expect(spreadOf(values).farValues).toBe(1);
    expect(axisRange(values, false)[1]).toBeLessThan(10);
    expect(axisRange(values, true)[1]).toBeGreaterThan(1e6);
  });

  test('constant and empty columns still have a range', () => {
    expect(spreadOf(Float64Array.of(3, 3)).near).toEqual([2, 4]);
    expect(spreadOf(Float64Array.of(Number.NaN)).near).toEqual([0, 1]);
  });

  test('small whole numbers get a bin each', () => {
    expect(binsOf(Float64Array.of(1, 2, 2, 3))).toEqual({
      edges: [0.5, 1.5, 2.5, 3.5],
      densities: [0.25, 0.5, 0.25],
    });
  });
});
