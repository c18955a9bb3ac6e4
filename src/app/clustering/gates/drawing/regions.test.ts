import { expect, test } from 'vitest';
import type { Dimension } from '../../../../cytometry/gates/dimension.ts';
import type { Gate } from '../../../../cytometry/gates/gates.ts';
import type { Vertex } from '../../../../cytometry/gates/polygon.ts';
import { faultOf, type Shape } from '../../../../cytometry/gates/shapes.ts';
import { createRandom } from '../../../../numerics/random.ts';
import { gripsOf } from '../../../plot/regions/grips.ts';
import { type Frame, type Region, shifted } from '../../../plot/regions/region.ts';
import { combination } from '../combine.ts';
import { shareIn, shareText } from '../counts/shares.ts';
import { placedOn, withRegion } from './regions.ts';

const [a, b, c] = ['a', 'b', 'c'].map(
  (column): Dimension => ({ column, transform: { kind: 'none' } }),
);
const frame: Frame = {
  ranges: [
    [-10, 10],
    [-100, 100],
  ],
  scale: [30, 2],
};
const box: Shape = { kind: 'box', dimensions: [a, b], sides: [{ min: 0.1, max: 3 }, { min: 0.7 }] };
const ellipse: Shape = {
  kind: 'ellipse',
  dimensions: [a, b],
  centre: [1, 5],
  covariance: [
    [2, 9],
    [9, 300],
  ],
  distanceSquare: 2.5,
};
const quadrant: Shape = {
  kind: 'quadrant',
  group: 1,
  dimensions: [a, b],
  dividers: [[-2, 4], [0]],
  part: [1, 0],
};
const triangle: Vertex[] = [
  [0, 0],
  [2, 2],
  [0, 2],
];

const regionOf = (shape: Shape, plane = [a, b]) =>
  placedOn(shape, plane, frame.ranges)?.region as Region;

function dragged(shape: Shape, name: string, to: Vertex, plane = [a, b]): Shape {
  const grip = gripsOf(regionOf(shape, plane), frame).find((one) => one.name === name);
  if (!grip) throw new Error(`There is no grip "${name}".`);
  return withRegion(shape, plane, grip.moveTo(to));
}

/** (p − centre)ᵀ covariance⁻¹ (p − centre) / distanceSquare, which is 1 on the ellipse. */
function level(shape: Shape, [x, y]: Vertex): number {
  if (shape.kind !== 'ellipse') return Number.NaN;
  const [[p, q], [, r]] = shape.covariance;
  const [u, v] = [x - shape.centre[0], y - shape.centre[1]];
  return (r * u * u - 2 * q * u * v + p * v * v) / (p * r - q * q) / shape.distanceSquare;
}

test('a straight side bends with the transform, and turns with the axes', () => {
  const shape: Shape = {
    kind: 'outline',
    x: { column: 'a', kind: 'log' },
    y: { column: 'b', kind: 'none' },
    points: triangle,
  };
  const { outline = [], region } = placedOn(shape, [b, a], frame.ranges) ?? {};
  const diagonal = outline.filter(([across, up]) => across < 2 && up > 1);
  expect(diagonal.length).toBeGreaterThan(50);
  for (const [across, up] of diagonal) expect(up).toBeCloseTo(Math.exp(across), 10);
  expect(region).toBeUndefined();
  expect(placedOn(shape, [a, c], frame.ranges)).toBeUndefined();
});

test('a side moves alone, opens on the edge of the plot, and is found on turned axes', () => {
  expect(dragged(box, 'Right side', [5, 40])).toEqual({
    ...box,
    sides: [{ min: 0.1, max: 5 }, { min: 0.7 }],
  });
  expect(dragged(box, 'Left side', [-10, 0])).toEqual({
    ...box,
    sides: [{ max: 3 }, { min: 0.7 }],
  });
  expect(dragged(box, 'Right side', [8, 0], [b, a])).toEqual({
    ...box,
    sides: [
      { min: 0.1, max: 3 },
      { min: 0.7, max: 8 },
    ],
  });
});

test('a part among several dividers moves only those that bound it', () => {
  expect(dragged(quadrant, 'Top right corner', [6, 20])).toEqual({
    ...quadrant,
    dividers: [[-2, 6], [20]],
  });
});

test('an ellipse is drawn on its level, and passes through a dragged end', () => {
  for (const point of placedOn(ellipse, [a, b], frame.ranges)?.outline ?? [])
    expect(level(ellipse, point)).toBeCloseTo(1, 9);
  expect(level(dragged(ellipse, 'One end of the long axis', [4, 60]), [4, 60])).toBeCloseTo(1, 9);
  const [{ at }] = gripsOf(regionOf(ellipse), frame);
  const moved = withRegion(ellipse, [a, b], shifted(regionOf(ellipse), [2, -7]));
  expect(level(moved, [at[0] + 2, at[1] - 7])).toBeCloseTo(1, 9);
});

test('no run of drags leaves a gate that cannot be stored', () => {
  const random = createRandom(3);
  const within = (reach: number) => Math.max(-reach, Math.min(reach, reach * random.normal()));
  for (let shape of [
    box,
    ellipse,
    quadrant,
    { kind: 'polygon', dimensions: [a, b], points: triangle } as Shape,
  ]) {
    for (let step = 0; step < 300; step++) {
      const grips = gripsOf(regionOf(shape), frame);
      const grip = grips[(7 * step) % grips.length];
      shape = withRegion(shape, [a, b], grip.moveTo([within(10), within(100)]));
      expect(faultOf(shape)).toBeUndefined();
      expect(JSON.stringify(shape)).not.toContain('null');
    }
  }
});

const gates: Gate[] = [
  { ...box, id: 1, name: 'T' },
  { ...box, id: 2, name: 'CD4', parent: 1 },
  { ...box, id: 3, name: 'CD8', parent: 1 },
];

test('a Boolean gate goes inside the gate that lies around all its operands', () => {
  expect(combination(gates, 'or', [{ gate: 2 }, { gate: 3 }], 4)).toMatchObject({
    name: 'CD4 or CD8',
    parent: 1,
  });
  expect(combination(gates, 'or', [{ gate: 1 }, { gate: 3 }], 4).parent).toBeUndefined();
  expect(combination(gates, 'and', [{ gate: 2, complement: true }], 4)).toMatchObject({
    operator: 'not',
    operands: [{ gate: 2 }],
    parent: 1,
  });
});

test('a share leaves out the samples that lack the gate, and an estimate is marked', () => {
  const sample = (...counts: number[]) => ({
    name: '',
    rows: 5000,
    counts: new Map(counts.map((n, k) => [k + 1, n])),
    faults: new Map(),
  });
  expect(shareText(shareIn([sample(4000, 1234), sample(900)], gates[1]))).toMatch(
    /^1,234 · 30.[89]%$/,
  );
  expect(shareText(shareIn([{ ...sample(2468, 1234), estimated: true }], gates[1]))).toBe(
    '≈ 1,200 · 50.0%',
  );
  expect(shareText(shareIn([sample(900)], gates[1]))).toBe('Absent');
});
