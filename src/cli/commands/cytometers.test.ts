/** Vendors' channel names, and files that another program has processed. */
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { commandLine } from '../../testing/command-line.ts';
import { hasPublicData, publicPath } from '../../testing/data.ts';
import { fcsOf, simulatedEvents, transformedInR } from '../../testing/events.ts';

const CASES = [
  'already-compensated.fcs',
  'count-is-zero.fcs',
  'imaging-sorter.fcs',
  'spectral-order.fcs',
  'sorter-export.csv',
];
const { json, expectRefusal } = commandLine({
  ...Object.fromEntries(CASES.map((name) => [name, readFileSync(`src/testing/cases/${name}`)])),
  'raw.fcs': fcsOf(simulatedEvents()),
  'r.fcs': transformedInR(),
});
const FIT = 'fit --components 2 --family normal';
const means = ({ columns }) => columns.map(({ mean }) => mean);
const transformed = ({ transforms }) =>
  transforms.filter(({ kind }) => kind !== 'none').map(({ column }) => column);
const said = ({ warnings }) => JSON.stringify(warnings);

describe.each([FIT, 'cluster'])('%s', (command) => {
  const run = (words) => json(`${command} ${words} --threads 1`);

  test('Sony', () => {
    const result = run('sorter-export.csv');
    expect(result.columns).toEqual(['FSC-A', 'BSC-A', 'FITC-A-Compensated', 'PE-A-Compensated']);
    expect(transformed(result)).toEqual(result.columns.slice(2));
  });

  test('an imaging sorter', () => {
    const result = run('imaging-sorter.fcs');
    expect(result.columns).toEqual(['LightLoss (Violet)-A', 'FSC-A', 'BV421-A', 'FITC-A']);
    expect(transformed(result)).toEqual(['BV421-A', 'FITC-A']);
  });

  test('scatter among the detectors', () => {
    expect(run('spectral-order.fcs').columns).toEqual(expect.arrayContaining(['FSC-A', 'SSC-A']));
  });

  test('a transformed file is left as it is', () => {
    const result = run('r.fcs');
    expect([result.compensated, transformed(result)]).toEqual([false, []]);
    expect(said(result)).toMatch(/transformed already.*--compensate-again/);
  });
});

test('flags overrule what was assumed, with a warning', () => {
  const result = json(`${FIT} r.fcs --compensate-again --transform arcsinh:1 --threads 1`);
  expect(result.compensated).toBe(true);
  expect(said(result)).toMatch(/although.*a second time/);
  expectRefusal('fit r.fcs --compensate-again --no-compensate', /contradict/);
});

test("a raw file's model does not compensate a processed file", () => {
  json(`${FIT} raw.fcs --threads 1 --out raw`);
  expect(said(json('predict raw/model.json r.fcs --threads 1').files[0])).toMatch(
    /Did not apply.*a second time/,
  );
});

test('channels that are named as compensated are not so twice', () => {
  const result = json('inspect already-compensated.fcs --compensate');
  expect(means(result)).toEqual([expect.closeTo(1396.37, 2), expect.closeTo(1406.78, 2)]);
  expect(result.notes.join()).toMatch(/compensated already/);
  expect(means(json('inspect already-compensated.fcs --compensate-again'))[0]).toBeLessThan(1300);
});

test('a count of zero', () => {
  const result = json('inspect count-is-zero.fcs');
  expect([result.rows, ...means(result)]).toEqual([
    50,
    expect.closeTo(13.7214, 4),
    expect.closeTo(14.2868, 4),
  ]);
});

describe.skipIf(!hasPublicData)('published files', () => {
  const path = (name) => resolve(publicPath(name));
  const fitted = (name, flags = '') =>
    json(`fit ${path(name)} --components 1 --family normal --threads 1 ${flags}`);

  test('floats with decades', () => {
    const result = json(`inspect ${path('fcs-processed/flowcore-floats-with-decades.fcs')}`);
    expect(means(result)[2]).toBeCloseTo(873.7, 1);
  });

  test('transformed in R', () => {
    const result = fitted('fcs-processed/flowcore-compensated-transformed.fcs');
    expect([result.compensated, transformed(result)]).toEqual([false, []]);
  });

  test('MACSQuant', () => {
    const name = 'fcs/macsquant-duplicate-keyword.fcs';
    expect(fitted(name).transforms[2]).toMatchObject({ kind: 'arcsinh', cofactor: 0.57 });
    expect(fitted(name, '--transform logicle').transforms[2].T).toBe(1000);
  });

  test('bare isotopes', () => {
    expect(fitted('fcs/cytof-flowjo-export.fcs').columns.join()).not.toMatch(/Pd1/);
  });
});
