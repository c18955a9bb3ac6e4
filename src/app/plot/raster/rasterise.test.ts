import { expect, test } from 'vitest';
import { type Raster, rasterise, tally, type Viewport } from './rasterise.ts';

const viewport: Viewport = {
  width: 40,
  height: 20,
  ranges: [
    [0, 40],
    [0, 20],
  ],
};

function rasterOf(points: number[][], more: Partial<Raster> = {}): Raster {
  const [x, y] = [0, 1].map((axis) => Float64Array.from(points, (point) => point[axis]));
  return {
    x,
    y,
    colouring: { by: 'density', ramp: ['#000000', '#ff0000'] },
    pale: '#808080',
    ...more,
  };
}

function colourAt(raster: Raster, column: number, line: number) {
  const at = 4 * (line * 40 + column);
  return [...rasterise(raster, viewport).subarray(at, at + 3)];
}

const crowd = Array.from({ length: 1000 }, () => [10.5, 4.5]);

test('each row is counted once, on the edge if it lies beyond, unless it is missing or masked', () => {
  const points = [
    [10.5, 4.5],
    [1e300, 4.5],
    [-3, -3],
    [Number.NaN, 1],
    [1, Number.NaN],
    [5, 5],
  ];
  const { counts } = tally(rasterOf(points, { mask: Uint8Array.of(1, 1, 1, 1, 1, 0) }), viewport);
  const filled = [...counts].flatMap((count, pixel) =>
    count ? [[pixel % 40, Math.floor(pixel / 40), count]] : [],
  );
  expect(filled).toEqual([
    [10, 15, 1],
    [38, 15, 1],
    [1, 18, 1],
  ]);
});

test('a crowd is at the top of the ramp, and a lone row near its foot', () => {
  const raster = rasterOf([...crowd, [30.5, 10.5]]);
  expect(colourAt(raster, 10, 15)).toEqual([255, 0, 0]);
  expect(colourAt(raster, 30, 9)[0]).toBeLessThan(10);
});

test('one row of a higher rank, or one that is selected, shows through a thousand others', () => {
  const codes = new Uint16Array(1000).fill(1, 500, 501);
  const coloured = (rank: number): Partial<Raster> => ({
    colouring: {
      by: 'code',
      codes,
      classes: [
        { colour: '#0000ff', rank: 0 },
        { colour: '#00ff00', rank },
      ],
    },
  });
  expect(colourAt(rasterOf(crowd, coloured(0)), 10, 15)).toEqual([0, 0, 255]);
  expect(colourAt(rasterOf(crowd, coloured(1)), 10, 15)).toEqual([0, 255, 0]);
  const selected = Uint8Array.from(codes);
  expect(colourAt(rasterOf(crowd, { ...coloured(0), selected }), 10, 15)).toEqual([0, 255, 0]);
});

test('classes that overlap share the pixels by their sizes, though the file is sorted by class', () => {
  const points = Array.from({ length: 3200 }, (_, row) => [
    (row % 40) + 0.5,
    (Math.floor(row / 40) % 20) + 0.5,
  ]);
  const classes = [0, 1].map(() => ({ colour: '#000000', rank: 0 }));
  const codes = new Uint16Array(3200).fill(1, 2400);
  const { shown } = tally(
    rasterOf(points, { colouring: { by: 'code', codes, classes } }),
    viewport,
  );
  expect(shown.filter(Boolean).length / (38 * 18)).toBeCloseTo(0.25, 1);
});
