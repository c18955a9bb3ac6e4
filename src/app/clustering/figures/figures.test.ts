import { describe, expect, test } from 'vitest';
import { drawComponent } from '../../../mixture/model/moments.ts';
import type { MixtureModel } from '../../../mixture/model/parameters.ts';
import { createRandom } from '../../../numerics/random.ts';
import { binsOf } from '../../plot/density/bins.ts';
import { spreadOf } from '../../plot/density/spread.ts';
import type { Figure, Trace } from '../../plot/figure.ts';
import type { Range } from '../../plot/range.ts';
import { themeFrom } from '../../plot/theme.ts';
import { singleClusters } from '../populations/grouping.ts';
import { gridFor, multiplesFigure } from '../samples/multiples-figure.ts';
import { subsetsOf } from '../samples/shown/subsets.ts';
import { clusterContours } from '../shapes/contours.ts';
import { densityCurves } from '../shapes/curves.ts';
import { likeliestComponents } from '../shapes/likeliest.ts';
import { axisRange, farMarks } from './framing.ts';
import { histogramFigure } from './histogram.ts';
import { spreadApart } from './numbers.ts';
import { pairsFigure } from './pairs.ts';
import { quantileFigure } from './quantiles.ts';
import { sampleByCluster } from './sample.ts';
import { SCATTER_CONTOURS, scatterFigure } from './scatter.ts';
import type { Scene } from './scene.ts';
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
const axes = names.map((title) => ({ title, transform: { kind: 'none' as const } }));
const dataset = {
  names,
  axes,
  columns: names.map((_, j) => Float64Array.from(rows, (row) => row[j])),
};
const sample = sampleByCluster([...rows.keys()], likeliestComponents(model, rows), 2);
const scene: Scene = {
  dataset,
  dense: false,
  sample,
  clusters: singleClusters(model),
  shapes: {
    contours: (components, pair) => clusterContours(model, components, pair, [0.5, 0.9], 40),
    arrows: () => [],
    curves: (column) => densityCurves(model, column),
  },
  contours: SCATTER_CONTOURS,
  shading: 'cluster',
  wholeRange: false,
  theme,
};

const assignments = {
  cluster: new Uint16Array(400).fill(1),
  uncertainty: new Float32Array(400),
  partial: new Uint8Array(400),
  outlierScore: Float32Array.from(
    rows.keys(),
    (row) => [0.96, 0.995, 0.9999, Number.NaN][row] ?? 0.5,
  ),
  sizes: [400, 0],
};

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
    expect(String(data.at(-1)?.hovertemplate).match(/%\{y\}|<b>/g)).toBeNull();
  });

  test('leaves colour to the selected rows', () => {
    const selected = new Uint8Array(400).fill(1, 290, 320);
    const groups = scatterFigure({ ...scene, selected }, [0, 1]).clouds?.[0].groups ?? [];
    expect(groups.slice(0, 3).map(({ colour, x }) => `${colour} ${x.length}`)).toEqual([
      '--line-strong 370',
      '--cluster-2 20',
      '--cluster-1 10',
    ]);
  });

  test('hands all rows of a dense scene to a raster, with a rare cluster on top', () => {
    const dense = { ...scene, dense: true, assignments: { ...assignments, sizes: [398, 2] } };
    const { clouds, rasters = [] } = scatterFigure(dense, [0, 1]);
    expect(clouds).toEqual([]);
    expect(rasters[0].x).toBe(dataset.columns[0]);
    expect(rasters[0].colouring).toMatchObject({
      classes: [{}, { rank: 0, bold: false }, { rank: 0.995, bold: true }],
    });
  });

  test('fades the clusters that are not in focus', () => {
    const [first, second] = scatterFigure({ ...scene, focus: 2 }, [0, 1]).clouds?.[0].groups ?? [];
    expect(first.opacity).toBeLessThan(second.opacity / 2);
  });
});

test('a population has one curve, its own colour and its name as text', () => {
  const clusters = [{ number: 1, colour: 7, name: '<i>all</i>', components: [0, 1] }];
  const { data, layout } = histogramFigure({ ...scene, clusters, sample: [[], sample.flat()] }, 0);
  expect(area(data[1])).toBeCloseTo(1, 2);
  expect(data[1].line?.color).toBe('--cluster-7');
  expect(layout.annotations?.[0].text).toContain('&#60;i&#62;all');
});

test('shading sorts rows into bands', () => {
  const shaded: Scene = {
    ...scene,
    assignments,
    shading: 'outliers',
    sample: [[], [0, 1, 2, 3, 4], []],
  };
  const groups = scatterFigure(shaded, [0, 1]).clouds?.[0].groups ?? [];
  expect(groups.map(({ colour, x }) => `${colour} ${x.length}`)).toEqual([
    '--shade-0 2',
    '--shade-1 1',
    '--shade-2 1',
    '--shade-3 1',
  ]);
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
  const areas = histogramFigure(scene, 0).data.slice(0, 4).map(area);
  expect(areas).toEqual([1, 0.75, 0.25, 1].map((value) => expect.closeTo(value, 2)));
});

