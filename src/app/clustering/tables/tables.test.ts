import { expect, test } from 'vitest';
import { expectWithin } from '../../../testing/close.ts';
import { completedCsv, expectedOf } from './completed.ts';
import { columnCovariance, correlations, rowCovariance, unvec } from './matrices.ts';

test('row and column covariances are v·AA′ + tr(Ψ)·Σ and v·A′A + tr(Σ)·Ψ', () => {
  const grid = { rows: ['a', 'b'], columns: ['x', 'y', 'z'] };
  // biome-ignore format: matrices
  const [sigma, psi] = [[[2, 1], [1, 3]], [[1, 0.5, 0], [0.5, 2, 0], [0, 0, 4]]];
  const a = [1, 2, 0, -1, 3, 0];
  const v = 0.5;
  const covariance = a.map((_, k) =>
    a.map((_, l) => psi[k >> 1][l >> 1] * sigma[k % 2][l % 2] + v * a[k] * a[l]),
  );
  expect(unvec(a, grid).flat()).toEqual([1, 0, 3, 2, -1, 0]);
  // By hand: AA′ = [10 2; 2 5], A′A = [5 −2 3; −2 1 0; 3 0 9], tr Ψ = 7 and tr Σ = 5.
  expectWithin(rowCovariance(covariance, grid), [19, 8, 8, 23.5], 1e-12);
  expectWithin(
    columnCovariance(covariance, grid),
    [7.5, 1.5, 1.5, 1.5, 10.5, 0, 1.5, 0, 24.5],
    1e-12,
  );
  expectWithin(
    correlations(rowCovariance(covariance, grid))[0],
    [1, 8 / Math.sqrt(19 * 23.5)],
    1e-12,
  );
});

test('the completed table keeps exact values and fills the others', () => {
  const latent = [
    { name: 'shift', values: Float32Array.of(0.1, 0.2) },
    { name: 'x', values: Float32Array.of(1.2345679, 0.3) },
  ];
  const expected = expectedOf({ family: 'skew-normal', columns: ['x'] }, { latent });
  const dataset = {
    names: ['x'],
    columns: [Float64Array.of(1.23456789012, NaN)],
    axes: [{ title: 'x', transform: { kind: 'log' } }],
  };
  expect([...completedCsv({ rows: 2, columns: [] }, dataset, expected)].join('')).toBe(
    'row,log(x),filled,shift\n1,1.23456789012,0,0.1\n2,0.3,1,0.2\n',
  );
});
