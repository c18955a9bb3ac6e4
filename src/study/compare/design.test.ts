import { expect, test } from 'vitest';
import { groupingsFrom } from '../samples/sheet.ts';
import { fittingDesign, resolveDesign, suggestDesign, usualReference } from './design.ts';

const sheet = (columns: Record<string, string>) =>
  Object.entries(columns).map(([name, cells]) => ({ name, groups: cells.split(' ') }));

test.each([
  ['patient,Control', 'Control'],
  ['stim,unstim', 'unstim'],
  ['KO,WT', 'WT'],
  ['post,pre', 'pre'],
  ['pregnant,healthy', 'healthy'],
  ['day 10,day 0', 'day 0'],
  ['0.5 uM,0 uM', '0 uM'],
  ['responder,non-responder', 'non-responder'],
  ['uncontrolled,treated,DMSO', 'DMSO'],
  ['B,A', 'B'],
])('the reference among %s is %s', (levels, reference) => {
  expect(usualReference(levels.split(','))).toBe(reference);
});

test('failing that, it is the first in the sheet, whatever the order of the files', () => {
  const cells = [
    { name: 'sample', cells: ['z', 'y', 'x'] },
    { name: 'arm', cells: ['gone', 'B', 'A'] },
  ];
  const { groupings } = groupingsFrom(cells, ['x', 'y']);
  expect(resolveDesign(groupings, { by: 'arm' }).groups).toEqual(['B', 'A']);
});

test.each([
  [{ batch: '1 1 1 2 2 2', tissue: 'a b c a b c' }, { by: 'tissue' }],
  [
    { 'Patient ID': '1 2 3 1 2 3', sex: 'f m f f m f', visit: 'pre pre pre post post post' },
    { by: 'visit', paired: 'Patient ID' },
  ],
  [{ replicate: '1 2 3 1 2 3', group: 'a a a b b b' }, { by: 'group' }],
  [{ donor: '1 2 3 1 4 5', group: 'a a a b b b' }, { by: 'group' }],
  [{ site: 'x x x' }, undefined],
])('the design suggested by %o', (columns, design) => {
  expect(suggestDesign(sheet(columns))).toEqual(design);
});

const GROUPINGS = sheet({ condition: 'stim unstim', donor: '1 1' });

test.each([
  [{ by: 'conditon' }, 'Did you mean "condition"?'],
  [{ by: 'condition', paired: 'Donor' }, 'Did you mean "donor"?'],
  [{ by: 'age' }, 'Choose from "condition" and "donor".'],
  [{ by: 'condition', reference: 'usntim' }, 'Did you mean "unstim"?'],
  [{ by: 'donor', paired: 'donor' }, 'both the groups and the pairs'],
])('%o is refused', (design, cure) => {
  expect(() => resolveDesign(GROUPINGS, design)).toThrow(cure);
});

test('a design outlives a change of the sheet as far as it can', () => {
  const stale = { by: 'condition', paired: 'mouse', reference: 'gone' };
  expect(fittingDesign(GROUPINGS, stale)).toEqual({ by: 'condition' });
  expect(fittingDesign(GROUPINGS, { by: 'gone' })).toEqual({ by: 'condition', paired: 'donor' });
});
