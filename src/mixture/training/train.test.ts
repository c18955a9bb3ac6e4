import { describe, expect, test } from 'vitest';
import type { Dataset } from '../../data/table.ts';
import { transposed } from '../../numerics/matrix.ts';
import { createRandom } from '../../numerics/random.ts';
import { normalCdf } from '../../numerics/special.ts';
import { meanOf } from '../../numerics/statistics.ts';
import { sum, tabulate } from '../../numerics/vector.ts';
import { assignRows } from '../model/assign.ts';
import type { TrainedFit } from '../types.ts';
import { accuracyOf } from './accuracy.ts';
import { foldsOf } from './held-out.ts';
import { inThisThread } from './learner.ts';
import { train } from './train.ts';

function cloud(rows: number, centre: number[], seed: number): number[][] {
  const random = createRandom(seed);
  return tabulate(rows, () => centre.map((mean) => mean + random.normal()));
}

const dataOf = (rows: number[][]): Dataset => ({
  names: rows[0].map((_, j) => `x${j}`),
  columns: transposed(rows).map((column) => Float64Array.from(column)),
});

function trained(classes: number[][][], unlabelled: number[][] = []) {
  const labels = [...classes.flatMap((rows, k) => rows.map(() => k)), ...unlabelled.map(() => -1)];
  return train({
    data: dataOf([...classes.flat(), ...unlabelled]),
    classes: { names: classes.map((_, k) => `class ${k}`), classOf: Int32Array.from(labels) },
    seed: 1,
  });
}

const answers = ({ model, found }: TrainedFit, rows: number[][]) =>
  assignRows(inThisThread(dataOf(rows)), model, { groups: found.groups, posteriors: true });

const fit = await trained([cloud(3000, [0, 0], 1), cloud(1000, [2, 0], 2)]);
const fresh = [...cloud(7500, [0, 0], 3), ...cloud(2500, [2, 0], 4)];
const found = await answers(fit, fresh);

describe('two normal classes, 2 apart, in shares of 3 to 1', () => {
  test('the stated accuracy is that of Bayes’ rule', () => {
    const border = 1 + Math.log(3) / 2;
    const best = 0.75 * normalCdf(border) + 0.25 * normalCdf(2 - border);
    expect(Math.abs(accuracyOf(fit.learnt).accuracy - best)).toBeLessThan(0.015);
    expect(fit.learnt.confusion.map(sum)).toEqual([3000, 1000]);
  });

  test('the probabilities are the true ones', () => {
    const gaps = fresh.map(
      ([x], i) => Number(found.posteriors?.[1][i]) - 1 / (1 + 3 * Math.exp(2 - 2 * x)),
    );
    expect(meanOf(gaps.map(Math.abs))).toBeLessThan(0.03);
  });

  test('the stated share of members is flagged', () => {
    expect(fit.model.trained.unlikeShare).toBe(0.01);
    expect(Math.abs(meanOf(found.unlike ?? []) - 0.01)).toBeLessThan(0.005);
  });

  test('a stranger is flagged and keeps a class, even with a cell missing', async () => {
    const { unlike, cluster } = await answers(fit, [
      [8, 0],
      [-8, Number.NaN],
      [0, Number.NaN],
    ]);
    expect([...(unlike ?? [])]).toEqual([1, 1, 0]);
    expect([...cluster]).toEqual([2, 1, 1]);
  });
});

test('a class in two parts, on either side of another, is learnt', async () => {
  const parted = [...cloud(150, [-7, 0], 1), ...cloud(150, [7, 0], 2)];
  const fit = await trained([parted, cloud(300, [0, 0], 3)]);
  expect(accuracyOf(fit.learnt).meanF1).toBeGreaterThan(0.99);
});

test.each([1, 2, 3])('classes of 1, 3 and 4 rows in 30 columns work (seed %i)', async (seed) => {
  const centres = [0, 3, -3].map((mean) => tabulate(30, () => mean));
  const fit = await trained([1, 3, 4].map((rows, k) => cloud(rows, centres[k], 10 * seed + k)));
  const { cluster } = await answers(
    fit,
    centres.flatMap((centre) => cloud(20, centre, 99)),
  );
  expect([...cluster]).toEqual(tabulate(60, (i) => 1 + Math.floor(i / 20)));
  expect(accuracyOf(fit.learnt).classes[0].f1).toBeUndefined();
  expect(fit.model.trained.unlikeShare).toBe(1 / 8);
});

test('labels that mean nothing are not said to be learnt', async () => {
  const centre = tabulate(20, () => 0);
  const fit = await trained([cloud(60, centre, 1), cloud(60, centre, 2)]);
  expect(accuracyOf(fit.learnt).accuracy).toBeLessThan(0.65);
  const { uncertainty } = await answers(fit, cloud(500, centre, 3));
  expect(meanOf(uncertainty)).toBeGreaterThan(0.35);
});

test('unlabelled debris does not drag a small class, and is flagged', async () => {
  const debris = cloud(1000, [6, 7], 3);
  const fit = await trained([cloud(15, [0, 0], 1), cloud(15, [6, 0], 2)], debris);
  expect(Math.abs(fit.model.components[1].location[1])).toBeLessThan(0.8);
  expect(meanOf((await answers(fit, debris)).unlike ?? [])).toBeGreaterThan(0.95);
});

test('unlabelled members help a few labels', async () => {
  const centres = [0, 1.2].map((mean) => tabulate(10, () => mean));
  const many = (seed: number) => centres.flatMap((centre, k) => cloud(300, centre, seed + k));
  const errors = { alone: 0, helped: 0 };
  for (let seed = 0; seed < 40; seed += 10) {
    const few = centres.map((centre, k) => cloud(6, centre, seed + k));
    for (const [name, others] of [
      ['alone', []],
      ['helped', many(seed + 2).filter((_, i) => i % 3 === 0)],
    ] as const) {
      const { cluster } = await answers(await trained(few, [...others]), many(100));
      errors[name] += cluster.filter((given, i) => given !== (i < 300 ? 1 : 2)).length;
    }
  }
  expect(errors.helped).toBeLessThan(0.8 * errors.alone);
});

test('whole samples are left out, unless each holds one class', () => {
  const labels = [0, 1, 0, 1, 0, 1];
  expect(foldsOf(labels, [0, 0, 1, 1, 2, 2])).toEqual({
    leftOut: 'samples',
    folds: 3,
    foldOf: [0, 0, 1, 1, 2, 2],
  });
  expect(foldsOf(labels, labels).leftOut).toBe('rows');
});

test('precision, recall and F1 of a table worked by hand', () => {
  const found = accuracyOf({
    names: ['a', 'b'],
    sizes: [10, 5],
    confusion: [
      [8, 2],
      [1, 4],
    ],
  });
  expect(found.accuracy).toBe(12 / 15);
  expect(found.classes[1]).toEqual({
    name: 'b',
    rows: 5,
    precision: 4 / 6,
    recall: 4 / 5,
    f1: 8 / 11,
  });
  expect(found.meanF1).toBeCloseTo((16 / 19 + 8 / 11) / 2, 12);
});
