/** Awkward data gives a sound fit or a clear message. */
import { describe, expect, test } from 'vitest';
import { InputError } from '../../data/input-error.ts';
import { USUAL_FAMILIES } from '../../families/registry.ts';
import { createRandom } from '../../numerics/random.ts';
import { sum, tabulate } from '../../numerics/vector.ts';
import {
  blobs,
  expectClose,
  expectRising,
  fitted,
  matchedShare,
  plainLogLik,
} from '../../testing/mixtures.ts';
import { STRUCTURE_IDS } from '../model/structures.ts';

const two = blobs([
  [180, 0, 0],
  [120, 6, 5],
]);
const changed = (change) => ({ ...two, rows: two.rows.map(change) });
const withCluster = (rows) => ({
  rows: [...two.rows, ...rows],
  labels: [...two.labels, ...rows.map(() => 2)],
});
const wide = blobs([0, 3].map((centre) => [10, ...tabulate(24, () => centre)]));
const messagesOf = ({ warnings, best }) =>
  [...warnings, ...best.warnings].map(({ message }) => message).join(' ');

const KINDS = {
  'a pile at zero': [changed(([x, y]) => [Math.max(0, x), y]), /"x1" is exactly 0/],
  integers: [changed((row) => row.map(Math.round)), /tied/],
  'extreme units and offsets': [changed(([x, y]) => [1e-60 * x, 1e40 * (y + 1e10)])],
  'a gross outlier': [withCluster([[1e6, -1e6]]), /very far from the rest.*only outliers/],
  'a code for missing values': [withCluster(tabulate(6, (i) => [-999, i / 3])), /reaches -999/],
  'clusters very far apart': [
    blobs([
      [120, 0, 0, 0],
      [80, 1e7, 1e7, 0],
      [60, 0, 0, 9],
    ]),
  ],
  'a small true cluster': [withCluster(blobs([[8, -4, 14]], 2).rows), /only a few rows/],
};

describe.each(['normal', 'skew-t'])('BIC finds the true %s clusters', (family) => {
  test.each(Object.keys(KINDS))('with %s', async (kind) => {
    const [{ rows, labels }, warning] = KINDS[kind];
    const count = new Set(labels).size;
    const components = [count - 1, count, count + 1];
    const { engine, search, fit, model } = await fitted(rows, { family, components, starts: 8 });
    expect(model.components).toHaveLength(count);
    expect(fit.degenerate).toBe(false);
    expect(matchedShare(labels, (await engine.assign(model)).cluster)).toBeGreaterThan(0.98);
    if (warning) expect(messagesOf(search)).toMatch(warning);
    else expect(messagesOf(search)).not.toMatch(/collapsed|tied|outliers/);
  });
});

test('a diagonal structure finds the clusters in more columns than rows', async () => {
  const { engine, model } = await fitted(wide.rows, {
    structure: 'VVI',
    components: [1, 2, 3],
    starts: 8,
  });
  expect(matchedShare(wide.labels, (await engine.assign(model)).cluster)).toBe(1);
});

const threePoints = tabulate(
  60,
  (i) =>
    [
      [0, 0],
      [1, 5],
      [4, 2],
    ][i % 3],
);

test('components on single points are called collapsed', async () => {
  const { search, fit } = await fitted(threePoints, { components: 3, starts: 2 });
  expect(fit.degenerate).toBe(true);
  expect(messagesOf(search)).toMatch(/tied.*collapsed/);
});

describe('single rows with components of their own', () => {
  const strays = [
    [300, 0],
    [0, 500],
    [-400, 900],
  ];
  const withStrays = (count) => [...blobs([[count, 0, 0]]).rows, ...strays];

  test('do not win in a small table', async () => {
    const { search, model } = await fitted(withStrays(25), { components: [2, 4], starts: 8 });
    expect(model.components).toHaveLength(2);
    expect(messagesOf(search)).toMatch(/only a few rows/);
  });

  test('are outliers in a larger one', async () => {
    const { search, model } = await fitted(withStrays(200), { components: [1, 4], starts: 8 });
    expect(model.components).toHaveLength(4);
    expect(messagesOf(search)).toMatch(/have only outliers/);
  });
});

describe('more starts are advised', () => {
  test('when the search ends while it is still gaining @slow', async () => {
    const grid = blobs(tabulate(25, (k) => [20, 7 * (k % 5), 7 * Math.floor(k / 5)]));
    const { search } = await fitted(grid.rows, {
      family: 'skew-normal',
      components: 25,
      starts: 2,
      seed: 2,
      maxIterations: 30,
    });
    expect(messagesOf(search)).toMatch(/still turning up.*Ask for 6 starts/);
  });

  test('not for starts that were only stopped at different places on a hard edge', async () => {
    const rows = blobs([[30, 0, 0, 0, 0]]).rows.map((row) => row.map(Math.exp));
    const { fit } = await fitted(rows, { family: 'skew-t', components: 1 });
    expect(fit.starts.agreed).toBeLessThan(2);
    expect(fit.warnings.map(({ kind }) => kind)).not.toContain('starts');
  });
});

