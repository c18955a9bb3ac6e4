import { expect, test } from 'vitest';
import { added, diagonalMatrix, timesTransposed } from '../../../numerics/matrix.ts';
import { createRandom } from '../../../numerics/random.ts';
import { tabulate } from '../../../numerics/vector.ts';
import { expectClose } from '../../../testing/mixtures.ts';
import { factorParameters, onFactors } from './restraints.ts';

test('a Σ that has two factors is found again', () => {
  const random = createRandom(1);
  const loadings = tabulate(10, () => tabulate(2, random.normal));
  const scale = added(
    timesTransposed(loadings, loadings),
    diagonalMatrix(tabulate(10, (j) => 0.5 + j / 10)),
  );
  const none = tabulate(10, () => 0);
  const restraint = onFactors(80, none, none);
  const last = tabulate(150, () => restraint(scale, 80)).at(-1);
  expectClose(last.flat(), scale.flat(), 1e-4);
  // 20 loadings and 10 noise variances, less one rotation.
  expect(factorParameters(80, 10)).toBe(29);
});
