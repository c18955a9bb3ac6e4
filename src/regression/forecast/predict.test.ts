import { describe, expect, test } from 'vitest';
import { lawOf } from '../../families/laws/registry.ts';
import type { Report } from '../../inference/report.ts';
import type { Specification } from '../../inference/settings.ts';
import { createRandom, type Random } from '../../numerics/random.ts';
import { logNormalCdf } from '../../numerics/special.ts';
import { meanOf } from '../../numerics/statistics.ts';
import { sum, tabulate } from '../../numerics/vector.ts';
import { asKnown, predicted, predictionsOf } from '../../testing/predictions.ts';
import { dataOf, estimateOf, tableOf } from '../../testing/regression.ts';
import { groupedModel } from '../grouped/model.ts';
import { groupedProblem } from '../grouped/problem.ts';
import { instrumentModel } from '../instruments/model.ts';
import { pairedModel } from '../paired/model.ts';
import { regress } from '../registry.ts';

type Row = Record<string, number>;

const tableFrom = (rows: Row[]) =>
  tableOf(
    Object.fromEntries(Object.keys(rows[0]).map((name) => [name, rows.map((row) => row[name])])),
  );
const thetaOf = ({ state }: Report) => (state as { theta: number[] }).theta;
const near = (values: number[], digits: number) =>
  values.map((value) => expect.closeTo(value, digits));

/** The mean of a density that need not add up to 1, and its mass under each end, by the midpoint rule. */
function integrated(logDensity: (y: number) => number, ends: number[]) {
  const [lower, upper] = ends;
  const tail = (from: number, side: number) =>
    tabulate(400, (i) => {
      const v = (i + 0.5) / 60;
      const unit = (upper - lower) / 10;
      return { y: from + side * unit * Math.sinh(v), width: (unit * Math.cosh(v)) / 60 };
    });
  const width = (upper - lower) / 300;
  const middle = tabulate(300, (i) => ({ y: lower + (i + 0.5) * width, width }));
  const parts = [tail(lower, -1), middle, tail(upper, 1)].map((points) =>
    points.map(({ y, width }) => ({ y, mass: width * Math.exp(logDensity(y)) })),
  );
  const masses = parts.map((points) => sum(points.map(({ mass }) => mass)));
  const total = sum(masses);
  return {
    tails: [masses[0] / total, masses[2] / total],
    mean: sum(parts.flat().map(({ y, mass }) => y * mass)) / total,
  };
}

const skewed = lawOf('skew-t').at([3, 5]);
const line = (random: Random, x: number): Row => ({ y: 1 + 2 * x + skewed.draw(random) });
const positive = (random: Random, x: number): Row => ({ y: Math.exp(x + 0.4 * random.normal()) });

function count(random: Random, mean: number): number {
  let n = 0;
  for (let t = random.gamma(1); t < mean; t += random.gamma(1)) n++;
  return n;
}

interface Simulation {
  specification: Specification;
  draw(random: Random, x: number, i: number): Row;
  /** What the fit sees of a row, if anything. */
  seen?(row: Row): Row[];
  /** An atom at an end makes the interval cover more. */
  most?: number;
}

