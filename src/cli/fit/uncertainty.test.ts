import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { commandLine } from '../../testing/command-line.ts';

const examples = ['faithful.csv', 'matrix-censored.csv'];
const { run, json, expectRefusal } = commandLine(
  Object.fromEntries(examples.map((name) => [name, readFileSync(`public/examples/${name}`)])),
);
const FIT = 'fit faithful.csv --family normal --components 2 --threads 1';
/** Of the share of 97 short eruptions among 272. */
const BINOMIAL = Math.sqrt((97 * 175) / 272 ** 3);

test('both ways give the share of short eruptions its binomial error', () => {
  const { standardErrors, intervals } = json(`${FIT} --standard-errors --bootstrap 200`);
  expect(standardErrors.components[0].weight).toBeCloseTo(BINOMIAL, 2);
  expect(intervals.clusters[0].share.standardError).toBeCloseTo(BINOMIAL, 2);
  const { stdout } = run(`${FIT} --standard-errors --bootstrap 40`);
  expect(stdout).toMatch(/1 +location eruptions +2\.036 +0\.03/);
  expect(stdout).toMatch(/95% intervals from 40 resamples\n.*\n1 +share +0\.35/);
  expectRefusal(`${FIT} --bootstrap 5`, /from 40 to/);
});

test('the automatic method has intervals @slow', () => {
  const { share } = json('cluster faithful.csv --bootstrap 40 --threads 1').intervals.clusters[0];
  expect(share.lower).toBeLessThan(97 / 272);
  expect(share.upper).toBeGreaterThan(97 / 272);
  expect(Math.abs(share.standardError / BINOMIAL - 1)).toBeLessThan(0.35);
});

test('censored tables have standard errors, a little above those of complete normal ones', () => {
  const { standardErrors, model, rows } = json(
    'fit matrix-censored.csv --tables unit,row,column --family normal --components 1 --standard-errors --threads 1',
  );
  for (const [j, error] of standardErrors.components[0].location.entries()) {
    const ratio = error / Math.sqrt(model.components[0].scale[j][j] / rows);
    expect(ratio).toBeGreaterThan(0.9);
    expect(ratio).toBeLessThan(1.8);
  }
});
