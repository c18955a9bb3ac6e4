import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { runChain } from '../../mixture/calibration/chain.ts';
import { DEFAULT_CHAIN } from '../../mixture/calibration/types.ts';
import { chainRequestOf } from '../../study/calibration/drawn-rows.ts';
import { proposePanel } from '../../study/panel/panel.ts';
import { drawRows, usualEvents } from '../../study/rows/draw.ts';
import { stackOf } from '../../study/rows/stack.ts';
import { simulateStudy } from '../../study/simulate.ts';
import { expectWithin } from '../../testing/close.ts';
import { commandLine } from '../../testing/command-line.ts';
import { numbersOf, tableAt } from '../../testing/data.ts';
import { fcsFile } from '../../testing/fcs.ts';

const study = Object.fromEntries(simulateStudy(4, 400).map(({ name, text }) => [name, text]));
const linesOf = (text) =>
  text
    .trim()
    .split('\n')
    .map((line) => line.split(','));
const linear = (name, j) =>
  linesOf(study[name])
    .slice(1)
    .map((cells) => 150 * Math.sinh(cells[j]));

const { folder, run, json, expectRefusal } = commandLine({
  ...study,
  'donor-2.csv': study['donor-2.csv'].replace('CD3,CD4', 'Comp-CD3,Comp-CD4'),
  'a-control.csv': study['donor-1.csv'].replace('CD8', 'CD19'),
  'bright.csv': linesOf(study['donor-1.csv'])
    .map((cells, i) => cells.with(2, i > 0 ? Number(cells[2]) + 8 : cells[2]))
    .join('\n'),
  'twin.csv': study['donor-1.csv'],
  'short.csv': study['donor-1.csv'].split('\n').slice(0, 121).join('\n'),
  'shorter.csv': study['donor-2.csv'].split('\n').slice(0, 101).join('\n'),
  'broken.fcs': 'FCS3.1    oh no',
  'one.fcs': fcsFile({
    columns: { 'FITC-A': linear('donor-1.csv', 0), 'PE-A': linear('donor-1.csv', 1) },
    keywords: { $P1S: 'CD3', $P2S: 'CD4' },
  }),
  'two.fcs': fcsFile({
    columns: { 'FITC-A': linear('donor-3.csv', 1), 'PE-A': linear('donor-3.csv', 0) },
    keywords: { $P1S: 'CD4', $P2S: 'CD3' },
  }),
  'ideal.csv': `${readFileSync('src/testing/reference/calibration-ideal.csv', 'utf8').trim()}\n,1,1,1\n2,,,1\n`,
});
const written = (path) => linesOf(readFileSync(join(folder, path), 'utf8'));
const DONORS = 'donor-1.csv donor-2.csv donor-3.csv donor-4.csv';
const QUICK = '--family normal --components 4 --threads 1';

describe('pool', () => {
  test('counts every row by sample, and a bad file loses nothing else', () => {
    const { status, stdout, stderr } = run(
      `pool a-control.csv broken.fcs ${DONORS} sample-sheet.csv ${QUICK} --events 150 --label population --out pooled --json`,
    );
    expect(status).toBe(2);
    expect(stderr).toMatch(/^skewmix: a-control.csv: .*"CD8" is missing/m);
    expect(stderr).toMatch(/^skewmix: broken.fcs: Cannot read/m);

    const report = JSON.parse(stdout);
    expect(report.samples).toEqual(['donor-1', 'donor-2', 'donor-3', 'donor-4']);
    expect(report.groups.group).toEqual(['control', 'patient', 'control', 'patient']);
    expect(report.agreement.ari).toBeGreaterThan(0.99);
    const truth = linesOf(study['donor-2.csv'])
      .slice(1)
      .map((cells) => cells[3]);
    const counts = [...new Set(truth)].map(
      (name) => truth.filter((other) => other === name).length,
    );
    const ascending = (values) => values.toSorted((a, b) => a - b);
    expectWithin(ascending(report.sizes[1]), ascending(counts), 2);

    const table = written('pooled/frequencies.csv');
    expect(table.map(([name]) => name)).toEqual([
      'sample',
      ...report.samples,
      'a-control.csv',
      'broken.fcs',
    ]);
    expect(table[2].slice(1, 9)).toEqual([
      'patient',
      'day 2',
      '400',
      '400',
      ...report.sizes[1].map(String),
    ]);
    expect(written('pooled/assignments/donor-2.csv')).toHaveLength(401);
    expect(json('predict pooled/model.json donor-2.csv --threads 1').files[0].sizes).toEqual(
      report.sizes[1],
    );
  });

  test('counts other files under a saved model’s names, and fits nothing', () => {
    json('pool donor-2.csv donor-4.csv --populations 4 --threads 1 --out first');
    const path = join(folder, 'first/model.json');
    const model = { ...JSON.parse(readFileSync(path, 'utf8')), names: ['a', 'b', 'c', 'd'] };
    writeFileSync(path, JSON.stringify(model));
    const { sizes } = json('pool donor-1.csv donor-3.csv --model first/model.json --out second');
    const predicted = json('predict first/model.json donor-1.csv donor-3.csv').files;
    expect(sizes).toEqual(predicted.map((file) => file.sizes));
    expect(written('second/frequencies.csv')[0]).toContain('count_4_d');
  });

  test.each([
    [`pool ${DONORS} --model m.json --populations 3`, /--model fits nothing/],
    [`pool ${DONORS} --columns CD3,CD99`, /donor-1.csv: .*"CD99" is missing/],
    [
      `pool ${DONORS} --sample-sheet a-control.csv`,
      /No column of the sample sheet names any sample/,
    ],
    ['pool . --out .', /also where the results go/],
    ['step fit nowhere', /Cannot open ".*plan.json"/],
  ])('refuses %s', (words, message) => expectRefusal(words, message));
});

