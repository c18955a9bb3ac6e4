import { describe, expect, test } from 'vitest';
import { coordinatesOf } from '../inference/likelihood.ts';
import { sum } from '../numerics/vector.ts';
import { expectWithin } from '../testing/close.ts';
import { hasPublicData } from '../testing/data.ts';
import reference from '../testing/reference/regression.json';
import { cellsOf, dataOf, estimateOf, factOf, isAtHand, jobOf } from '../testing/regression.ts';
import { plainModel } from './curve/plain.ts';
import { problemOf } from './problem.ts';
import { followUpRegression, regress } from './registry.ts';

const caseOf = (id) => reference.cases.find((own) => own.id === id);

async function followUp(id, offer, choice?) {
  const job = await jobOf(caseOf(id));
  return followUpRegression({ ...job, offer, choice, state: regress(job).state });
}

describe.each(reference.cases.filter((own) => !own.penalty))('$id', (own) => {
  test.skipIf(!isAtHand(own))('has the stored log-likelihood at the stored estimates', async () => {
    const model = plainModel(problemOf(await jobOf(own)));
    const stored = (name) => own.estimates[name.replace(/^sex|^centre\(|(?<=^centre.*)\)$/g, '')];
    const values = model.parameters.map(({ name, fixed }) => fixed ?? stored(name));
    expectWithin(sum(model.terms(coordinatesOf(model, values))), own.logLik, 1e-5);
  });

  test.skipIf(!isAtHand(own))('is fitted again, with its standard errors', async () => {
    const report = regress(await jobOf(own));
    expectWithin(report.logLik, own.logLik, 1e-3);
    expect(report.converged).toBe(true);
    for (const [name, error] of Object.entries(own.standardErrors)) {
      const { value, standardError } = estimateOf(report, name);
      expectWithin(value, own.estimates[name], 0.05 * error);
      expectWithin(standardError, error, 0.02 * error);
    }
  });
});

test('finds both modes of the waiting times', async () => {
  const report = regress(await jobOf(caseOf('faithful-flexible-skew-t-normal')));
  expectWithin([factOf(report, 'mode1'), factOf(report, 'mode2')], [55.8, 80.5], 0.1);
});

test('ranks all laws, with the maxima of the reference @slow', async () => {
  const rows = cellsOf(
    await followUp('ais-lbm-centred-skew-normal', 'laws'),
    'Laws, best first by BIC',
  );
  const logLik = (name) => rows.find(([own]) => own === name)[1];
  expect(rows.filter(([, value]) => !Number.isFinite(value))).toEqual([]);
  expect(rows.map((row) => row[4])).toEqual(rows.map((row) => row[4]).sort((a, b) => a - b));
  expectWithin(
    ['Skew-normal', 'Centred skew-t', 'Centred skew-slash'].map(logLik),
    [-482.0091, -477.7095, -477.571],
    1e-3,
  );
});

describe.skipIf(!hasPublicData)('on the papers’ data', () => {
  test.each([
    ['glass-jones-faddy', 6.08],
    ['blood-pet510-jones-faddy-mean', 21.43],
  ])('tests %s against t', async (id, statistic) => {
    const rows = cellsOf(await followUp(id, 'tests'), 'Against simpler laws');
    expectWithin(rows.find(([name]) => /^(Student )?t$/.test(name))[2], statistic, 0.01);
  });

  test('points to the limit law where the maximum is at p = 0', async () => {
    const job = await jobOf(caseOf('blood-pet60-jones-faddy-limit'));
    const under = (errors) => regress({ ...job, specification: { ...job.specification, errors } });
    expect(under('jones-faddy').warnings.join()).toMatch(/jones-faddy-limit/);
    expectWithin(2 * (regress(job).logLik - under('t').logLik), 19.5, 0.01);
  });

  test('gives the powers a and b', async () => {
    const own = caseOf('glass-jones-faddy');
    const report = regress(await jobOf(own));
    expectWithin([factOf(report, 'a'), factOf(report, 'b')], [own.derived.a, own.derived.b], 1e-3);
  });

  test('finds the influential rows', async () => {
    const own = caseOf('ultrasonic-slash-skew-t-q4-r3');
    const sections = await followUp(own.id, 'influence');
    const distances = sections[0].content.layers[0].y;
    for (const { row, likelihoodDistance } of own.caseDeletion)
      expectWithin(distances[row - 1], likelihoodDistance, 0.005);
    const leading = cellsOf(sections, 'Most influential rows').slice(0, 3);
    expect(leading.map(([row]) => row).sort()).toEqual([109, 83, 98]);
    expectWithin(leading[2][2], 0.2363, 0.005);
  });

  test('gives the profile interval', async () => {
    const [{ caption }] = await followUp('ultrasonic-flexible-skew-t-normal', 'profile', 'b1');
    expectWithin(
      caption
        .match(/0\.\d+/g)
        .slice(0, 2)
        .map(Number),
      [0.15951, 0.23765],
      0.001,
    );
  });

  test('draws the profile of two shapes around their maximum', async () => {
    const [{ content }] = await followUp('glass-jones-faddy', 'profile', 'p and q');
    const contours = content.layers.find(({ kind }) => kind === 'contours');
    const best = content.layers.find(({ kind }) => kind === 'points');
    expect(contours.heights.flat().every(Number.isFinite)).toBe(true);
    expectWithin([best.x, best.y], [0.6267, -0.3601], 1e-3);
  });

  test('leads to a scale formula where the spread follows the curve', async () => {
    const report = regress(await jobOf(caseOf('ultrasonic-skew-t')));
    expect(report.warnings.join()).toMatch(/scale formula/i);
  });
});

test('gives the mean of a law that is fitted to one column', async () => {
  const { table } = await jobOf(caseOf('faithful-flexible-skew-t-normal'));
  const report = regress({
    table,
    specification: { formula: 'waiting ~ 1', errors: 'skew-normal' },
  });
  const [location, sigma, lambda] = report.estimates.map(({ value }) => value);
  const delta = lambda / Math.hypot(1, lambda);
  expectWithin(factOf(report, 'mean'), location + sigma * delta * Math.sqrt(2 / Math.PI), 1e-8);
  expect(factOf(report, 'meanOffset')).toBeUndefined();
});

const athletes = await dataOf('ais.csv');

describe('on the athletes’ BMI', () => {
  const table = athletes;
  const fitted = (more) => regress({ table, specification: { formula: 'BMI ~ 1', ...more } });

  test('a simpler law is tested only if it is a special case, with the same values fixed', () => {
    const specification = { formula: 'BMI ~ 1', errors: 'skew-t', fix: 'nu = 4' };
    const { state } = fitted(specification);
    const sections = followUpRegression({ table, specification, state, offer: 'tests' });
    const rows = cellsOf(sections, 'Against simpler laws');
    expect(rows.map(([name, , , degrees]) => [name, degrees])).toEqual([['Student t', 1]]);
    expectWithin(rows[0][1], fitted({ errors: 'skew-t', fix: 'nu = 4, lambda = 0' }).logLik, 1e-6);
  });

  test.each([
    ['plain', 'mean', 'gamma = 0.6'],
    ['sinh', 'location', 'gamma = 0.6, kappa = 1'],
  ])('the curve of a centred law in the %s form is its %s', (response, anchor, fix) => {
    const { sections } = fitted({ errors: 'centred-skew-normal', response, fix });
    expect(sections.find(({ title }) => title === 'Estimates').caption).toContain(
      `the ${anchor} of`,
    );
  });
});
