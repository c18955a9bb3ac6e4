import { describe, expect, test } from 'vitest';
import { createRandom } from '../../numerics/random.ts';
import { meanOf } from '../../numerics/statistics.ts';
import { tabulate } from '../../numerics/vector.ts';
import {
  blobs,
  engineOn,
  exampleComponent,
  exampleModel,
  expectClose,
  expectLaw,
  faithful,
  matchedShare,
  modelOf,
  plainLogLik,
  simulate,
} from '../../testing/mixtures.ts';
import { ShardWorker } from '../parallel/shard-worker.ts';
import { countSentence } from './count-sentence.ts';

async function clustered(rows, options = {}, workers?) {
  const engine = await engineOn(rows, workers);
  const search = await engine.cluster(options);
  const { model, found } = search.best;
  const assigned = await engine.assign(model, { groups: found.groups });
  return { engine, search, model, found, ...assigned };
}

const skewed = simulate(exampleModel('skew-t', 3, 8), 600);
const answer = await clustered(skewed.rows);

describe('two skewed, heavy-tailed groups', () => {
  const { rows, labels } = skewed;
  const { engine, search, model, found, cluster, outlierScore } = answer;

  test('are found as two', () => {
    expect(matchedShare(labels, cluster)).toBeGreaterThan(0.98);
    expect(countSentence(found)).toMatch(/^This number is (clear|likely): \d+ of 11 rules/);
  });

  test('are described by a model that is true to the rows, and whose likelihood is the one reported', () => {
    expectLaw(outlierScore);
    expectClose(search.best.logLik, plainLogLik(model, rows), 1e-8);
    expect(search.best.warnings).toEqual([]);
  });

  test('come with runners-up, each the same as when its number is asked for', async () => {
    const [, ...others] = search.candidates;
    expect(new Set(search.candidates.map(({ clusters }) => clusters)).size).toBe(1 + others.length);
    expect(others.length).toBeGreaterThan(0);
    const given = await engine.cluster({ clusters: others[0].clusters });
    expect(given.best.model).toEqual(others[0].fit.model);
  });

  test('are the same on three workers', async () => {
    const again = await clustered(
      rows,
      {},
      tabulate(3, () => new ShardWorker()),
    );
    expect(again.model).toEqual(model);
  });

  test('are the same in other units', async () => {
    const again = await clustered(rows.map(([a, b, c]) => [1e6 * a, b - 1000, c / 1e4]));
    expect(again.cluster).toEqual(cluster);
  });
});

test.each(['normal', 't', 'skew-t'])('one %s cloud stays whole', async (family) => {
  for (const [count, p] of [
    [100, 2],
    [500, 4],
  ]) {
    const { rows } = simulate(modelOf(family, [exampleComponent(family, p)]), count);
    expect((await clustered(rows)).sizes).toEqual([count]);
  }
});

test('more than twelve groups are found where they are plain', async () => {
  const { rows, labels } = blobs(tabulate(16, (k) => [25, 12 * (k % 4), 12 * (k >> 2)]));
  expect(matchedShare(labels, (await clustered(rows)).cluster)).toBe(1);
});

test('a table with more columns than rows is ordinary', async () => {
  const centre = (k) => tabulate(120, (j) => (j % 3 === k ? 1.5 : 0));
  const { rows, labels } = blobs(tabulate(3, (k) => [15, ...centre(k)]));
  expect(matchedShare(labels, (await clustered(rows)).cluster)).toBe(1);
});

test('so are ratings, 0/1 columns and missing cells', async () => {
  const random = createRandom(2);
  const { rows, labels } = blobs([
    [100, 0, 0, 0, 0, 0, 0],
    [100, 3, 3, 3, 3, 3, 3],
  ]);
  const coarse = rows.map((row) =>
    row.map((value, j) => {
      if (random.uniform() < 0.04) return NaN;
      return j < 2 ? Number(value > 1.5) : Math.min(5, Math.max(1, Math.round(value + 1.5)));
    }),
  );
  const { cluster, search } = await clustered(coarse);
  expect(matchedShare(labels, cluster)).toBeGreaterThan(0.95);
  expect(search.best.logLik).not.toBeNaN();
});

test('rows beyond the sample are assigned too', async () => {
  const { rows, labels } = blobs([
    [9000, 0, 0],
    [6000, 9, 0],
  ]);
  expect(matchedShare(labels, (await clustered(rows)).cluster)).toBeGreaterThan(0.999);
});

test('stability is that of the whole method', async () => {
  const stabilityOf = async (clusters) => {
    const { engine, model, found } = await clustered(faithful().slice(0, 60), { clusters });
    const request = { model, groups: found.groups, options: {}, automatic: { seed: 1 } };
    return meanOf((await engine.stability(request)).ari);
  };
  expect(await stabilityOf(2)).toBeGreaterThan(0.9);
  expect(await stabilityOf(5)).toBeLessThan(0.85);
});

test('a number of clusters that the rows cannot give is refused', async () => {
  const rows = tabulate(30, (i) => [i % 3, (i % 3) ** 2]);
  await expect(clustered(rows, { clusters: 4 })).rejects.toThrow(/only 3 distinct rows/);
  await expect(clustered(rows, { clusters: 0 })).rejects.toThrow(/whole number/);
});

test('tiny and awkward tables give an answer with no NaN', async () => {
  const random = createRandom(5);
  for (let trial = 0; trial < 25; trial++) {
    const [count, p] = [4 + random.integer(25), 1 + random.integer(8)];
    const draw = () => (trial % 2 ? random.integer(4) : random.normal() / random.uniform());
    const rows = tabulate(count, (i) => tabulate(p, () => (i < 2 ? i : draw())));
    const { search, cluster, uncertainty } = await clustered(rows);
    expect(Number.isFinite(search.best.logLik), `${count} × ${p}`).toBe(true);
    expect(cluster.includes(0) || uncertainty.includes(NaN)).toBe(false);
  }
});
