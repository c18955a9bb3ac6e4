import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { expectWithin } from '../../testing/close.ts';
import { commandLine } from '../../testing/command-line.ts';
import reference from '../../testing/reference/skewness.json';

const { run, json, expectRefusal } = commandLine({
  'ais.csv': readFileSync('public/examples/ais.csv'),
  'few.csv': 'a,b\n1.5,2.1\n2.5,0.3\n4.5,1.7\n',
});

test('the JSON has the reference Bayes factor and the estimates', () => {
  const report = json('skewness ais.csv --columns Fe');
  expect(report).toMatchObject({
    format: 'skewmix-skewness',
    version: 1,
    columns: ['Fe'],
    rows: 202,
    availableRows: 202,
    leftOutRows: 0,
    prior: 'uniform',
    particles: 10_000,
    verdict: 'very-strong',
  });
  expectWithin(report.logB10, reference.sets['ais-fe'].logB10Quadrature, 0.1);
  expect(report.estimates).toHaveLength(5);
});

test('the summary leads with the verdict, which a log transform changes', () => {
  const { stdout } = run('skewness ais.csv --columns Fe --transform log --particles 1000');
  expect(stdout).toMatch(/^No evidence of skewness: Fe in 202 rows\nlog B₁₀ /);
});

test('a cluster of a saved model is tested, with its caveat', () => {
  const fitted = run(
    'fit ais.csv --columns BMI,LBM,Bfat --family normal --components 2 --threads 1 --out fit',
  );
  expect(fitted.status).toBe(0);
  const { files } = json('predict fit/model.json ais.csv --threads 1');
  const command = 'skewness ais.csv --model fit/model.json';
  const report = json(`${command} --cluster 2 --columns Bfat,BMI --prior product --particles 1000`);
  expect(report).toMatchObject({
    cluster: 2,
    rows: files[0].sizes[1],
    prior: 'product',
  });
  expect(report.caveats.join()).toMatch(/selected by the fit/);
  expectRefusal(`${command} --cluster 3`, /has 2 clusters/);
  expectRefusal(`${command} --columns Fe`, /"Fe" was not fitted/);
  expectRefusal(`${command} --transform log`, /Leave out --transform/);
});

test.each([
  ['ais.csv --cluster 1', /Add --model/],
  ['ais.csv --columns RCC,WCC,Hc,Hg,Fe,BMI,SSF', /Choose at most 6/],
  ['ais.csv --columns Fe --prior product', /for two columns/],
  ['few.csv --columns a,b', /at least 4 complete rows/],
])('%s is refused', (words, message) => expectRefusal(`skewness ${words}`, message));
