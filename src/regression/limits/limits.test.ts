import { describe, expect, test } from 'vitest';
import { readTable } from '../../data/read/read-table.ts';
import { lawOf } from '../../families/laws/registry.ts';
import { sinhOf } from '../../families/laws/sinh.ts';
import { createRandom } from '../../numerics/random.ts';
import { deviationOf, meanOf } from '../../numerics/statistics.ts';
import { sum, tabulate } from '../../numerics/vector.ts';
import { expectWithin } from '../../testing/close.ts';
import { numbersOf } from '../../testing/data.ts';
import reference from '../../testing/reference/alpha-power.json';
import {
  cellsOf,
  dataOf,
  estimateOf,
  isAtHand,
  pairsText,
  tableOf,
} from '../../testing/regression.ts';
import { logFrontOf } from '../paired/constant.ts';
import { followUpRegression, regress } from '../registry.ts';

const caseOf = (id) => reference.cases.find((own) => own.id === id);
const LEVELS = { male: 'I(sex == "male")', smallcell: 'I(celltype == "smallcell")' };

async function jobOf({ data, formula, errors, scheme = '', mix, link, fixed }) {
  const [, response, law] = /^(?:centred-)?(log|birnbaum-saunders)?-?(.*)$/.exec(errors);
  const specification = {
    formula: formula
      .replace(/ \((male|smallcell) =.*|, AR.*/, '')
      .replace(/male|smallcell/, (name) => LEVELS[name]),
    errors: (errors.startsWith('centred') ? 'centred-' : '') + (law || 'normal'),
    response,
    observed: formula.includes('AR(1)') ? 'serial' : '',
    'censor-left': scheme.match(/[\d.]+$/)?.[0],
    mix,
    link,
    fix: pairsText(fixed),
  };
  return { table: await dataOf(data), specification };
}

/** The estimate and its error, under the reference's name and in its form. */
function inTheirForm(report, name, errors) {
  const mapped = (own, value, slope) => {
    const found = estimateOf(report, own);
    return [value(found.value), slope(found.value) * found.standardError];
  };
  const isLifetime = errors.startsWith('birnbaum');
  if (isLifetime && name === 'beta') return mapped('(Intercept)', Math.exp, Math.exp);
  if (name === 'sigma') return mapped('sigma2', Math.sqrt, (square) => 0.5 / Math.sqrt(square));
  const names = {
    xi: '(Intercept)',
    eta: 'sigma',
    gamma1: 'gamma',
    ...LEVELS,
    ...(isLifetime && { lambda: 'kappa' }),
  };
  return mapped(names[name] ?? name, Number, () => 1);
}

describe('log densities', () => {
  const points = (pattern) => reference.logDensity.filter(({ law }) => pattern.test(law));
  const at = (law, values) => law.at(law.shapes.map(({ name }) => values[name]));

  test.each(points(/^(power|flexible|bimodal)/))('$law at $z', (own) => {
    const standard = at(lawOf(own.law), own);
    expectWithin(standard.logDensity(own.z), own.logDensity, 1e-10);
    if (own.logCdf) expectWithin(standard.logCdf(own.z), own.logCdf, 1e-10);
  });

  test.each(points(/^(birnbaum|sinh)/))('$law at $y', ({ y, beta, lambda, alpha, logDensity }) => {
    const standard = sinhOf(lawOf('power-normal')).at([lambda, alpha]);
    const found = beta
      ? standard.logDensity(Math.log(y / beta) / 2) - Math.log(y)
      : standard.logDensity(y / 2);
    expectWithin(found - Math.LN2, logDensity, 1e-10);
  });

  test.each(points(/^centred/))('$law at $y', ({ y, gamma1, alpha, logDensity }) => {
    const standard = lawOf('power-centred-skew-normal').at([gamma1, alpha]);
    expectWithin(standard.logDensity(Math.log(y)) - Math.log(y), logDensity, 1e-10);
  });

  test('two parts, under and over the limit', () => {
    const [under, over] = points(/^two-part/);
    const { mixPredictor, xi, eta, alpha, lambda } = over;
    const y = [0.1, 0.05, 0.8, 0.8, 0.8, 0.8, 0.8, 2];
    const logLik = (rows) =>
      regress({
        table: tableOf({ y: rows }),
        specification: {
          formula: 'y ~ 1',
          errors: 'power-skew-normal',
          response: 'log',
          mix: '~ 1',
          'censor-left': '0.1',
          fix: pairsText({
            '(Intercept)': xi,
            sigma: eta,
            alpha,
            lambda,
            'mix.(Intercept)': mixPredictor,
          }),
        },
      }).logLik;
    expectWithin(
      [logLik([...y, 0.1]) - logLik(y), logLik([...y, 0.8]) - logLik(y)],
      [under.logDensity, over.logDensity],
      1e-10,
    );
  });

  test('the bivariate law’s constant', () => {
    const [{ alpha1, alpha2, alpha12, normaliser }] = points(/^bivariate/);
    expectWithin(
      alpha1 *
        alpha2 *
        Math.exp(
          logFrontOf([
            [0, -alpha12 / (alpha1 * alpha2)],
            [-alpha12 / (alpha1 * alpha2), 0],
          ]),
        ),
      normaliser,
      1e-10,
    );
  });

  test('the power-normal is a skew-normal at α = 2, and has the known means', () => {
    const [power, skew] = [lawOf('power-normal'), lawOf('skew-normal')];
    for (const z of [-3, 0.4, 5])
      expectWithin(power.at([2]).logDensity(z), skew.at([1]).logDensity(z), 1e-12);
    expectWithin(
      [0.5, 10].map((alpha) => power.at([alpha]).mean()),
      [-0.7043072, 1.5387527],
      1e-7,
    );
  });
});

describe.each(reference.cases)('$id', (own) => {
  test.skipIf(!isAtHand(own))('is fitted, with its standard errors', async () => {
    const job = await jobOf(own);
    const report = regress(job);
    const logs = /log of the response/.test(own.source)
      ? numbersOf(job.table, own.formula.split(' ')[0]).map(Math.log)
      : [];
    expectWithin(report.logLik + sum(logs), own.logLik, 1e-3);
    for (const [name, error] of Object.entries(own.standardErrors)) {
      if (/flat ridge/.test(own.source) && !['Wt', 'male'].includes(name)) continue;
      expectWithin(
        inTheirForm(report, name, own.errors),
        [own.estimates[name], error],
        0.02 * error,
      );
    }
  });
});

describe.skipIf(!isAtHand(caseOf('biaxial-bs')))('a power that runs away', () => {
  const haiti = caseOf('haiti-two-part-log-power-normal-fixed');

  test.each([
    ['haiti', { ...haiti, fixed: undefined }, -478.159],
    [
      'biaxial',
      { ...caseOf('biaxial-nonlinear-bs'), errors: 'birnbaum-saunders-power-normal' },
      -22.242,
    ],
    ['oil', { ...caseOf('oil-ar1-normal'), errors: 'power-normal' }, -37.233],
  ])('is named on %s', async (name, own, least) => {
    const job = await jobOf(own);
    const report = regress(job);
    const logs = name === 'biaxial' ? sum(numbersOf(job.table, 'Life').map(Math.log)) : 0;
    expect(report.logLik + logs).toBeGreaterThan(least - 1e-3);
    expect(report.warnings.join()).toMatch(/On a boundary.*"alpha".*no finite best value/);
    expect(estimateOf(report, name === 'biaxial' ? 'kappa' : 'sigma').standardError).toBeNull();
  });

  test.each([0.5615, 100, 10000])('has the profile of the reference at %d', async (alpha) => {
    const { logLik } = regress(await jobOf({ ...haiti, fixed: { alpha } }));
    expectWithin(logLik, reference.boundaryCases[0].profile[alpha], 1e-3);
  });
});

test('tests the ladder of laws under censoring', async () => {
  const job = await jobOf(caseOf('affairs-tobit-power'));
  const rows = cellsOf(
    followUpRegression({ ...job, offer: 'tests', state: regress(job).state }),
    'Against simpler laws',
  );
  expectWithin(rows[0].slice(1, 4), [-706.405, 2 * (706.405 - 704.709), 1], 3e-3);
});

test('the bivariate law has the reference’s value at its point, and a higher maximum', async () => {
  const [{ data, parameters: own, logLik }] = reference.evaluations;
  const specification = { formula: 'SSF ~ 1', second: 'RCC ~ 1' };
  const fix = pairsText({
    '(Intercept)': own.xi1,
    sigma: own.eta1,
    alpha: own.alpha1,
    'second.(Intercept)': own.xi2,
    'second.sigma': own.eta2,
    'second.alpha': own.alpha2,
    dependence: -own.alpha12 / (own.alpha1 * own.alpha2),
  });
  const table = await dataOf(data);
  expectWithin(regress({ table, specification: { ...specification, fix } }).logLik, logLik, 1e-5);
  const best = regress({ table, specification });
  expect(best.logLik).toBeGreaterThan(logLik);
  // The first power runs away, and drags only its own margin along.
  expect(['alpha', 'sigma', 'second.sigma'].map((name) => estimateOf(best, name).remark)).toEqual([
    'on its limit',
    'moves with alpha',
    undefined,
  ]);
});

describe('on a simulated line', () => {
  const random = createRandom(5);
  const x = tabulate(1500, random.normal);
  const y = x.map((value) => 1 + 2 * value + 1.5 * random.normal());
  const fitted = (columns, more) =>
    regress({ table: tableOf(columns), specification: { formula: 'y ~ x', ...more } });
  const where = (kept) => ({ x: x.filter((_, i) => kept(y[i])), y: y.filter(kept) });
  const ends = y.map(() => 3 * random.uniform());

  test.each([
    ['both limits', { x, y }, { 'censor-left': '0', 'censor-right': '3' }],
    [
      'its own end in each row',
      {
        x,
        y: y.map((value, i) => Math.min(value, ends[i])),
        e: y.map((value, i) => Number(value < ends[i])),
      },
      { event: 'e' },
    ],
    [
      'truncation',
      where((value) => value > -1 && value < 5),
      { 'truncate-left': '-1', 'truncate-right': '5' },
    ],
    ['true zeros', { x, y: y.map((value, i) => (i % 3 ? value : 0)) }, { observed: 'two-part' }],
  ])('%s leaves the line, and normal residuals', (_, columns, more) => {
    const report = fitted(columns, more);
    for (const [name, truth] of Object.entries({ '(Intercept)': 1, x: 2, sigma: 1.5 })) {
      const { value, standardError } = estimateOf(report, name);
      expectWithin(value, truth, Math.min(0.25, 3 * standardError));
    }
    const { values } = report.byRow.columns.find(({ name }) => name === 'quantile_residual');
    expectWithin([meanOf(values), deviationOf(values)], [0, 1], 0.06);
  });

  test('censoring on the right mirrors censoring on the left', () => {
    const few = where((value) => Math.round(value * 1000) % 10 === 0);
    const left = fitted(few, { 'censor-left': '0', errors: 'skew-t' });
    const right = fitted(
      { ...few, y: few.y.map((value) => -value) },
      { 'censor-right': '0', errors: 'skew-t' },
    );
    expectWithin(left.logLik, right.logLik, 1e-3);
  });

  test('cells such as <0 are their own limits, and are never dropped', async () => {
    const text = `x,y\n${y.map((value, i) => `${x[i]},${value < 0 ? '<0' : value}`).join('\n')}`;
    const table = await readTable(new Blob([text]), 'a.csv', { censored: true });
    const under = (observed) => regress({ table, specification: { formula: 'y ~ x', observed } });
    expectWithin(under('censored').logLik, fitted({ x, y }, { 'censor-left': '0' }).logLik, 1e-6);
    expect(() => under('')).toThrow(/has censored cells/);
  });

  test('warns of a limit that hides nothing, and of a predictor that gives the zeros away', () => {
    expect(fitted({ x, y }, { 'censor-left': '-99' }).warnings.join()).toMatch(
      /No row is censored/,
    );
    const columns = {
      x,
      y: y.map((value, i) => (i % 3 ? value : 0)),
      g: y.map((_, i) => Number(i % 6 === 0)),
    };
    expect(fitted(columns, { mix: '~ x' }).warnings).toEqual([]);
    expect(fitted(columns, { mix: '~ x + g' }).warnings.join()).toMatch(/no bound on "mix.g"/);
  });

  test('the event column is no predictor', () => {
    const e = y.map((_, i) => i % 2);
    expect(() => fitted({ x, y, e }, { formula: 'y ~ .', event: 'e' })).toThrow(/event column/);
    expect(fitted({ x, y, e }, { formula: 'y ~ . - e', event: 'e' }).parameters).toBe(3);
  });

  test.each([
    [{ observed: 'censored' }, /Say where/],
    [{ 'truncate-left': '0' }, /no row is said to enter/],
    [{ 'censor-left': '0', method: 'bayes' }, /Method.*censored scheme/],
    [{ 'censor-left': '0', 'truncate-right': '9' }, /Lower limit.*truncated scheme/],
    [{ 'censor-left': '0', response: 'log' }, /above 0/],
    [{ response: 'log' }, /no logarithm/],
    [{ event: 'x' }, /1 or 0/],
    [{ mix: '~ x' }, /only one part/],
    [{ second: 'x ~ 1' }, /"x" is the response of one formula/],
    [{ second: 'x ~ 1', errors: 't' }, /t law cannot be combined with the paired scheme/],
    [{ errors: 'power-t', power: 'yes' }, /power already/],
  ])('refuses %o', (more, message) => {
    expect(() => fitted({ x, y }, more)).toThrow(message);
  });
});
