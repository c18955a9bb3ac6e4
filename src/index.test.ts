import { expect, test } from 'vitest';
import { fit as fitMixture, InputError, predict } from './index.ts';
import { faithful } from './testing/mixtures.ts';

const [eruptions, waiting] = [0, 1].map((j) => faithful().map((row) => row[j]));

test('fits, chooses by BIC, and predicts from a model that was saved as JSON', async () => {
  const result = await fitMixture({ eruptions, waiting }, { family: 'normal', components: [1, 2] });
  // As mclust 6.0.0 finds.
  expect(result.logLik).toBeCloseTo(-1130.264, 2);
  expect(result.sizes).toEqual([97, 175]);
  expect(result.warnings).toEqual([expect.stringMatching(/the most that were tried/)]);

  const model = JSON.parse(JSON.stringify(result.model));
  expect((await predict(model, { waiting, eruptions })).cluster).toEqual(result.cluster);
  expect([...(await predict(model, { waiting: [50], eruptions: [2] })).cluster]).toEqual([1]);
  expect([...(await predict(model, { waiting: [85], eruptions: [null] })).cluster]).toEqual([2]);
  await expect(predict(model, { waiting })).rejects.toThrow(/no column "eruptions"/);
});

test.each([
  [{}, {}, /No column is chosen/],
  [{ x: [1, '2'] }, {}, /Row 2 of "x" is not a number/],
  [{ x: [1, 2], y: [1] }, {}, /same rows/],
  [{ x: [1, Infinity] }, {}, /too large/],
  [{ x: [1, 2, 3] }, { family: 'cauchy' }, /not a known family/],
  [{ x: [1, 2, 3] }, { components: 1.5 }, /whole number/],
])('refuses %j with %j', async (columns, options, message) => {
  const error = await fitMixture(columns, options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});
