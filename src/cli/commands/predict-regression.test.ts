import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { commandLine } from '../../testing/command-line.ts';

const stored = readFileSync('src/testing/fixtures/regression-v1.json', 'utf8');
const { folder, run, json, expectRefusal } = commandLine({
  'line.csv': 'x,y\n0,1\n1,2\n2,4\n3,5\n',
  'new.csv': 'x,id\n1.5,a\n,b\n2,c\n',
  'cars.csv': 'hp,wt,am\n100,3,1\n100,3,2\n',
  'stored.json': stored,
  'later.json': stored.replace('"version": 1', '"version": 2'),
  'damaged.json': stored.replace('"errors": "normal"', '"errors": 3'),
});

test('predicts with the model that regress wrote, and again into the same folder', () => {
  expect(run("regress line.csv --formula 'y ~ x' --out out").status).toBe(0);
  run('predict out/model.json new.csv --out out');
  const { status, stderr } = run('predict out/model.json new.csv --out out');
  expect(status).toBe(0);
  expect(stderr).toMatch(/Row 2 has no prediction\. There is no value in "x"/);
  const [head, first, second] = readFileSync(join(folder, 'out/predictions.csv'), 'utf8').split(
    '\n',
  );
  expect(head).toBe('row,fitted,lower,upper,variance,note');
  // By hand: s² = 0.2/2, and Student's 97.5% point with 2 degrees of freedom is 4.302653.
  const reach = 4.302653 * Math.sqrt(0.1 * (1 + 1 / 4));
  expect(first.split(',').slice(0, 4).map(Number)).toEqual(
    [1, 3, 3 - reach, 3 + reach].map((value) => expect.closeTo(value, 5)),
  );
  expect(second).toMatch(/^2,,,,,"There is no value/);
});

test('a model of version 1 predicts as R’s lm does', () => {
  const [{ predictions, warnings }] = json('predict stored.json cars.csv').files;
  expect(predictions).toMatchObject({
    fitted: [expect.closeTo(21.467066, 5), null],
    lower: [expect.closeTo(16.40908, 5), null],
    upper: [expect.closeTo(26.525053, 5), null],
  });
  expect(warnings.join()).toMatch(/level "2" of "factor\(am\)"/);
});

test('a file that fails does not stop the others', () => {
  const { status, stderr } = run('predict stored.json new.csv cars.csv --out several');
  expect(status).toBe(2);
  expect(stderr).toMatch(/new\.csv: The model needs "hp"/);
  expect(readFileSync(join(folder, 'several/cars.predictions.csv'), 'utf8')).toMatch(/^row,fitted/);
});

test.each([
  ['predict later.json cars.csv', /version 2/],
  ['predict damaged.json cars.csv', /damaged/],
  ['predict stored.json cars.csv --compensate-again', /no effect/],
])('refuses %s', expectRefusal);
