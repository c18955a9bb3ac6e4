import { expect, test } from 'vitest';
import { sum, tabulate } from '../../numerics/vector.ts';
import { blobs, engineOn, faithful, fitted } from '../../testing/mixtures.ts';
import { cutTree } from '../groups/cut.ts';
import { ShardWorker } from '../parallel/shard-worker.ts';

const mean = (values) => sum(values) / values.length;

// Hennig (2007) reads a mean Jaccard index above 0.85 as highly stable, and below 0.75 as doubtful.
test("Old Faithful's two clusters come back", async () => {
  const { engine, model } = await fitted(faithful());
  const { resamples, ari, jaccard } = await engine.stability({ model, options: {} });
  expect(ari).toHaveLength(resamples);
  expect(mean(ari)).toBeGreaterThan(0.95);
  expect(Math.min(...jaccard)).toBeGreaterThan(0.95);
});

test.each([
  ['VVV', 300],
  ['EEE', 300],
  ['VVV', 6000],
])('one blob cut in two by %s does not, on %i rows', async (structure, count) => {
  const { engine, model } = await fitted(blobs([[count, 0, 0]]).rows, { structure });
  const { ari, jaccard } = await engine.stability({ model, options: {} });
  expect(mean(ari)).toBeLessThan(0.6);
  expect(Math.min(...jaccard)).toBeLessThan(0.75);
});

test('populations are stable where their components are not', async () => {
  const { rows } = blobs([
    [200, 0, 0],
    [200, 12, 0],
  ]);
  const { engine, model } = await fitted(rows, { components: 4, structure: 'EII' });
  const groups = model.components.map(({ location }) => Number(location[0] > 6));
  expect((await engine.stability({ model, options: {}, groups })).jaccard).toEqual([1, 1]);
  expect(Math.min(...(await engine.stability({ model, options: {} })).jaccard)).toBeLessThan(0.75);
});

test('populations cut from a tree are unstable if the merging is', async () => {
  // One cluster, turned to each corner of an equilateral triangle: which two are nearest is a matter of chance.
  const { rows } = blobs([[60, 8, 0, 0]]);
  const turned = [0, 1, 2].flatMap((k) => rows.map((row) => [...row.slice(k), ...row.slice(0, k)]));
  const { engine, model } = await fitted(turned, { components: 3, structure: 'EII', starts: 2 });
  const groups = cutTree(await engine.mergeTree(model), 2);
  const { ari } = await engine.stability({ model, options: {}, groups });
  expect(mean(ari)).toBeLessThan(0.7);
});

test('the seed decides the result, and the number of workers does not', async () => {
  const rows = [...faithful(), [Number.NaN, 70]];
  const { model } = await fitted(rows, { components: 3, starts: 2 });
  const run = async (workers, seed) =>
    (
      await engineOn(
        rows,
        tabulate(workers, () => new ShardWorker()),
      )
    ).stability({ model, options: { seed } });
  const alone = await run(1, 5);
  expect(await run(3, 5)).toEqual(alone);
  expect(await run(1, 6)).not.toEqual(alone);
});

test('cancelling stops the resamples and frees their rows', async () => {
  const computer = new ShardWorker();
  const { engine, model } = await fitted(faithful(), {}, [computer]);
  const controller = new AbortController();
  const shares = [];
  const onProgress = (share) => shares.push(share) === 2 && controller.abort(new Error('Enough'));
  await expect(
    engine.stability({ model, options: {} }, { signal: controller.signal, onProgress }),
  ).rejects.toThrow('Enough');
  expect(shares).toEqual([0.05, 0.1]);
  expect(computer.held.size).toBe(1);
});
