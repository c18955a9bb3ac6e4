import { describe, expect, test } from 'vitest';
import { createRandom } from '../../numerics/random.ts';
import { deviationOf, meanOf } from '../../numerics/statistics.ts';
import { tabulate } from '../../numerics/vector.ts';
import { blobs, engineOn, exampleModel, fitted, simulate } from '../../testing/mixtures.ts';
import { ShardWorker } from '../parallel/shard-worker.ts';

/** Clusters that lie far apart have a binomial share, and the means of their own rows. */
function expectExact({ clusters }, { rows, labels }, slack) {
  for (const { share, means, jaccard } of clusters) {
    const own = [0, 1]
      .map((g) => rows.filter((_, i) => labels[i] === g))
      .find((members) => Math.abs(members[0][1] - means[1].estimate) < 10);
    const p = own.length / rows.length;
    const exact = [
      [share, p, Math.sqrt((p * (1 - p)) / rows.length)],
      ...means.map((mean, j) => {
        const values = own.map((row) => row[j]).filter(Number.isFinite);
        return [mean, meanOf(values), deviationOf(values) / Math.sqrt(values.length)];
      }),
    ];
    for (const [found, centre, error] of exact) {
      expect(Math.abs(found.estimate - centre) / error).toBeLessThan(slack);
      expect(Math.abs(found.standardError / error - 1)).toBeLessThan(slack / 2);
      expect(Math.abs((centre - found.lower) / error - 1.96)).toBeLessThan(2 * slack);
      expect(Math.abs((found.upper - centre) / error - 1.96)).toBeLessThan(2 * slack);
    }
    expect(jaccard).toBeGreaterThan(0.99);
  }
}

// With B resamples, a standard error is off by 1/√(2B) and an end by 2.7/√B errors. Each slack allows three times that.
describe('clusters that lie far apart, and level in the column that numbers them', () => {
  const data = blobs([
    [120, 0, 0],
    [280, 0, 30],
  ]);

  test('have the exact intervals', async () => {
    const { engine, model } = await fitted(data.rows);
    const found = await engine.intervals({ model, options: {}, resamples: 400 });
    expect(found).toMatchObject({ resamples: 400, warnings: [] });
    expectExact(found, data, 0.22);
  });

  test('with missing cells', async () => {
    const rows = data.rows.map((row, i) => (i % 3 === 1 ? [NaN, row[1]] : row));
    const { engine, model } = await fitted(rows, { missing: 'use', structure: 'VVI' });
    expectExact(
      await engine.intervals({ model, options: {}, resamples: 100 }),
      { ...data, rows },
      0.43,
    );
  });

  test('by the automatic method @slow', async () => {
    const engine = await engineOn(data.rows);
    const { model, found } = (await engine.cluster({})).best;
    const request = { model, groups: found.groups, options: {}, automatic: {}, resamples: 60 };
    expectExact(await engine.intervals(request), data, 0.55);
  });

  test('under common factors, in the columns and not the factors @slow', async () => {
    const wide = blobs([
      [120, 0, 0, 5, 0],
      [280, 0, 30, 25, -20],
    ]);
    const { engine, model } = await fitted(wide.rows, { family: 'common-factor-t', factors: [1] });
    const { clusters } = await engine.intervals({ model, options: {}, resamples: 40 });
    const large = clusters.find(({ share }) => share.estimate > 0.5);
    for (const [j, truth] of [0, 30, 25, -20].entries()) {
      const { lower, upper } = large.means[j];
      expect(Math.max(Math.abs(lower - truth), Math.abs(upper - truth))).toBeLessThan(0.35);
    }
  });

  test('on more rows than a resample has @slow', async () => {
    const large = blobs([
      [12_000, 0, 0],
      [28_000, 0, 30],
    ]);
    const { engine, model } = await fitted(large.rows);
    expectExact(await engine.intervals({ model, options: {}, resamples: 60 }), large, 0.55);
  });
});

test('any number of workers gives the same intervals', async () => {
  const { rows } = blobs([
    [40, 0],
    [60, 4],
  ]);
  const on = async (workers) => {
    const { engine, model } = await fitted(
      rows,
      {},
      tabulate(workers, () => new ShardWorker()),
    );
    return engine.intervals({ model, options: {}, resamples: 40 });
  };
  expect(await on(3)).toEqual(await on(1));
});

test('it warns of clusters that do not come back, and of means that do not exist', async () => {
  const cut = await fitted(blobs([[200, 0, 0]]).rows);
  const { warnings } = await cut.engine.intervals({ model: cut.model, options: {}, resamples: 40 });
  expect(warnings.join()).toMatch(/often do not find cluster/);

  const random = createRandom(1);
  const rows = tabulate(200, () => [random.normal() / random.normal()]);
  const { engine, model } = await fitted(rows, { family: 't', components: 1, nu: 1 });
  const found = await engine.intervals({ model, options: { nu: 1 }, resamples: 40 });
  expect(found.clusters[0].means).toBeUndefined();
  expect(found.warnings.join()).toMatch(/means of cluster 1 have no interval/);
});

test('overlapping clusters’ intervals cover the truth @slow', async () => {
  const truth = exampleModel('normal', 2, 3);
  const covered = [];
  for (let seed = 1; seed <= 16; seed++) {
    const { engine, model } = await fitted(simulate(truth, 150, seed).rows);
    const { clusters } = await engine.intervals({ model, options: { seed }, resamples: 60 });
    const holds = ({ lower, upper }, value) => Number(lower <= value && value <= upper);
    covered.push(holds(clusters[0].share, truth.components[0].weight));
    for (const [g, { location }] of truth.components.entries())
      covered.push(...location.map((value, j) => holds(clusters[g].means[j], value)));
  }
  // The percentiles of 60 resamples cover 0.95 × 59/61 = 0.92, and 80 intervals have a binomial error of 0.03.
  expect(meanOf(covered)).toBeGreaterThan(0.83);
});
