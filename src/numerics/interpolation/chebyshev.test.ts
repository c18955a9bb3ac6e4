import { test } from 'vitest';
import { expectClose } from '../../testing/mixtures.ts';
import { chebyshevRule } from './chebyshev.ts';

test('recovers 2 + 4x³, which is 2·T₀ + 3·T₁ + T₃', () => {
  const { nodes, series, powers } = chebyshevRule(5);
  const values = nodes.map((x) => 2 + 4 * x ** 3);
  expectClose(series(values), [2, 3, 0, 1, 0], 1e-13);
  expectClose(powers(values), [2, 0, 0, 4, 0], 1e-13);
});
