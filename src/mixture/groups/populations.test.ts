import { expect, test } from 'vitest';
import { createRandom } from '../../numerics/random.ts';
import { tabulate } from '../../numerics/vector.ts';
import { engineOn, faithful, matchedShare } from '../../testing/mixtures.ts';
import { ShardWorker } from '../parallel/shard-worker.ts';
import { cutTree, groupsFor } from './cut.ts';
import { valleyDepth } from './first-tree/valley.ts';

/** Rows and labels from [count, draw] pairs. */
function population(parts, seed = 1) {
  const random = createRandom(seed);
  const rows = parts.flatMap(([count, draw]) => tabulate(count, () => draw(random)));
  return { rows, labels: parts.flatMap(([count], k) => tabulate(count, () => k)) };
}

const around =
  (centre, width = 1) =>
  (random) =>
    centre.map((x) => x + width * random.normal());

function banana(random) {
  const x = 2 * random.normal();
  return [x + 0.4 * random.normal(), 0.3 * x * x + 0.4 * random.normal()];
}

async function populationsOf(rows, populations, computers?) {
  const engine = await engineOn(rows, computers);
  const { best } = await engine.search({ populations });
  const groups = await groupsFor(engine, best, populations);
  const { cluster, sizes } = await engine.assign(best.model, { groups });
  return { model: best.model, cluster, sizes };
}

test('a tree is cut by undoing its last merges', () => {
  const merges = [
    [1, 3],
    [0, 2],
    [4, 5],
  ].map(([left, right]) => ({ left, right, separation: 0 }));
  const cuts = [1, 2, 3, 4, 9].map((count) => cutTree({ merges, suggested: 1 }, count).join(''));
  expect(cuts).toEqual(['0000', '0101', '0121', '0123', '0123']);
});

test('the valley between two normals has the depth that their density gives', () => {
  const { rows } = population([
    [40_000, around([0])],
    [40_000, around([4])],
  ]);
  // The kernel adds (4/12)² to the variance; peaks are at the means, and the dip is half way.
  const density = (x) =>
    [0, 4].reduce((total, mean) => total + Math.exp(-((x - mean) ** 2) / (2 * (1 + 1 / 9))), 0);
  const depth = valleyDepth(rows.slice(0, 40_000), rows.slice(40_000), [1e-9]);
  expect(Math.abs(depth - (1 - density(2) / density(0)))).toBeLessThan(0.03);
});

test('the halves of one cloud have no valley between them', () => {
  const { rows } = population([[5000, around([0, 0])]]);
  expect(
    valleyDepth(
      rows.filter(([x]) => x < 0.3),
      rows.filter(([x]) => x >= 0.3),
      [1e-9, 1e-9],
    ),
  ).toBeLessThan(0.1);
});

test.each([1, 2])(
  'a curved, a round and a rare population are found unasked (seed %i)',
  async (seed) => {
    const { rows, labels } = population(
      [
        [3000, banana],
        [1500, around([14, -4])],
        [60, around([-10, -8], 0.6)],
      ],
      seed,
    );
    const { cluster, sizes } = await populationsOf(rows, 'auto');
    // The count leans to more, so the curve's thin tip may stand alone.
    expect(sizes.length).toBeLessThanOrEqual(4);
    expect(matchedShare(labels, cluster)).toBeGreaterThan(0.97);
    expect(matchedShare(labels, (await populationsOf(rows, 3)).cluster)).toBeGreaterThan(0.995);
    expect(Math.abs(Math.min(...sizes) - 60)).toBeLessThanOrEqual(2);
  },
);

test('one skewed cloud stays one population', async () => {
  const { rows } = population([
    [3000, (random) => [random.gamma(3), random.gamma(5), random.normal()]],
  ]);
  expect((await populationsOf(rows, 'auto')).sizes).toHaveLength(1);
});

test('populations depend neither on units nor on the number of workers', async () => {
  const { rows } = population([
    [1500, around([0, 0])],
    [900, around([4, 1])],
  ]);
  const plain = await populationsOf(rows, 2);
  expect(
    await populationsOf(
      rows,
      2,
      tabulate(3, () => new ShardWorker()),
    ),
  ).toEqual(plain);
  // Powers of two rescale without rounding.
  const rescaled = await populationsOf(
    rows.map(([x, y]) => [1024 * x, y / 64]),
    2,
  );
  expect(rescaled.cluster).toEqual(plain.cluster);
});

test('small data is fitted freely, and Old Faithful has its two kinds of eruption', async () => {
  const { model, sizes } = await populationsOf(faithful(), 'auto');
  expect(model.leastVariances).toBeUndefined();
  expect(sizes).toHaveLength(2);
});

test('more populations than components are refused', async () => {
  const engine = await engineOn(faithful());
  await expect(engine.search({ populations: 4, components: [3] })).rejects.toThrow(
    '4 populations cannot be made from 3 components',
  );
});