describe('calibrate', () => {
  test('parts one table by its sample column, and keeps every row in its place', () => {
    const report = json('calibrate ideal.csv --sample sample --label label --out shifted');
    expect(report).toMatchObject({
      clusters: 3,
      samples: ['1', '2', '3'],
      rows: [1000, 1001, 1000],
    });
    expect(report.agreement.ari).toBeGreaterThan(0.98);
    // The simulation's first cluster lies there in the first sample, relative to the average.
    expectWithin(report.shifts[0][0], [0.198951, -0.375284], 0.15);
    expectWithin(report.frequencies[0], [0.5, 0.2, 0.3], 0.03);

    const [header, first, ...rest] = written('shifted/calibrated.csv');
    expect(header).toEqual(['x1', 'x2', 'sample', 'cluster', 'label']);
    expectWithin(
      first.map(Number),
      [1.0585 - report.shifts[0][0][0], -0.7185 - report.shifts[0][0][1], 1, 1, 1],
      1e-6,
    );
    expect(rest.slice(2999)).toEqual([
      ['1', '1', '', '0', '1'],
      ['', '', '2', '0', '1'],
    ]);
    expect(written('shifted/shifts.csv')).toHaveLength(10);
  });

  test('says how far apart the samples lie, and names one that is unlike the rest', () => {
    const words = `calibrate ${DONORS} bright.csv --burn-in 60 --sweeps 20`;
    const { distances, unlike } = json(words);
    expect(unlike).toEqual([{ sample: 'bright', columns: ['CD8'] }]);
    expect(distances.map(({ column }) => column)).toEqual(['CD3', 'CD4', 'CD8']);
    expect(distances[2].after).toBeLessThan(distances[2].before / 2);
    expect(run(words).stdout).toMatch(
      /^CD8 +[\d.]+ +[\d.]+\n\nSample "bright" is unlike the rest in CD8/m,
    );
  });

  test('gives the chain the rows that the page does, in any order of the files', async () => {
    const paths = ['donor-4.csv', 'short.csv', 'donor-3.csv', 'shorter.csv'];
    const tables = await Promise.all(paths.map((path) => tableAt(join(folder, path))));
    const { panel } = await proposePanel(tables[0], { automatic: true });
    const files = await Promise.all(
      paths.map(async (path, j) => {
        const file = { path, name: path.replace('.csv', ''), alone: false };
        return {
          ...file,
          drawn: await drawRows(tables[j], file, panel, usualEvents(paths.length)),
        };
      }),
    );
    const request = chainRequestOf(await stackOf({ files, panel, leftOut: [] }), DEFAULT_CHAIN);
    const inPage = runChain({ ...request, options: { ...DEFAULT_CHAIN, burnIn: 20, sweeps: 10 } });
    const report = json(`calibrate ${paths.join(' ')} --burn-in 20 --sweeps 10`);
    expect(report.samples).toEqual(files.map(({ name }) => name));
    expect(report.trace).toEqual(inPage.trace);
    expectWithin(
      report.shifts,
      [1, 2, 0, 3].map((j) => inPage.samples[j].shifts),
      0,
    );
  });

  test('writes a value that it does not move as it was read', () => {
    run('calibrate donor-1.csv twin.csv --transform arcsinh:5 --burn-in 20 --sweeps 10 --out same');
    const numbers = (lines) => lines.slice(1, 401).map((cells) => cells.slice(0, 3).map(Number));
    expect(numbers(written('same/calibrated.csv'))).toEqual(numbers(linesOf(study['donor-1.csv'])));
  });

  test('matches FCS files by marker, and writes them back in their own units', async () => {
    const words =
      'calibrate one.fcs two.fcs --columns CD3,CD4 --transform arcsinh:150 --reference one --burn-in 100 --sweeps 40';
    const report = json(`${words} --fcs --sensitivity --threads 2 --out events`);
    expect(report.sensitivity.map(({ zeta }) => zeta)).toEqual([0.05, 0.1, 0.2, 0.5, 1]);
    expect(report.shifts).toEqual(json(words).shifts);
    expect(readdirSync(join(folder, 'events/fcs'))).toEqual(['one.fcs', 'two.fcs']);
    expect(written('events/calibrated.csv')).toHaveLength(801);

    const [one, two] = await Promise.all(
      ['one', 'two'].map((name) => tableAt(join(folder, `events/fcs/${name}.fcs`))),
    );
    expectWithin(numbersOf(one, 'FITC-A'), linear('donor-1.csv', 0), 0.01);
    const shifts = numbersOf(two, 'cluster').map((k) => report.shifts[1][k - 1][0]);
    const expected = linear('donor-3.csv', 0).map(
      (value, row) => Math.asinh(value / 150) - shifts[row],
    );
    expectWithin(
      numbersOf(two, 'FITC-A').map((value) => Math.asinh(value / 150)),
      expected,
      1e-3,
    );
  });

  test.each([
    ['calibrate donor-1.csv', /at least two samples/],
    ['calibrate donor-1.csv broken.fcs', /only one is left. broken.fcs/],
    [`calibrate ${DONORS} --zeta 0`, /--zeta cannot be "0"/],
    [`calibrate ${DONORS} --reference donor-9`, /no sample "donor-9"/],
    ['calibrate ideal.csv --sample batch', /no column "batch"/],
  ])('refuses %s', (words, message) => expectRefusal(words, message));
});