test('the pairs overview has a cloud for each pair, on axes of its own', () => {
  const { clouds = [], layout } = pairsFigure(scene, [0, 1, 2]);
  expect(clouds.map(({ axes }) => axes)).toEqual(['2', '4', '5']);
  expect(layout.xaxis5?.range).toEqual(axisRange(scene, 1));
  expect(layout.yaxis5?.range).toEqual(axisRange(scene, 2));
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
  /** The scene with further rows, all in a cluster of their own. */
  function withFar(far: number[]): Scene {
    const columns = dataset.columns.map((values, j) =>
      Float64Array.from([...values, ...values, ...far.map((value) => (j === 2 ? value : 0))]),
    );
    const third = { number: 3, colour: 3, name: '', components: [2] };
    return {
      ...scene,
      dataset: { names, axes, columns },
      clusters: [...scene.clusters, third],
      assignments,
      sample: [...sample, far.map((_, i) => 800 + i)],
    };
  }

  test('a gross outlier is marked at the edge, and framed only on request', () => {
    const stray = withFar([1e6]);
    const [, top] = axisRange(stray, 2);
    expect(top).toBeLessThan(10);
    expect(farMarks(stray, [0, 2])).toMatchObject({
      x: [0],
      y: [top],
      marker: { symbol: ['triangle-up'] },
    });
    expect(axisRange({ ...stray, wholeRange: true }, 2)[1]).toBeGreaterThan(1e6);
  });

  test('a distant rare cluster is framed unasked', () => {
    const rare = withFar([100, 101, 102, 103, 104]);
    expect(spreadOf(rare.dataset.columns[2]).farRows).toHaveLength(5);
    expect(axisRange(rare, 2)[1]).toBeGreaterThan(104);
    expect(farMarks(rare, [0, 2]).x).toEqual([]);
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

describe('part of a study', () => {
  const samples = [
    { name: '<b>first</b>', rows: 120 },
    { name: 'second', rows: 280 },
  ];
  const subsets = subsetsOf(samples, { renamed: [] });
  const shown = { ...scene, shown: subsets[0] };
  const dotsOf = ({ clouds = [] }: Figure, panel = 0) =>
    clouds[panel].groups.flatMap(({ x }) => x).sort((a, b) => a - b);
  const valuesOf = (from: number, to: number) => [...dataset.columns[0].slice(from, to).sort()];

  test('a scatter plot has its rows alone, under the axes and contours of all', () => {
    const [all, part] = [scene, shown].map((one) => scatterFigure(one, [0, 1]));
    expect(dotsOf(part)).toEqual(valuesOf(0, 120));
    expect(part.layout).toEqual(all.layout);
    expect(part.data.slice(0, 4)).toEqual(all.data.slice(0, 4));
    expect(part.data.at(-1)?.x).toHaveLength(120);
  });

  test('a raster is masked', () => {
    const [{ mask }] = scatterFigure({ ...shown, dense: true }, [0, 1]).rasters ?? [];
    expect([mask?.lastIndexOf(1), mask?.indexOf(0)]).toEqual([119, 120]);
  });

  test('its histogram has an area of 1, and a selection its own share of that', () => {
    const selected = new Uint8Array(400).fill(1, 90, 200);
    const [bars, part] = histogramFigure({ ...shown, selected }, 0).data;
    expect(area(bars)).toBeCloseTo(1, 9);
    expect(area(part)).toBeCloseTo(30 / 120, 9);
  });

  test('small multiples deal the rows out on equal axes, and keep names as text', () => {
    const multiples = subsets.map((subset) => ({ subset, note: '<i>' }));
    const figure = multiplesFigure(scene, [0, 1], multiples, gridFor(2, 800));
    expect([dotsOf(figure, 0), dotsOf(figure, 1)]).toEqual([valuesOf(0, 120), valuesOf(120, 400)]);
    expect(figure.layout.xaxis2?.range).toEqual(axisRange(scene, 0));
    expect(figure.layout.yaxis2?.range).toEqual(figure.layout.yaxis?.range);
    expect(JSON.stringify(figure.layout.annotations)).not.toMatch(/<[bi]>/);
  });

  test('a page has twelve panels, in fewer columns where it is narrow', () => {
    expect(gridFor(50, 860)).toMatchObject({ across: 4, down: 3 });
    expect(gridFor(50, 540)).toMatchObject({ across: 3, down: 4 });
    expect(gridFor(2, 860)).toMatchObject({ across: 2, down: 1 });
  });
});
