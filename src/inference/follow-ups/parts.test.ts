import { expect, test } from 'vitest';
import { followUpRegression, regress } from '../../regression/registry.ts';
import { cellsOf, dataOf } from '../../testing/regression.ts';
import { inParts } from './parts.ts';

test('laws are shown in order of BIC as they come, each at the height of its own fit', async () => {
  const job = { table: await dataOf('ais.csv'), specification: { formula: 'BMI ~ 1' } };
  const { offers, state } = regress(job);
  const offer = offers.find(({ id }) => id === 'laws');
  const parts = ['normal', 'skew-t', 't'];
  expect(offer.parts).toEqual(expect.arrayContaining(parts));

  const rowsOf = (sections) => cellsOf(sections, 'Laws, best first by BIC');
  const shown = [];
  const sections = await inParts(
    { ...offer, parts },
    async (part) => followUpRegression({ ...job, offer: 'laws', part, state }),
    (fraction, soFar) => shown.push([3 * fraction, ...rowsOf(soFar).map(([name]) => name)]),
  );
  expect(shown).toEqual([
    [1, 'Normal'],
    [2, 'Skew-t', 'Normal'],
    [3, 'Skew-t', 'Student t', 'Normal'],
  ]);
  const { logLik } = regress({ ...job, specification: { formula: 'BMI ~ 1', errors: 'skew-t' } });
  expect(rowsOf(sections)[0][1]).toBeCloseTo(logLik, 2);
});

test('a law that shrinks onto tied responses is not ranked', async () => {
  // The 150 counts above zero take six values.
  const specification = {
    formula: 'affairs ~ yearsmarried + rating',
    observed: 'two-part',
    response: 'log',
  };
  const job = { table: await dataOf('affairs.csv'), specification };
  const { state } = regress(job);
  const [{ content }] = followUpRegression({ ...job, offer: 'laws', part: 'sinh-arcsinh', state });
  expect(content.rows[0].rank).toBe(Infinity);
  expect(content.rows[0].cells.at(-1)).toMatch(/tied responses/);
});
