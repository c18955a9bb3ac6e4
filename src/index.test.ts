import { expect, test } from 'vitest';
import { compare, fit as fitMixture, InputError, pool, predict, read } from './index.ts';
import { faithful } from './testing/mixtures.ts';
import { fcsStudy } from './testing/study.ts';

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

const component = (location) => ({ weight: 1, location: [location], scale: [[1]] });
const twoNormals = {
  family: 'normal',
  structure: 'VVV',
  columns: ['x'],
  components: [component(0), component(10)],
};

test('a model that was written by hand predicts, whatever its weights add up to', async () => {
  expect([...(await predict(twoNormals, { x: [4.9, 5.1] })).cluster]).toEqual([1, 2]);
});

test.each([
  [{ location: [null] }, /components.0.location.0 must be a finite number/],
  [{ location: [] }, /too few or too many numbers in component 1/],
  [{ scale: [[-1]] }, /not positive definite/],
])('refuses a model with %j', async (fault, message) => {
  const model = { ...twoNormals, components: [{ ...component(0), ...fault }, component(10)] };
  await expect(predict(model, { x: [1] })).rejects.toThrow(message);
});

test('refuses a whole result in place of its model', async () => {
  await expect(predict({ model: twoNormals }, { x: [1] })).rejects.toThrow(/the field "model"/);
});

test('reads FCS files with their matrices, pools them, and compares what a script has regrouped', async () => {
  const files = fcsStudy([600, 600, 600, 600, 600, 600]).map(
    ({ name, buffer }) => new File([buffer], name),
  );
  const pooled = await pool([...files, new File(['FCS3.1 no'], 'broken.fcs')], { clusters: 4 });
  expect(pooled.failures.map(({ file }) => file)).toEqual(['broken.fcs']);
  const saved = JSON.parse(JSON.stringify(pooled));
  expect((await predict(saved.model, await read(files[3]))).sizes).toEqual(pooled.samples[3].sizes);

  for (const [j, sample] of saved.samples.entries()) sample.groups.arm = j % 2 ? 'ill' : 'control';
  const { reference, abundance } = compare(saved, { by: 'arm' });
  expect(reference).toBe('control');
  // The simulation's smallest population is in every second sample alone.
  expect(abundance[3].lower).toBeGreaterThan(2);
  expect(abundance[3].adjustedP).toBeLessThan(0.05);
  expect(() => compare(saved, { by: 'Arm' })).toThrow(InputError);
  await expect(pool(['a.fcs'])).rejects.toThrow(/no file/);
});
