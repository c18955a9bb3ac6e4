import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createRandom } from '../../numerics/random.ts';
import { commandLine } from '../../testing/command-line.ts';
import { times } from '../../testing/tables.ts';

const random = createRandom(1);
const loadings = times(400, () => random.normal());
/** 40 rows of 400 columns, in two groups along one factor. */
const wide = times(40, (row) => {
  const factor = 4 * (row % 2) + 0.5 * random.normal();
  return [
    ...loadings.map((loading) => (loading * factor + random.normal()).toFixed(3)),
    row % 2 ? 'a' : 'b',
  ].join();
});
const faithful = readFileSync('public/examples/faithful.csv', 'utf8');

const { folder, json, expectRefusal } = commandLine({
  'wide.csv': [[...times(400, (j) => `g${j}`), 'kind'].join(), ...wide].join('\n'),
  'faithful.csv': faithful,
  'gaps.csv': faithful
    .split('\n')
    .map((line, i) => (i % 5 === 1 ? line.replace(/,.*/, ',') : line))
    .join('\n'),
});
const headerOf = (path) => readFileSync(join(folder, path), 'utf8').split('\n')[0];
const QUICK = '--components 2 --starts 1 --max-iterations 30 --threads 1';

test.each([
  ['faithful.csv --family cfust', 21, /tail_weight$/],
  ['faithful.csv --family unrestricted-skew-t --nu-update approximate', 17, /tail_weight$/],
  ['faithful.csv --family hyperbolic-skew-t', 17, /partial$/],
  ['gaps.csv --family skew-normal --missing use', 15, /partial,waiting$/],
])('fit %s saves a model that predict applies', (words, parameters, header) => {
  const fit = json(`fit ${words} ${QUICK} --out saved`);
  expect(fit).toMatchObject({ parameters, rows: 272, incompleteRows: 0 });
  // Old Faithful has 97 short eruptions.
  expect(Math.abs(fit.sizes[0] - 97)).toBeLessThanOrEqual(3);
  expect(headerOf('saved/assignments.csv')).toMatch(header);
  expect(
    json(`predict saved/model.json ${words.split(' ')[0]} --threads 1`).files[0].sizes,
  ).toEqual(fit.sizes);
});

test('a wide table is fitted whole, with its factors chosen by BIC', () => {
  const fit = json(
    `fit wide.csv --family common-factor-skew-t --factors 1-2 --label kind ${QUICK} --out wide`,
  );
  expect(fit).toMatchObject({
    factors: 1,
    agreement: { ari: 1 },
    candidates: [{ factors: 1 }, { factors: 2 }],
  });
  expect(fit.columns).toHaveLength(400);
  expect(fit.warnings).toContainEqual(expect.stringContaining('centred'));
  expect(headerOf('wide/assignments.csv')).toMatch(/factor_1$/);
  expect(json('predict wide/model.json wide.csv --threads 1').files[0].sizes).toEqual([20, 20]);
  expect(json(`fit wide.csv --family normal ${QUICK}`).warnings).toContainEqual(
    expect.stringContaining('The table is wide'),
  );
});

test.each([
  ['fit gaps.csv --family skew-t --missing use', /Only the normal and skew-normal/],
  ['fit faithful.csv --structure KRON', /rows that are each a table/],
  ['fit faithful.csv --family cfust --directions 7', /from 1 to 6/],
])('refuses %s', (words, message) => expectRefusal(words, message));