const groupEffect = (i: number) => 2 * createRandom(9, i % 50).normal();
let carried = 0;
const SIMULATIONS: Record<string, Simulation> = {
  'skew-t': { specification: { errors: 'skew-t' }, draw: line },
  'scale and skew formulas': {
    specification: { errors: 'skew-normal', scale: '~ x', skew: '~ x' },
    draw: (random, x) => ({
      y:
        x +
        Math.exp(x) *
          lawOf('skew-normal')
            .at([1 + 2 * x])
            .draw(random),
    }),
  },
  nonlinear: {
    specification: { formula: 'y ~ b1 * exp(b2 * x)', errors: 't' },
    draw: (random, x) => ({ y: 3 * Math.exp(x) + random.normal() }),
  },
  logged: { specification: { response: 'log' }, draw: positive },
  'Birnbaum-Saunders': { specification: { response: 'birnbaum-saunders' }, draw: positive },
  penalised: { specification: { method: 'scad', errors: 'skew-normal' }, draw: line },
  Bayesian: {
    specification: { method: 'bayes', errors: 't', draws: '800' },
    draw: (random, x) => ({ y: x + random.normal() }),
  },
  censored: {
    specification: { 'censor-left': '2', errors: 'skew-t' },
    draw: line,
    seen: (row) => [{ ...row, y: Math.max(2, row.y) }],
  },
  truncated: {
    specification: { 'truncate-left': '0' },
    draw(random, x) {
      for (;;) {
        const y = x + random.normal();
        if (y > 0) return { y };
      }
    },
  },
  'two-part': {
    specification: { mix: '~ x', response: 'log' },
    draw: (random, x) => (random.uniform() < 0.3 + 0.5 * x ? positive(random, x) : { y: 0 }),
    most: 0.99,
  },
  ...Object.fromEntries(
    ['ml', 'two-step'].map((estimator): [string, Simulation] => [
      `selected, by ${estimator}`,
      {
        specification: { selection: 's ~ x + z', estimator },
        draw(random, x) {
          const [z, u] = [random.normal(), random.normal()];
          return { z, s: Number(z + u > -0.5), y: x + 0.7 * u + 0.7 * random.normal() };
        },
        seen: (row) => [{ ...row, y: row.s ? row.y : Number.NaN }],
      },
    ]),
  ),
  ...Object.fromEntries(
    ['ml', 'bayes'].map((method): [string, Simulation] => [
      `known groups, by ${method}`,
      {
        specification: { random: '1 | g', method, draws: method === 'bayes' ? '2000' : '' },
        draw: (random, x, i) => ({ g: i % 50, y: x + groupEffect(i) + random.normal() }),
      },
    ]),
  ),
  recurrent: {
    specification: { 'follow-up': 'time' },
    draw(random, x) {
      const time = 5 + 20 * random.uniform();
      return { time, y: count(random, (time * Math.exp(x) * random.gamma(4)) / 4) };
    },
    most: 0.98,
  },
  serial: {
    specification: { observed: 'serial', errors: 'skew-t' },
    draw(random, x) {
      carried = 0.7 * carried + skewed.draw(random);
      return { y: x + carried };
    },
  },
  'correlated responses': {
    specification: { 'further-responses': '~ z', draws: '2000' },
    draw(random, x) {
      const lean = Math.abs(random.normal());
      return { y: x + 2 * lean + random.normal(), z: lean + random.normal() };
    },
  },
  experts: {
    specification: { components: '2' },
    draw: (random, x) => ({ y: (random.uniform() < x ? 4 + 3 * x : -x) + 0.5 * random.normal() }),
  },
};

test.each(Object.entries(SIMULATIONS))(
  '%s: the interval holds 19 in 20 new rows @slow',
  (_, own) => {
    const random = createRandom(1);
    const rows = (size: number) =>
      tabulate(size, (i): Row => {
        const x = random.uniform();
        return { x, ...own.draw(random, x, i) };
      });
    const table = tableFrom(rows(600).flatMap((row) => own.seen?.(row) ?? row));
    const report = regress({ table, specification: { formula: 'y ~ x', ...own.specification } });
    const fresh = rows(1200);
    const { lower, upper } = predicted(report, tableFrom(fresh));
    const covered = meanOf(fresh.map(({ y }, i) => Number(y >= lower[i] && y <= upper[i])));
    // Three standard errors of a share from 600 fitted and 1,200 new rows.
    expect(covered).toBeGreaterThan(0.92);
    expect(covered).toBeLessThan(own.most ?? 0.98);
  },
);

