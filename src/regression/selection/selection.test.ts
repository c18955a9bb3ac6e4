import { describe, expect, test } from 'vitest';
import { logMassBelow } from '../../families/laws/complete.ts';
import { lawOf } from '../../families/laws/registry.ts';
import { scoresOf } from '../../inference/likelihood.ts';
import { logBivariateNormalCdf } from '../../numerics/distributions/bivariate-normal.ts';
import { createRandom } from '../../numerics/random.ts';
import { logNormalCdf } from '../../numerics/special.ts';
import { deviationOf, meanOf } from '../../numerics/statistics.ts';
import { dot } from '../../numerics/vector.ts';
import { expectWithin } from '../../testing/close.ts';
import { slowIf } from '../../testing/data.ts';
import reference from '../../testing/reference/sample-selection.json';
import {
  cellsOf,
  dataOf,
  estimateOf,
  factOf,
  isAtHand,
  pairsText,
  remembered,
  tableOf,
} from '../../testing/regression.ts';
import { followUpRegression, regress } from '../registry.ts';
import { copula, JOINT_LAWS } from './coupling.ts';
import { selectedModel } from './model.ts';
import { selectedProblem } from './problem.ts';
import { selectedMoments, twoSteps } from './two-step.ts';

const caseOf = (id) => reference.cases.find((own) => own.id === id);
const { about: _, ...twoLevel } = reference.twoLevelData;
const twoLevelTable = (more = {}) =>
  tableOf({ ...twoLevel, y: twoLevel.y.map((value) => value ?? Number.NaN), ...more });

async function jobOf({ data, formula, selection, errors, fixed, method }) {
  const [first, second] = [selection].flat();
  return {
    table: data.startsWith('inline') ? twoLevelTable() : await dataOf(data),
    specification: {
      formula,
      selection: first,
      'second-selection': second,
      errors: errors.replace('copula-', ''),
      coupling: errors.startsWith('copula') ? 'copula' : '',
      estimator: method,
      fix: pairsText(fixed),
    },
  };
}

const reportOf = remembered(async (own) => regress(await jobOf(own)));

/** Each of its 2,802 selected rows needs a quadrature, so the whole search takes half a minute. */
const SLOW_CASE = 'meps-skew-t';

const NAMES = { rho12: 'rho', rho13: 'rho2', rho23: 'rhoBetween', invMillsRatio: 'inverseMills' };
const ours = (name) =>
  NAMES[name] ?? name.replace('outcome.', '').replace('selection1', 'selection');

function couplingOf(own) {
  const law = lawOf(own.errors.replace(/^copula-|,.*/g, ''));
  const shapes = law.shapes.map(({ name }) => own[name]);
  const make = own.errors.startsWith('copula') ? copula : JOINT_LAWS[law.id];
  return make(law.at(shapes), shapes, own.rho12 ? [own.rho12, own.rho13, own.rho23] : [own.rho]);
}

/** ∫ zᵖ·exp(logF), from its two sides. */
const moment = (logF, power) =>
  [1, -1].reduce(
    (total, side) =>
      total +
      side ** power * Math.exp(logMassBelow((z) => power * Math.log(-z) + logF(-side * z))(0)),
    0,
  );

describe('log densities', () => {
  test.each(reference.logDensity.filter((own) => own.logSelected))('$errors at $z', (own) => {
    const { logSelected, logCell } = couplingOf(own);
    const w = [own.w].flat();
    expectWithin(
      logSelected(own.z, w, own.lower && [own.lower, own.upper]),
      own.logSelected,
      1e-10,
    );
    const cells = own.rho12
      ? { logP10: [true, false], logP01: [false, true], logP00: [false, false] }
      : { logUnselected: [false] };
    for (const [name, passed] of Object.entries(cells))
      expectWithin(logCell(w, passed), own[name], 1e-10);
    if (!own.lower)
      expectWithin(
        moment((z) => logSelected(z, w) || -Infinity, 0),
        Math.exp(
          logCell(
            w,
            w.map(() => true),
          ),
        ),
        1e-7,
      );
  });

  test.each(reference.logDensity.filter((own) => own.logDensity))('$errors', (own) => {
    const law = lawOf(own.errors.replace('-3', ''));
    expectWithin(
      law.at(law.shapes.map(({ name }) => own[name])).logDensity(own.z),
      own.logDensity,
      1e-10,
    );
  });

  test('the moments of the selected rows', () => {
    const { logSelected, logCell } = couplingOf({ errors: 'skew-normal', lambda: 1.5, rho: 0.5 });
    expectWithin(
      moment((z) => logSelected(z, [0.5]) - logCell([0.5], [true]), 1),
      0.7579905861,
      1e-9,
    );
    const { ratios, shrinking } = selectedMoments([0.5, -0.2], 0.4);
    const rho = [0.7, 0.5];
    expectWithin(
      [
        dot(rho, ratios),
        1 -
          dot(
            rho,
            shrinking.map((line) => dot(line, rho)),
          ),
      ],
      [0.6524281555, 0.6961068677],
      1e-9,
    );
  });

  test('the bivariate normal agrees with its integral, in the tails too', () => {
    const random = createRandom(4);
    for (let i = 0; i < 100; i++) {
      const [h, k, rho] = [
        i % 10 ? 3 * random.normal() : 0,
        3 * random.normal(),
        1.8 * random.uniform() - 0.9,
      ];
      const logF = (x) =>
        lawOf('normal').at([]).logDensity(x) +
        logNormalCdf((k - rho * x) / Math.sqrt(1 - rho * rho));
      expectWithin(logBivariateNormalCdf(h, k, rho), logMassBelow(logF)(h), 1e-8);
    }
  });
});

