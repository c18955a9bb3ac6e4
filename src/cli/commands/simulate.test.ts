import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { meanOf } from '../../numerics/statistics.ts';
import { commandLine } from '../../testing/command-line.ts';

const wild = {
  format: 'skewmix-model',
  version: 1,
  transforms: [{ column: 'x', kind: 'log' }],
  model: {
    family: 't',
    structure: 'VVV',
    columns: ['x'],
    components: [{ weight: 1, location: [0], scale: [[100]], nu: 0.5 }],
  },
};
const { run, json, expectRefusal } = commandLine({
  'faithful.csv': readFileSync('public/examples/faithful.csv'),
  'wild.json': JSON.stringify(wild),
});

test('rows drawn from a fit to logarithms have the data’s means, in its units', () => {
  json('fit faithful.csv --family normal --components 2 --transform log --threads 1 --out fit');
  const { stdout, stderr } = run('simulate fit/model.json --rows 20000');
  const [header, ...lines] = stdout.trim().split('\n');
  expect([header, lines.length, stderr]).toEqual(['eruptions,waiting,cluster', 20000, '']);
  const mean = (j: number) => meanOf(lines.map((line) => Number(line.split(',')[j])));
  // R's colMeans(faithful).
  expect(mean(0)).toBeCloseTo(3.488, 1);
  expect(mean(1)).toBeCloseTo(70.9, 0);
});

test('it warns of values that overflow, and refuses what it cannot draw', () => {
  expect(run('simulate wild.json').stderr).toMatch(/In \d+ rows, a value is too large/);
  expectRefusal('simulate faithful.csv', /model/);
  expectRefusal('simulate wild.json --rows 0', /--rows cannot be/);
});
