import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cluster, predict } from '../../index.ts';
import { commandLine } from '../../testing/command-line.ts';
import { readRows } from '../../testing/mixtures.ts';

const { folder, run, json, expectRefusal } = commandLine({
  'ais.csv': readFileSync('public/examples/ais.csv'),
  'steering.csv': readFileSync('public/examples/ais.csv', 'utf8').replace(/male/g, 'ma\x1b[2Jle'),
  'iris.csv': readFileSync('src/testing/reference/iris.csv'),
});
const clustersIn = (path) => {
  const [header, ...rows] = readFileSync(join(folder, path), 'utf8').trim().split(/\r?\n/);
  return rows.map((row) => Number(row.split(',')[header.split(',').indexOf('cluster')]));
};

test('finds the athletes’ sexes, as the library does, and its model predicts them', async () => {
  const report = json('cluster ais.csv --label sex --seed 3 --threads 2 --out found');
  expect(report.sizes).toHaveLength(2);
  expect(report.agreement.ari).toBeGreaterThan(0.85);
  const clusters = clustersIn('found/assignments.csv');

  const rows = readRows('public/examples/ais.csv', report.columns);
  const columns = Object.fromEntries(
    report.columns.map((name, j) => [name, rows.map((row) => row[j])]),
  );
  const result = await cluster(columns, { seed: 3 });
  expect([...result.cluster]).toEqual(clusters);
  expect(result.logLik).toBe(report.logLik);

  expect([...(await predict(JSON.parse(JSON.stringify(result.model)), columns)).cluster]).toEqual(
    clusters,
  );
  run('predict found/model.json ais.csv --out again');
  expect(clustersIn('again/assignments.csv')).toEqual(clusters);
});

test('says how sure it is, and what sets each cluster apart', () => {
  const { stdout } = run('cluster iris.csv');
  expect(stdout).toMatch(/^3 clusters in 150 rows and 4 columns/);
  expect(stdout).toMatch(/This number is \w+: \d+ of 11 rules chose it\. Also possible/);
  expect(stdout).toMatch(/^ *1 +50 +33\.3 +.*lower.*Petal/im);
});

test('takes a number of clusters, and a text column', () => {
  const report = json('cluster ais.csv --columns Bfat,sex --clusters 2');
  const alone = json('cluster ais.csv --columns Bfat --clusters 2');
  expect(report.columns).toEqual(['Bfat', expect.stringMatching(/^sex = /)]);
  // There are 100 women and 102 men.
  const imbalance = ({ sizes }) => Math.abs(sizes[0] - sizes[1]);
  expect(imbalance(report)).toBeLessThan(Math.min(12, imbalance(alone)));
  expect(report.count.sureness).toBe('given');
});

test('a file’s text cannot steer the terminal', () => {
  expect(run('cluster steering.csv --columns Bfat,LBM --clusters 2').stdout).toMatch(/ma \[2Jle/);
});

test('refuses what it cannot do', () => {
  expectRefusal('cluster iris.csv --clusters 0', /--clusters/);
  expectRefusal('cluster iris.csv --columns Petal', /no column "Petal"/);
});