describe.each(reference.cases.filter((own) => own.selection))('$id', (own) => {
  const slow = slowIf(own.id === SLOW_CASE || /^meps-copula|^two-level/.test(own.id));
  test.skipIf(!isAtHand(own))(`is fitted, with its standard errors${slow}`, async () => {
    const report = await reportOf(own);
    if (own.logLik) expectWithin(report.logLik, own.logLik, 1e-3);
    else
      expectWithin(
        ['sigma', 'rho'].map((name) => estimateOf(report, name).value),
        [own.estimates.sigma, own.estimates.rho],
        1e-5,
      );
    for (const [name, error] of Object.entries(own.standardErrors)) {
      const { value, standardError } = estimateOf(report, ours(name));
      expectWithin([value, standardError], [own.estimates[name], error], 0.02 * error);
    }
  });
});

test.skipIf(!isAtHand(caseOf(SLOW_CASE)))(
  'the skew-t has the reference’s maximum at its estimates',
  async () => {
    const own = caseOf(SLOW_CASE);
    const fixed = Object.fromEntries(
      Object.entries(own.estimates).map(([name, value]) => [ours(name), value]),
    );
    expectWithin(regress(await jobOf({ ...own, fixed })).logLik, own.logLik, 1e-3);
  },
);

// The log-likelihoods are from SciPy, with each law's kernel integrated between the sorted rows.
test.each([
  ['centred-skew-t', { '(Intercept)': -0.1, sigma2: 0.2, gamma: -0.7, nu: 3.5 }, -914.5593827],
  [
    'generalised-skew-normal',
    { '(Intercept)': -0.2, sigma: 10, lambda1: 8, lambda2: 6, lambda3: -20 },
    -929.4879273,
  ],
  [
    'extended-generalised-skew-normal',
    { '(Intercept)': 0, sigma: 3, lambda0: -2, lambda1: -6, lambda2: 1.5 },
    -905.7811976,
  ],
])('the copula with the %s law agrees with direct quadrature', async (errors, own, logLik) => {
  const selection = {
    'selection.(Intercept)': 1.5,
    'selection.age': -0.025,
    'selection.kidslt6': -0.7,
  };
  const job = await jobOf({
    data: 'mroz.csv',
    formula: 'lwage ~ educ',
    selection: 'lfp ~ age + kidslt6',
    errors,
    fixed: { ...own, ...selection, educ: 0.11, rho: 0.3 },
  });
  expectWithin(regress(job).logLik, logLik, 1e-6);
});

test('counts the unselected rows, and has normal residuals where the model is true', async () => {
  const report = await reportOf(caseOf('two-level-normal'));
  const recorded = twoLevel.y.filter((value) => value !== null).length;
  expect([report.rows, factOf(report, 'selectedRows')]).toEqual([1000, recorded]);
  const residuals = report.byRow.columns
    .find(({ name }) => name === 'quantile_residual')
    .values.filter(Number.isFinite);
  expect(residuals).toHaveLength(recorded);
  expectWithin([meanOf(residuals), deviationOf(residuals)], [0, 1], 0.02);
});

test('the two steps give sigma and rho the errors of the jackknife', async () => {
  const report = await reportOf(caseOf('mroz-two-step'));
  // From R, with glm and lm on the wages less each row in turn. The jackknife runs a little high.
  for (const [name, error] of Object.entries({ sigma: 0.038844, rho: 0.252504 })) {
    const { value, standardError, lower, upper } = estimateOf(report, name);
    expectWithin(standardError / error, 1, 0.1);
    expect([lower < value, value < upper]).toEqual([true, true]);
  }
});

