import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ModelSchema } from '../../data/model-schema.ts';
import { STRUCTURE_IDS } from '../../mixture/model/structures.ts';
import { commandLine } from '../../testing/command-line.ts';
import { fcsOf, simulatedEvents } from '../../testing/events.ts';
import fixture from '../../testing/fixtures/model-v1.json';
import { times } from '../../testing/tables.ts';

const { folder, run, json, expectRefusal } = commandLine({
  'v1.json': JSON.stringify(fixture),
  'newer.json': JSON.stringify({ ...fixture, version: 3 }),
  'lacking.csv': 'FITC-A,FSC-A\n1,2\n3,4\n',
  'one.csv': 'FSC-A,SSC-A,FITC-A,PE-A\n120000,60000,20000,0\n',
  'debris.csv': 'FSC-A,SSC-A,FITC-A,PE-A\n100,100,20000,0\n',
});
mkdirSync(join(folder, 'other'));
writeFileSync(join(folder, 'a.fcs'), fcsOf(simulatedEvents()));
writeFileSync(join(folder, 'other/A.fcs'), fcsOf(simulatedEvents({ seed: 2, spill: 0.9 })));

function cellsIn(path: string, name = 'cluster') {
  const lines = readFileSync(join(folder, path), 'utf8').trim().split('\n');
  const [header, ...rows] = lines.map((line) => line.split(','));
  return rows.map((cells) => cells[header.indexOf(name)]);
}
const TRUTH = times(1200, (i) => (i % 300 === 1 ? '' : ['', 'CD4 T', 'CD8 T'][i % 3]));
const FIT = 'fit a.fcs --columns FITC-A,PE-A --family normal --components 2';

test('the version-1 model gates, compensates and names each file, and a bad one loses no other', () => {
  const { status, stdout, stderr } = run(
    'predict v1.json a.fcs lacking.csv absent.fcs other/A.fcs --out many --json',
  );
  expect(status).toBe(2);
  expect(stderr).toMatch(/lacking.csv: The model needs "PE-A" and "SSC-A"/);
  const good = { rows: 1200, outsideGate: 400, marginEvents: 4, sizes: [400, 396] };
  const bad = { failure: expect.any(String) };
  expect(JSON.parse(stdout).files).toMatchObject([good, bad, bad, good]);
  const written = readdirSync(join(folder, 'many'));
  expect(written.toSorted()).toEqual(['A-2.assignments.csv', 'a.assignments.csv']);
  for (const name of written) expect(cellsIn(`many/${name}`, 'name')).toEqual(TRUTH);
});

test('one row, or none in the gate, is no fault, and a missing matrix is remarked on', () => {
  const [one, none] = json('predict v1.json one.csv debris.csv').files;
  expect([one.sizes, none.sizes]).toEqual([
    [0, 1],
    [0, 0],
  ]);
  expect(one.warnings.join()).toMatch(/no usable spillover matrix/);
});

test('fit prepares an FCS file by default, and predict repeats its labels', () => {
  const fitted = json(`${FIT} --out fitted`);
  expect(fitted).toMatchObject({
    compensated: true,
    marginEvents: 4,
    rows: 1196,
    incompleteRows: 0,
  });
  expect(fitted.transforms[0]).toEqual({ column: 'FITC-A', kind: 'arcsinh', cofactor: 150 });
  json('predict fitted/model.json a.fcs --out again');
  expect(cellsIn('again/assignments.csv')).toEqual(cellsIn('fitted/assignments.csv'));
});

test('flags turn the defaults off, and overrule a saved preparation', () => {
  const flags = '--no-compensate --margins keep --transform none';
  expect(json(`${FIT} --preparation v1.json ${flags}`)).toMatchObject({
    compensated: false,
    marginEvents: 0,
    outsideGate: 400,
    transforms: [{ kind: 'none' }, { kind: 'none' }],
  });
  expect(json(`${FIT} --preparation v1.json`).transforms).toEqual(fixture.transforms);
});

test('a model file can hold every structure', () => {
  expect(ModelSchema.entries.structure.options.toSorted()).toEqual(
    [...STRUCTURE_IDS, 'KRON'].toSorted(),
  );
});

test.each([
  ['predict v1.json', /Name a file/],
  ['predict a.fcs v1.json', /"a.fcs".*not JSON/],
  ['predict newer.json a.fcs', /version 3/],
  ['predict absent.json a.fcs', /Cannot open "absent.json"/],
  ['predict v1.json lacking.csv', /needs "PE-A"/],
  [`${FIT} --preparation one.csv`, /preparation file/],
])('%s is refused', (words, message) => expectRefusal(words, message));
