import { test } from 'vitest';
import { expectClose } from '../../testing/mixtures.ts';
import { sum } from '../vector.ts';
import { gaussLegendre } from './quadrature.ts';

test.each([1, 5, 40])('%i nodes integrate every power below twice that exactly', (count) => {
  const nodes = gaussLegendre(count);
  for (let k = 0; k < 2 * count; k++)
    expectClose(sum(nodes.map(({ at, weight }) => weight * at ** k)), 1 / (k + 1), 1e-14);
});
