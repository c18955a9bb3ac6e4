import { expect, test } from 'vitest';
import { tabulate } from '../../numerics/vector.ts';
import { modelOf } from '../../testing/mixtures.ts';
import { createEngine } from '../engine.ts';
import { ShardWorker } from './shard-worker.ts';

/** Every third row lies 10 further along each column. One array serves for all, to spare memory. */
async function assigned(rows, columns, workers) {
  const column = new Float32Array(rows).map((_, i) => (i % 3 ? 0 : 10) + Math.sin(i));
  const identity = tabulate(columns, (i) => tabulate(columns, (j) => Number(i === j)));
  const model = modelOf(
    'normal',
    [0, 10].map((at) => ({ weight: 0.5, location: tabulate(columns, () => at), scale: identity })),
  );
  const engine = createEngine(tabulate(workers, () => new ShardWorker()));
  await engine.load({ names: model.columns, columns: tabulate(columns, () => column) });
  const { cluster } = await engine.assign(model);
  return cluster.findIndex((k, i) => k !== (i % 3 ? 1 : 2));
}

test('the rows of many shards come back in their order', async () => {
  expect(await assigned(1_100_000, 16, 3)).toBe(-1);
});

test('one worker holds more than 1 GiB @slow', async () => {
  expect(await assigned(3_600_000, 40, 1)).toBe(-1);
});