describe('the law of a new row is the one that the likelihood implies', () => {
  test.each([
    { errors: 'normal' },
    { errors: 'skew-t', anchor: 'mean' },
    { errors: 'skew-t-normal', random: '~ age | subject' },
  ])('in a known and in a new group: %o', async (more) => {
    const table = await dataOf('orthodont.csv');
    const specification = { formula: 'distance ~ age', random: '~ 1 | subject', ...more };
    const report = regress({ table, specification });
    const problem = groupedProblem({ table, specification });
    const { name, rows } = problem.groups[3];
    const ages = problem.frame.variables.get('age') as Float64Array;
    const found = predicted(asKnown(report), tableOf({ age: [15, 15], subject: [name, 'new'] }));
    for (const [k, earlier] of [rows, []].entries()) {
      // Another group keeps the starts of the model sound. Only the first group's term is used.
      const all = [...earlier, ...problem.groups[0].rows];
      const age = Float64Array.from([15, ...all.map((row) => ages[row])]);
      const frame = { source: [...age.keys()], variables: new Map([['age', age]]) };
      const y = Float64Array.from([0, ...all.map((row) => problem.y[row])]);
      const groups = [{ name, rows: tabulate(earlier.length + 1, (i) => i) }];
      const location = { ...problem.location, nearest: () => [0, 0] };
      const own = { ...problem, location, frame, y, groups };
      const model = groupedModel(own, problem.chosenLaw, 'smsn', 'anchor' in more);
      const { tails, mean } = integrated(
        (value) => {
          y[0] = value;
          return model.terms(thetaOf(report))[0];
        },
        [found.lower[k], found.upper[k]],
      );
      expect(tails).toEqual(near([0.025, 0.025], 4));
      expect(found.fitted[k]).toBeCloseTo(mean, 2);
    }
  });

  test.each(['normal', 'skew-t', 'skew-slash', 'skew-contaminated'])(
    'of instruments: %s',
    async (errors) => {
      const table = await dataOf('four-instruments.csv');
      const specification = { formula: 'reference ~ A + B + C', observed: 'instruments', errors };
      const report = regress({ table, specification });
      const { fitted, lower, upper } = predicted(asKnown(report), table);
      const names = ['reference', 'A', 'B', 'C'];
      const columns = names.map((name) =>
        Float64Array.from(
          table.columns.flatMap((own) =>
            own.name === name && own.kind === 'number' ? [...own.values.slice(0, 2)] : [],
          ),
        ),
      );
      const model = instrumentModel({ names, columns }, lawOf(errors));
      const { tails, mean } = integrated(
        (value) => {
          columns[0][0] = value;
          return model.terms(thetaOf(report))[0];
        },
        [lower[0], upper[0]],
      );
      expect(tails).toEqual(near([0.025, 0.025], 4));
      expect(fitted[0]).toBeCloseTo(mean, 2);
    },
  );

  test('of two responses', async () => {
    const table = await dataOf('ais.csv');
    const job = { table, specification: { formula: 'log(SSF) ~ 1', second: 'RCC ~ 1' } };
    const report = regress(job);
    const found = predicted(asKnown(report), tableOf({ any: [0] }));
    const { logDensity } = pairedModel(job).at(thetaOf(report));
    for (const [k, prefix] of ['', 'RCC_'].entries()) {
      const others = tabulate(150, (i) => i / 15);
      const margin = (y: number) =>
        Math.log(
          sum(others.map((other) => Math.exp(logDensity(0, [other, other].with(k, y))) || 0)),
        );
      const { tails } = integrated(margin, [
        found[`${prefix}lower`][0],
        found[`${prefix}upper`][0],
      ]);
      expect(tails).toEqual(near([0.025, 0.025], 3));
    }
  });
});

test.each(['ml', 'bayes'])(
  'a known tree follows its own growth curve, and a new one is less sure: %s',
  async (method) => {
    const table = await dataOf('loblolly.csv');
    const formula = 'height ~ b1 - b2*exp(-b3*age)';
    const draws = method === 'bayes' ? '4000' : '';
    const specification = {
      formula,
      random: '~ b1 | Seed',
      start: 'b1 = 100, b2 = 110, b3 = 0.04',
      method,
      draws,
    };
    const report = regress({ table, specification });
    const own = report.byRow.columns.find(({ name }) => name === 'fitted_in_group')?.values ?? [];
    const { fitted } = predicted(report, table);
    expect(fitted).toEqual(near(own.map(Number), method === 'ml' ? 6 : 0));
    const { lower, upper } = predicted(report, tableOf({ age: [20, 20], Seed: [301, 1] }));
    expect(upper[1] - lower[1]).toBeGreaterThan(1.4 * (upper[0] - lower[0]));
  },
);

test('the margins of three responses are those of exponentials, weighted by their ties', async () => {
  const fix =
    'alpha = 1, second.alpha = 1, third.alpha = 1, dependence12 = 0.5, dependence13 = 2, dependence23 = 1';
  const specification = {
    formula: 'Ht ~ 1',
    second: 'RCC ~ 1',
    'further-responses': '~ Bfat',
    observed: 'paired',
    fix,
  };
  const report = regress({ table: await dataOf('ais.csv'), specification });
  const [median] = predicted(report, tableOf({ any: [0] })).fitted;
  const [mu, sigma] = report.estimates.map(({ value }) => value);
  const cut = -logNormalCdf((median - mu) / sigma);
  const random = createRandom(3);
  const draws = tabulate(200_000, () => {
    const [a, b, c] = tabulate(3, () => random.gamma(1));
    return { a, weight: Math.exp(-0.5 * a * b - 2 * a * c - b * c) };
  });
  const massOf = (some: typeof draws) => sum(some.map(({ weight }) => weight));
  expect(massOf(draws.filter(({ a }) => a > cut)) / massOf(draws)).toBeCloseTo(0.5, 2);
});

