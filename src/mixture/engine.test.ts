import { expect, test } from 'vitest';
import { tabulate } from '../numerics/vector.ts';
import { engineOn, exampleModel, faithful, fitted, simulate } from '../testing/mixtures.ts';
import { ShardWorker } from './parallel/shard-worker.ts';

test.each([
  [
    'a search of small data',
    300,
    { family: 'skew-t', components: [1, 2, 3, 4], starts: 2, maxIterations: 30 },
  ],
  ['more rows than the subsample holds', 40_000, { family: 'skew-normal', starts: 1 }],
])('1, 2 and 3 workers give the same bits on %s', async (_, count, options) => {
  const { rows } = simulate(exampleModel(options.family, 2), count);
  const results = [];
  for (const workers of [1, 2, 3]) {
    const { engine, search, model } = await fitted(
      rows,
      options,
      tabulate(workers, () => new ShardWorker()),
    );
    const { cluster, uncertainty } = await engine.assign(model);
    results.push(JSON.stringify([search.candidates, cluster.join(), uncertainty.join()]));
  }
  expect(new Set(results).size).toBe(1);
});

test.each([300, 20_000])(
  'a tolerance of 0 runs exactly the most iterations, on %i rows',
  async (count) => {
    const { rows } = simulate(exampleModel('normal', 2), count);
    for (const maxIterations of [1, 60]) {
      const { fit } = await fitted(rows, { tolerance: 0, maxIterations, starts: 1 });
      expect(fit).toMatchObject({ iterations: maxIterations, converged: false });
      expect(fit.trace).toHaveLength(maxIterations + 1);
    }
  },
);

test('cancelling rejects with its reason, reports no more, and leaves the engine usable', async () => {
  const engine = await engineOn(faithful(), [new ShardWorker(), new ShardWorker()]);
  const controller = new AbortController();
  let reports = 0;
  const onProgress = () => {
    reports++;
    controller.abort(new Error('Enough'));
  };
  await expect(engine.search({}, { signal: controller.signal, onProgress })).rejects.toThrow(
    'Enough',
  );
  const { best } = await engine.search({ families: ['normal'], components: [2], starts: 2 });
  expect(best.logLik).toBeCloseTo(-1130.264, 2);
  expect(reports).toBe(1);
});
