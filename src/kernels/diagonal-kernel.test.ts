import { expect, test } from 'vitest';
import { createRandom } from '../numerics/random.ts';
import { indexOfMax, sum, tabulate } from '../numerics/vector.ts';
import { expectClose } from '../testing/mixtures.ts';
import { DiagonalKernel, emptyTally } from './diagonal-kernel.ts';

// The sizes cross a panel of 16 cells, a band of 4 columns and a batch of 4,096 rows.
test.each([
  [1, 1, 10],
  [17, 5, 4200],
  [40, 8, 300],
])('a pass of %i cells over %i columns and %i rows is the plain E-step', (cells, p, count) => {
  const random = createRandom(cells);
  const draw = () => tabulate(p, () => Math.fround(random.normal()));
  const [rows, means] = [tabulate(count, draw), tabulate(cells, draw)];
  const variances = tabulate(p, () => 0.5 + random.uniform());
  const kernel = new DiagonalKernel(count, p);
  for (const [i, row] of rows.entries()) kernel.rows.set(row, i * kernel.width);
  const logWeights = tabulate(cells, () => random.normal());
  kernel.setCells(means, variances, logWeights);

  const logs = rows.map((row) =>
    means.map(
      (mean, g) => logWeights[g] - sum(row.map((y, j) => (y - mean[j]) ** 2 / (2 * variances[j]))),
    ),
  );
  const labels = logs.map(indexOfMax);
  const z = logs.map((own) => own.map((log) => Math.exp(log) / sum(own.map(Math.exp))));
  const mean = (term) => sum(rows.map((row, i) => term(z[i], row))) / count;

  const { sums, overlaps } = kernel.pass(count, true, emptyTally(cells, p));
  expect([...kernel.labels]).toEqual(labels);
  expectClose(
    [...kernel.logDensities],
    logs.map((own) => Math.max(...own)),
    1e-5,
  );
  for (const [g, { size, total, squares }] of sums.entries()) {
    // Shares below e⁻⁷ are dropped, which sets the tolerance.
    expectClose(
      [size, total[p - 1], squares[0], overlaps[g][0]].map((own) => own / count),
      [
        mean((share) => share[g]),
        mean((share, row) => share[g] * row[p - 1]),
        mean((share, row) => share[g] * row[0] ** 2),
        mean((share) => share[g] * share[0]),
      ],
      1e-3,
    );
  }

  const hard = kernel.pass(count, false, emptyTally(cells, p));
  expect(hard.sums.map(({ size }) => size)).toEqual(
    means.map((_, g) => labels.filter((label) => label === g).length),
  );
});
