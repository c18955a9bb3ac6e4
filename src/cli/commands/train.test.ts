import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { commandLine } from '../../testing/command-line.ts';

const [, ...flowers] = readFileSync('src/testing/reference/iris.csv', 'utf8').trim().split(/\r?\n/);
const cells = flowers.map((line) => line.replaceAll('"', '').split(','));
const species = cells.map((row) => row[4]);
const csv = (rows: string[][], header = 'a,b,c,d,kind') => [header, ...rows].join('\n');
const third = (part: number) => cells.filter((_, i) => i % 3 === part);

const range = (id: string, limits: string, parent = '') =>
  `<g:RectangleGate g:id="${id}" ${parent && `g:parent_id="${parent}"`}><g:dimension g:compensation-ref="uncompensated" ${limits}><d:fcs-dimension d:name="c"/></g:dimension></g:RectangleGate>`;
const STANDARD = 'http://www.isac-net.org/std/Gating-ML/v2.0';
const GATES = `<g:Gating-ML xmlns:g="${STANDARD}/gating" xmlns:d="${STANDARD}/datatypes">
  ${range('short', 'g:max="2.5"')}${range('long', 'g:min="2.5"')}
  ${range('middling', 'g:max="5.05"', 'long')}${range('longest', 'g:min="4.55"', 'long')}
</g:Gating-ML>`;

const { folder, run, json, expectRefusal } = commandLine({
  'partly.csv': csv(
    cells.map((row, i) => row.with(4, [row[4], '', 'unsure'][i % 3]).with(1, i % 7 ? row[1] : '')),
  ),
  'new.csv': csv([...cells.map((row) => row.slice(0, 4)), ['5', '9', '1', '7']], 'a,b,c,d'),
  'one.csv': csv(third(0)),
  'two.csv': csv(third(1)),
  'coded.csv': csv(cells.map((row, i) => row.with(4, i % 2 ? '0.0' : `${1 + Math.floor(i / 50)}`))),
  'gates.xml': GATES,
  'same.csv': csv(cells.slice(0, 50)),
});

function written(path: string) {
  const [header, ...lines] = readFileSync(join(folder, path), 'utf8')
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  return lines.map((row) => Object.fromEntries(header.map((name, j) => [name, row[j]])));
}

test('a third of the labels, with missing cells, names the rest and flags a stranger', () => {
  const report = json('train partly.csv --label kind --unlabelled unsure --out taught');
  expect(report.classes).toMatchObject([
    { name: 'setosa', rows: 17, f1: 1 },
    { name: 'versicolor', rows: 17 },
    { name: 'virginica', rows: 16 },
  ]);
  expect(report.leftOut).toBe('rows');
  const { files } = json('predict taught/model.json new.csv --out given');
  const rows = written('given/assignments.csv');
  // Fisher's discriminant misses 3 of the 150 with every label known.
  expect(species.filter((name, i) => rows[i].name !== name).length).toBeLessThanOrEqual(7);
  expect(rows[150]).toMatchObject({ unlike: '1', name: expect.stringMatching(/^[sv]/) });
  expect(files[0].unlike).toBe(rows.filter(({ unlike }) => unlike === '1').length);

  json('pool new.csv one.csv --model taught/model.json --out pooled');
  expect(written('pooled/assignments/new.csv')).toEqual(rows);
});

test('whole files are left out, and one without the column is unlabelled, in any order', () => {
  const report = json('train new.csv one.csv two.csv --label kind');
  expect(report).toMatchObject({ leftOut: 'samples', folds: 2, columns: ['a', 'b', 'c', 'd'] });
  expect(report.warnings.join()).toMatch(
    /new\.csv: There is no column .kind., so its rows are unlabelled/,
  );
  expect(json('train two.csv one.csv new.csv --label kind').confusion).toEqual(report.confusion);
});

test('numbers can be labels, and the summary has both tables', () => {
  const { stdout } = run('train coded.csv --label kind --unlabelled 0');
  expect(stdout).toMatch(/^Learnt 3 classes from 75 labelled rows and 4 columns/);
  expect(stdout).toMatch(/\n1 1 +25 +1\.000 +1\.000 +1\.000\n[\s\S]*\n1 1 +25 +0 +0\n/);
});

test('the leaves of a tree, or the gates that are named, are classes', () => {
  const between = (low: number, high: number) =>
    third(0).filter((row) => +row[2] > low && +row[2] < high).length;
  // Rows from 4.55 to 5.05 are in two gates, and so have no label.
  expect(json('train one.csv --gates gates.xml').classes).toMatchObject([
    { name: 'short', rows: between(0, 2.5) },
    { name: 'middling', rows: between(2.5, 4.55) },
    { name: 'longest', rows: between(5.05, 9) },
  ]);
  expect(json('train one.csv --gates gates.xml --classes short,long').classes).toMatchObject([
    { name: 'short', rows: 17 },
    { name: 'long', rows: 33 },
  ]);
  expect(json('train one.csv --gates gates.xml --gate long').classes).toHaveLength(2);
  expectRefusal('train one.csv --gates gates.xml --classes short,wide', /wide/);
  expectRefusal('train one.csv --gates gates.xml --label kind', /Give one/);
});

test('what cannot be learnt is refused with its cause', () => {
  expectRefusal('train one.csv', /nothing to learn from/);
  expectRefusal('train new.csv --label kind', /kind/);
  expectRefusal('train same.csv --label kind', /Every label is .setosa./);
  expectRefusal('train one.csv --label kind --columns a,kind', /is the label/);
});
