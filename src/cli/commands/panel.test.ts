import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { meanOf } from '../../numerics/statistics.ts';
import { sum } from '../../numerics/vector.ts';
import { commandLine } from '../../testing/command-line.ts';
import { simulateRun } from '../../testing/runs.ts';

const clean = simulateRun(1, { events: 5000 });
const clogged = simulateRun(2, { events: 5000, faults: [{ from: 0.4, to: 0.5, rate: 0.2 }] });
const { folder, json, expectRefusal } = commandLine({
  'clean.fcs': clean.file(),
  'clogged.fcs': clogged.file({ SPILL: '2,FL1-A,FL2-A,1,0.9,0,1' }),
  'matrix.csv': 'FL1,FL2\n100,25\n0,100\n',
  'gates.json': JSON.stringify({
    format: 'skewmix-preparation',
    version: 1,
    compensation: 'auto',
    margins: 'keep',
    transforms: [],
    gates: [
      {
        id: 1,
        name: 'Below zero',
        kind: 'outline',
        x: { column: 'FL1-A', kind: 'none' },
        y: { column: 'FL2-A', kind: 'none' },
        points: [
          [-1e6, 0],
          [1e6, 0],
          [1e6, -1e6],
          [-1e6, -1e6],
        ],
      },
    ],
  }),
  'other.csv': 'FL1-A,APC-A\n1,0.25\n0,1\n',
});
const textOf = (path: string) => readFileSync(join(folder, path), 'utf8');
const QUICK = '--family normal --components 1 --transform none --threads 1';

test('a given matrix serves files with and without their own, and goes with the model', () => {
  const wanted = ({ columns }: typeof clean) =>
    meanOf(columns['FL2-A']) - 0.25 * meanOf(columns['FL1-A']);
  const meanIn = (words: string) =>
    json(`fit ${words} --columns FL2-A ${QUICK}`).model.components[0].location[0];
  expect(meanIn('clean.fcs --spillover matrix.csv --out given')).toBeCloseTo(wanted(clean), 1);
  expect(meanIn('clogged.fcs --preparation given/model.json')).toBeCloseTo(wanted(clogged), 1);
  expect(json('predict given/model.json clean.fcs').files[0].warnings.join()).toContain(
    'by the given spillover',
  );

  json(`pool clean.fcs clogged.fcs --spillover matrix.csv --columns FL2-A ${QUICK} --out both`);
  const [pooled] = JSON.parse(textOf('both/model.json')).model.components[0].location;
  expect(pooled).toBeCloseTo((wanted(clean) + wanted(clogged)) / 2, 1);
});

test('gates see the given matrix, and none of a clog', () => {
  const { 'FL1-A': dye, 'FL2-A': seen } = clogged.columns;
  const countWith = (flags: string) =>
    json(`gate clogged.fcs --gates gates.json --spillover matrix.csv ${flags}`).files[0].gates[0]
      .count;
  const below = seen.filter((value, row) => value < 0.25 * dye[row]).length;
  expect(countWith('')).toBe(below);
  expect(countWith('--clean-time') / below).toBeCloseTo(0.9, 1);
});

test('a matrix for another panel is refused', () => {
  expectRefusal('fit clean.fcs --spillover other.csv', /does not fit .* "APC-A" is missing/);
  expectRefusal('fit clean.fcs --spillover matrix.csv --no-compensate', /contradict/);
});

test('a clog is left out on request, alike by every command', () => {
  expect(json(`fit clogged.fcs ${QUICK}`).rows).toBe(5000);
  const { rows, unsteadyEvents, outsideGate } = json(
    `fit clogged.fcs --clean-time ${QUICK} --out steady`,
  );
  expect(Math.abs(unsteadyEvents - 500)).toBeLessThan(200);
  expect([rows, outsideGate]).toEqual([5000 - unsteadyEvents, 0]);
  const [header, ...lines] = textOf('steady/assignments.csv')
    .split('\n')
    .map((line) => line.split(','));
  expect([100, 2250].map((row) => lines[row][header.indexOf('cluster')])).toEqual(['1', '0']);

  const { files } = json('predict steady/model.json clogged.fcs clean.fcs');
  expect(files.map(({ sizes }: { sizes: number[] }) => sum(sizes))).toEqual([rows, 5000]);
  expect(files[1].warnings.join()).toContain('of other files');
  for (const how of ['--clean-time', '--preparation steady/model.json']) {
    const { sizes } = json(`pool clean.fcs clogged.fcs ${how} --events 300 ${QUICK}`);
    expect(sizes.flat()).toEqual([5000, rows]);
  }
});