test('experts give the mean and the variance of their mixture', async () => {
  const specification = { formula: 'tuned ~ stretchratio', components: '2' };
  const report = regress({ table: await dataOf('tone.csv'), specification });
  const value = (name: string) => estimateOf(report, name).value;
  const x = 2.6;
  const at = (part: string) => value(`${part}.(Intercept)`) + value(`${part}.stretchratio`) * x;
  const first = 1 / (1 + Math.exp(-at('gate1')));
  const over = (of: (part: string) => number) =>
    first * of('expert1') + (1 - first) * of('expert2');
  const second = over((part) => at(part) ** 2 + value(`${part}.sigma`) ** 2);
  expect(predicted(report, tableOf({ stretchratio: [x] }))).toMatchObject({
    fitted: near([over(at)], 9),
    variance: near([second - over(at) ** 2], 9),
  });
});

test('serial errors fade from the latest response', async () => {
  const specification = { formula: 'waiting ~ 1', observed: 'serial' };
  const report = regress({ table: await dataOf('faithful.csv'), specification });
  const [mu, rho, sigma] = report.estimates.map(({ value }) => value);
  const { fitted, variance } = predicted(
    report,
    tableOf({ waiting: [90, Number.NaN, Number.NaN] }),
  );
  expect(fitted).toEqual(
    near(
      [0, rho, rho ** 2].map((share) => mu + share * (90 - mu)),
      8,
    ),
  );
  expect(variance).toEqual(
    near(
      [1 / (1 - rho ** 2), 1, 1 + rho ** 2].map((times) => times * sigma ** 2),
      6,
    ),
  );
});

test('the uncertainty of a skewed fit widens the interval far from its rows', () => {
  const random = createRandom(2);
  const rows = tabulate(100, (i) => ({ x: i / 100, ...line(random, i / 100) }));
  const report = regress({
    table: tableFrom(rows),
    specification: { formula: 'y ~ x', errors: 'skew-normal' },
  });
  const { lower, upper } = predicted(report, tableOf({ x: [1000] }));
  const slope = 1.96 * (estimateOf(report, 'x').standardError ?? 0) * Math.sqrt(100 / 98);
  expect((upper[0] - lower[0]) / 2000).toBeCloseTo(slope, 2);
});

describe('awkward rows', () => {
  const report = regress({
    table: tableOf({
      y: [1.234567, 3, 2, 6, 5, 9, 7, 12],
      x: [1, 2, 3, 4, 5.654321, 6, 7, 8],
      g: ['1', 'north', '1', 'north', '1', 'north', 'north', '1'],
    }),
    specification: { formula: 'y ~ centre(log(x)) + g + I(g == "north"):x' },
  });

  test('each keeps its line, with the reason', () => {
    const table = tableOf({ x: [2, Number.NaN, 2, -1], g: ['1', '1', 'North', '1'] });
    const { remarks, warnings, columns } = predictionsOf(report, table);
    expect(columns[0].values.map(Number.isFinite)).toEqual([true, false, false, false]);
    expect(remarks).toEqual([
      '',
      'There is no value in "x".',
      'No fitted row has the level "North" of "g". Did you mean "north"?',
      'The model has no finite value here.',
    ]);
    expect(warnings[1]).toMatch(/^Row 3 has no prediction\. No fitted row/);
  });

  test('a row is predicted alike among any others, even if its level then reads as a number', () => {
    const { fitted } = predicted(report, tableOf({ x: [3], g: [1] }));
    const own = report.byRow.columns.find(({ name }) => name === 'fitted');
    expect(fitted).toEqual(near([Number(own?.values[2])], 9));
  });

  test('the model holds no fitted row', () => {
    expect(JSON.stringify(report.forecasters)).not.toMatch(/1\.234567|5\.654321/);
  });

  test.each([
    [{ X: [1], g: ['1'] }, /needs "x", which these rows lack\. Did you mean "X"/],
    [{ x: ['1', 'high'], g: ['1', '1'] }, /row 2 has "high"/],
    [{ x: [1], g: ['east'] }, /level "east"/],
  ])('refuses %o', (columns, message) => {
    expect(() => predictionsOf(report, tableOf(columns))).toThrow(message);
  });
});
