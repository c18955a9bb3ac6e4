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