test('a component that is a pile is named as such', async () => {
  const { search } = await fitted(withCluster(tabulate(60, (i) => [20, i / 20])).rows, {
    components: 3,
    starts: 4,
  });
  expect(messagesOf(search)).toMatch(/Component 3 has mostly rows that share one value/);
});

test('a skew Laplace location on a row is no collapse', async () => {
  const { fit } = await fitted(blobs([[41, 0]]).rows, { family: 'skew-laplace', components: 1 });
  expect(fit.degenerate).toBe(false);
});

test.each([
  [/only 3 distinct rows/, threePoints, { components: 4 }],
  [/"x3" is collinear with "x1" and "x2"/, two.rows.map(([x, y]) => [x, y, x - 2 * y + 7]), {}],
  [/"x3" is collinear/, two.rows.map(([x, y]) => [x, y, Number((x + y).toFixed(3))]), {}],
  [/"x2" is constant/, two.rows.map(([x]) => [x, 3]), {}],
  [/"x2" is a duplicate of "x1"/, two.rows.map(([x]) => [x, x]), {}],
  [/"x1" differ by less than/, two.rows.map(([x, y]) => [1e-170 * x, y]), {}],
  [/24 columns but only 20 .* correlations/, wide.rows, {}],
  [/24 columns but only 20 .* heavy tails/, wide.rows, { family: 't', structure: 'VVI' }],
  [/positive values, but row 2 of "x1" is 0/, [[1], [0], [2], [3]], { family: 'lognormal' }],
])('refuses with %s', async (message, rows, options) => {
  const error = await fitted(rows, options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});

describe('every family under every structure, with other options and data drawn at random', () => {
  const samples = [
    two.rows,
    threePoints,
    two.rows.map(([x]) => [x]),
    ...Object.values(KINDS).map(([{ rows }]) => rows),
  ];

  async function expectSoundOrRefused(rows, options) {
    const outcome = await fitted(rows, options).catch((thrown) => thrown);
    if (outcome instanceof Error) {
      expect(outcome).toBeInstanceOf(InputError);
      expect(outcome.message).toMatch(/needs|too few|collinear/);
      return;
    }
    const { engine, fit, model } = outcome;
    expectRising(fit.trace);
    expect(JSON.stringify(fit)).not.toMatch(/null|NaN|undefined/);
    expectClose(sum(model.components.map(({ weight }) => weight)), 1, 1e-12);
    if (fit.degenerate) expect(fit.warnings.map(({ kind }) => kind)).toContain('collapsed');
    else expectClose(fit.logLik, plainLogLik(model, rows), 1e-3);

    const { sizes, uncertainty } = await engine.assign(model);
    expect(sum(sizes)).toBe(rows.length);
    expect(uncertainty.every((value) => value >= 0 && value < 1)).toBe(true);
    expect(JSON.stringify(await engine.standardErrors(model, options.nu))).not.toMatch(/null/);
  }

  test.each(USUAL_FAMILIES.map((family, index) => [family.id, family, index]))(
    '%s',
    async (id, family, index) => {
      for (const [turn, structure] of STRUCTURE_IDS.entries()) {
        const random = createRandom(index, turn);
        const pick = (choices) => choices[random.integer(choices.length)];
        const thinning = pick([3, 4, 25]);
        const rows = pick(samples)
          .filter((_, i, all) => (all.length - 1 - i) % thinning === 0 || all.length < 100)
          .map((row) => (family.onLogScale ? row.map((value) => Math.abs(value) || 1) : row));
        const options = {
          family: id,
          structure,
          components: pick([1, 2, 3, 5]),
          nu: pick(['free', 'shared', family.tail?.parameters[0].starts[1] ?? 4]),
          nuUpdate: pick(['exact', 'approximate']),
          criterion: pick(['bic', 'icl', 'aic']),
          tolerance: pick([0, 1e-7, 1e-3]),
          maxIterations: pick([1, 10, 30]),
          starts: pick([1, 1, 2]),
          seed: turn,
        };
        await expectSoundOrRefused(rows, options).catch((cause) => {
          throw new Error(
            `${JSON.stringify(options)} on ${rows.length} rows ending ${rows.at(-1)}: ${cause.message}`,
            { cause },
          );
        });
      }
    },
  );
});
