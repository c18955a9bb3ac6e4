import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { commandLine } from '../testing/command-line.ts';
import preparation from '../testing/fixtures/preparation-v1.json';

const { folder, run, json, expectRefusal } = commandLine({
  'faithful.csv': readFileSync('public/examples/faithful.csv'),
  'v1.json': JSON.stringify(preparation),
  'v3.json': JSON.stringify({ ...preparation, version: 3 }),
});
const read = (path: string) => readFileSync(join(folder, path), 'utf8');
const copyWorkflow = (name: string) =>
  cpSync('src/testing/fixtures/workflow-v1', join(folder, name), { recursive: true });

test('a version-1 preparation gates and transforms, and a later one is refused', () => {
  const fit = 'fit faithful.csv --family normal --components 1 --threads 1 --preparation';
  const { rows, model } = json(`${fit} v1.json`);
  // In R: with(faithful, c(sum(eruptions > 3), mean(log(waiting[eruptions > 3])))).
  expect(rows).toBe(175);
  expect(model.components[0].location[1]).toBeCloseTo(4.379061, 5);
  expectRefusal(`${fit} v3.json`, /version 3.*Update Skewmix/);
});

test('a workflow of version 1 is carried on', () => {
  copyWorkflow('old');
  expect(run('step gather old').status).toBe(0);
  expect(read('old/frequencies.csv')).toMatch(/a,20,20,8,12,40,60\s+b,20,20,6,14,30,70/);
  expect(run('step fit old --threads 1').status).toBe(0);
  expect(JSON.parse(read('old/model.json')).model.components).toHaveLength(2);
});

test.each([
  ['plan.json', 'gather'],
  ['work/1.subsample.json', 'fit'],
  ['work/fit.json', 'gather'],
  ['work/1.tally.json', 'gather'],
])('a later %s is refused', (file, step) => {
  copyWorkflow('new');
  const later = { ...JSON.parse(read(`new/${file}`)), version: 4 };
  writeFileSync(join(folder, 'new', file), JSON.stringify(later));
  expectRefusal(`step ${step} new --threads 1`, /version 4.*Update Skewmix/);
});