test.each(['skew-t-normal', 'power-normal'])(
  'the scores under a copula with the %s law are the differences of its terms',
  async (errors) => {
    const problem = selectedProblem(await jobOf({ ...caseOf('mroz-normal'), errors }));
    const model = selectedModel(problem, 'copula', () => twoSteps(problem));
    const theta = model.starts(1).at(-1);
    const parameters = model.parameters.map((own) => ({ ...own, unit: 1 / (own.spread || 1) }));
    const differenced = scoresOf({ parameters, terms: model.terms }, theta);
    for (const [j, scores] of scoresOf(model, theta).entries()) {
      const misses = scores.map(
        (own, row) => Math.abs(own - differenced[j][row]) / (1 + Math.abs(own)),
      );
      expect(Math.max(...misses)).toBeLessThan(1e-5);
    }
  },
);

test('two steps with two selections, one of which hides the other, come near the truth', () => {
  const report = regress({
    table: twoLevelTable({
      s2: twoLevel.s2.map((value, i) => (twoLevel.s1[i] ? value : Number.NaN)),
    }),
    specification: {
      formula: 'y ~ x',
      selection: 's1 ~ x + w',
      'second-selection': 's2 ~ x + w',
      estimator: 'two-step',
    },
  });
  expect(report.rows).toBe(1000);
  for (const [name, truth] of Object.entries({ x: 1.5, 'selection.x': 0.4, 'selection2.w': 0.7 })) {
    const { value, standardError } = estimateOf(report, name);
    expectWithin(value, truth, Math.min(0.4, 3 * standardError));
  }
});

test('shows how the answer depends on rho and on the law @slow', async () => {
  const job = await jobOf(caseOf('mroz-normal'));
  const { state } = await reportOf(caseOf('mroz-normal'));
  const [profile, path] = followUpRegression({ ...job, state, offer: 'rho', choice: 'educ' });
  const { x, y } = path.content.layers[1];
  // At rho = 0 the coefficient is that of least squares on the working women, here from NumPy.
  expectWithin(y[x.indexOf(0)], 0.10748964, 1e-5);
  expect(profile.caption).toMatch(/gives 0\.03, with p = 0\.86/);
  const [rho, aic] = cellsOf(
    followUpRegression({ ...job, state, offer: 'compare' }),
    'The coefficients under each method',
  ).slice(-2);
  expectWithin(rho.slice(2, 5), [0.048614, 0.026607, -0.38257], 1e-3);
  // The skew-t contains the t, and has one more parameter.
  expect(Number(aic[6])).toBeLessThanOrEqual(Number(aic[4]) + 2);
});

test('tests rho = 0 against the maximum, even where rho was fixed', async () => {
  const job = await jobOf({ ...caseOf('mroz-normal'), fixed: { rho: 0.5 } });
  const [profile] = followUpRegression({
    ...job,
    state: regress(job).state,
    offer: 'rho',
    choice: 'educ',
  });
  expect(profile.caption).toMatch(/gives 0\.03, with p = 0\.86/);
});

test('says that it ignores responses in unselected rows', async () => {
  const { notes } = regress(await jobOf({ ...caseOf('mroz-two-step'), formula: 'educ ~ exper' }));
  expect(notes).toContain('Ignored the response in 325 unselected rows.');
});

test('warns where the selection has no predictor of its own', async () => {
  const report = regress(
    await jobOf({ ...caseOf('mroz-normal'), selection: 'lfp ~ educ + exper' }),
  );
  expect(report.warnings[0]).toMatch(/no predictor that the main one lacks/);
});

test.each([
  [{ errors: 'jones-faddy', coupling: 'joint' }, /jones-faddy law has no joint form/],
  [{ errors: 't', estimator: 'two-step' }, /need normal errors/],
  [{ selection: '~ age' }, /missing before/],
  [{ selection: 'educ ~ age' }, /1 or 0/],
  [{ selection: 'lfp ~ wage' }, /Both selected and unselected/],
  [{ 'truncate-left': '0' }, /strictly within/],
  [{ components: '2' }, /selected scheme/],
])('refuses %o', async (more, message) => {
  const { table, specification } = await jobOf(caseOf('mroz-normal'));
  expect(() => regress({ table, specification: { ...specification, ...more } })).toThrow(message);
});
