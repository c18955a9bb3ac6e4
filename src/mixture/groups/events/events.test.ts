import { describe, expect, test } from 'vitest';
import { createRandom } from '../../../numerics/random.ts';
import { tabulate } from '../../../numerics/vector.ts';
import {
  blobs,
  engineOn,
  exampleComponent,
  expectClose,
  matchedShare,
  modelOf,
  plainLogLik,
  simulate,
} from '../../../testing/mixtures.ts';
import { ShardWorker } from '../../parallel/shard-worker.ts';
import { cutTree } from '../cut.ts';

async function populationsOf(rows, options = {}, workers?) {
  const engine = await engineOn(rows, workers);
  const { best } = await engine.cluster({ events: true, ...options });
  return { engine, best, ...(await engine.assign(best.model, { groups: best.found.groups })) };
}

const shareBelow = (scores, limit) =>
  scores.filter((score) => score < limit).length / scores.length;

const skewed = simulate(
  modelOf(
    'skew-t',
    [0.6, 0.3, 0.1].map((weight, k) => exampleComponent('skew-t', 4, { weight, shift: 12 * k })),
  ),
  6000,
);
const answer = await populationsOf(skewed.rows);

describe('three skewed populations', () => {
  const { rows, labels } = skewed;
  const { engine, best, cluster, outlierScore } = answer;

  test('are found, largest first, with one component each', () => {
    expect(best.found.groups).toEqual([0, 1, 2]);
    expect(labels.filter((label, i) => cluster[i] === label + 1).length).toBeGreaterThan(5940);
    expectClose(best.logLik, plainLogLik(best.model, rows), 1e-8);
  });

  test('have outlier scores that mean what they say', () => {
    expectClose(
      [0.5, 0.9].map((limit) => shareBelow(outlierScore, limit)),
      [0.5, 0.9],
      0.025,
    );
  });

  test('are the same on three workers, and when their number is asked for', async () => {
    const again = await populationsOf(
      rows,
      { clusters: 3 },
      tabulate(3, () => new ShardWorker()),
    );
    expect(again.best.model).toEqual(best.model);
  });

  test('give another number as a fresh search would', async () => {
    const finer = await engine.cluster({ events: true, clusters: 5 });
    expect(finer.best.model).toEqual((await populationsOf(rows, { clusters: 5 })).best.model);
    await expect(engine.cluster({ events: true, clusters: 91 })).rejects.toThrow(/whole number/);
  });

  test('have a tree that keeps the groups it is given', async () => {
    expect(cutTree(await engine.mergeTree(best.model, [0, 1, 0]), 2)).toEqual([0, 1, 0]);
  });
});

test('a population that the sample would miss is found among all the events', async () => {
  const { rows, labels } = blobs([
    [200_000, 0, 0, 0],
    [100_000, 8, 0, 0],
    [15, 0, 14, 14],
  ]);
  const { cluster, sizes } = await populationsOf(rows);
  expect(sizes[2]).toBe(15);
  expect(matchedShare(labels, cluster)).toBeGreaterThan(0.999);
});

test('forty channels with piles at zero get few parameters, and a true model', async () => {
  const centre = (k) => tabulate(40, (j) => (j % 4 === k ? 4 : 0));
  const { rows, labels } = blobs(tabulate(4, (k) => [700, ...centre(k)]));
  const { best, cluster, outlierScore } = await populationsOf(
    rows.map((row) => row.map((value) => Math.max(0, value))),
  );
  expect(matchedShare(labels, cluster)).toBe(1);
  // Four full covariances alone would have 3,280.
  expect(best.parameters).toBeLessThan(1500);
  expectClose(shareBelow(outlierScore, 0.5), 0.5, 0.1);
});

test('scatter on a linear scale does not drown the markers', async () => {
  const random = createRandom(2);
  const { rows, labels } = blobs([
    [1000, 0, 0],
    [1000, 8, 0],
  ]);
  const { cluster } = await populationsOf(rows.map((row) => [...row, 5e4 + 1e4 * random.normal()]));
  expect(matchedShare(labels, cluster)).toBeGreaterThan(0.995);
});

test('one population is split by its own events, and the other stays as it was', async () => {
  const { rows, labels } = blobs([
    [900, 0, 0],
    [500, 6, 0],
    [600, 0, 40],
  ]);
  const { engine, best } = await populationsOf(rows, { clusters: 2 });
  const { groups } = best.found;
  const fit = await engine.split({ fit: best, groups, population: 0, events: true });
  const { cluster } = await engine.assign(fit.model, { groups: fit.found.groups });
  expect(labels.filter((label, i) => cluster[i] === [1, 3, 2][label]).length).toBeGreaterThan(1980);
  expect(fit.model.components).toContainEqual(best.model.components[groups.indexOf(1)]);
  expectClose(fit.logLik, plainLogLik(fit.model, rows), 1e-8);
});

test('events with few different values give an answer, or a plain refusal', async () => {
  const rows = tabulate(900, (i) => [i % 3, (i % 3) ** 2]);
  const { best, cluster } = await populationsOf(rows, { clusters: 3 });
  expect(
    matchedShare(
      rows.map(([x]) => x),
      cluster,
    ),
  ).toBe(1);
  expect(Number.isFinite(best.logLik)).toBe(true);
  await expect(populationsOf(rows, { clusters: 4 })).rejects.toThrow(/at most 3 clusters/);
});
