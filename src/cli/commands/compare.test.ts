import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { simulateStudy } from '../../study/simulate.ts';
import { commandLine } from '../../testing/command-line.ts';

const FILES = simulateStudy(8, 400);
const { folder, run, json, expectRefusal } = commandLine({
  ...Object.fromEntries(FILES.map(({ name, text }) => [name, text])),
  'pairs.csv': `file,visit,mouse\n${FILES.slice(0, 7)
    .map(({ name }, j) => `${name},${j % 2 ? 'pre' : 'post'},m${j >> 1}`)
    .join('\n')}`,
});
const DONORS = FILES.slice(0, 8).map(({ name }) => name);
const POOL = `pool ${DONORS.join(' ')} --family normal --components 4 --threads 1`;
const BY_GROUP = `${POOL} --sample-sheet sample-sheet.csv --compare group`;
const written = (path: string) => readFileSync(join(folder, path), 'utf8');

test('finds the population that controls lack, and a later run leaves no stale comparison', () => {
  const { design, comparison, markerComparison, sizes } = json(`${BY_GROUP} --out results`);
  expect(design).toMatchObject({ by: 'group', reference: 'control', isPaired: false });
  const lacked = comparison[sizes[0].indexOf(0)];
  expect(lacked.cluster).toBe(sizes[0].indexOf(0) + 1);
  expect(lacked.effect).toBeGreaterThan(4);
  expect(lacked.adjustedP).toBeLessThan(0.001);
  expect(markerComparison).toHaveLength(4 * 3);
  expect(written('results/comparison.csv')).toContain(`,${lacked.effect},`);
  expect(written('results/populations.csv').trim().split('\n')).toHaveLength(1 + 8 * 4);

  expect(json(`${POOL} --out results`).comparison).toBeUndefined();
  expect(existsSync(join(folder, 'results/comparison.csv'))).toBe(false);
});

test('prints the design, the ranked table, and who was left out', () => {
  const { stdout, stderr } = run(`${POOL} --sample-sheet pairs.csv --compare visit --paired mouse`);
  expect(stdout).toContain('By visit: post (n = 3) against pre (n = 3), paired by mouse.');
  expect(stdout).toMatch(/adjusted p\n.*Absent from post/);
  expect(stderr).toMatch(/no group in "visit": "donor-8"/);
  expect(stderr).toMatch(/no partner.*"donor-7"/);
});

test.each([
  [`${POOL} --sample-sheet pairs.csv --compare vist`, /Did you mean "visit"/],
  [`${BY_GROUP} --paired mouse`, /"mouse". Choose from "group" and "day"/],
  [`${BY_GROUP} --reference Patient`, /Did you mean "patient"/],
  [`${POOL} --compare group`, /needs a sample sheet/],
  [`${POOL} --paired day`, /Add --compare/],
])('a design that does not fit is refused when the plan is made (%#)', (command, message) => {
  expectRefusal(`${command} --plan --out refused`, message);
});
