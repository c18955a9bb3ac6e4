import { describe, expect, test } from 'vitest';
import { lawOf } from '../../families/laws/registry.ts';
import { flaggedIn } from '../../inference/follow-ups/local-influence.ts';
import { coordinatesOf, scoresOf } from '../../inference/likelihood.ts';
import { createRandom } from '../../numerics/random.ts';
import { sum, tabulate } from '../../numerics/vector.ts';
import { expectRelative, expectWithin } from '../../testing/close.ts';
import { hasPublicData, slowIf } from '../../testing/data.ts';
import reference from '../../testing/reference/mixed-models.json' with { type: 'json' };
import {
  cellsOf,
  dataOf,
  estimateOf,
  isAtHand,
  pairsText,
  remembered,
  tableOf,
} from '../../testing/regression.ts';
import { followUpRegression, regress } from '../registry.ts';
import { positionOf, posteriorOf, sharedOf } from './density.ts';
import { effectDensity, meanEffects } from './effects.ts';
import { groupInfluence } from './influence.ts';
import { mixingOf } from './mixing.ts';
import { groupedModel } from './model.ts';
import { groupedProblem } from './problem.ts';

async function jobOf({ data, formula, errors, fixed }) {
  const [, fixedPart, random] = /(.*) \+ \((.*)\)/.exec(formula);
  const [, skewing, tails] = /^(ssmn|smsn)-(.*)/.exec(errors) ?? [];
  const law = tails ? `skew-${tails}` : errors;
  return {
    table: await dataOf(data),
    specification: { formula: fixedPart, random, errors: law, skewing, fix: pairsText(fixed) },
  };
}

const reportOf = remembered(async (own) => regress(await jobOf(own)));

function groupLaw({ family, mixing, sigma2e, sigma2b, lambda, nu, gamma }) {
  return {
    sigma2: sigma2e,
    D: [[sigma2b]],
    root: [[Math.sqrt(sigma2b)]],
    lambda: [lambda],
    form: family === 'ssmn' ? 'ssmn' : 'smsn',
    weights: mixingOf({ id: mixing === 'none' ? 'normal' : `skew-${mixing}` }).at([nu, gamma]),
  };
}

test.each(reference.logDensity)('the density of a group: $family, $mixing, $residuals', (point) => {
  const { residuals } = point;
  const law = groupLaw(point);
  const sums = { n: 3, squares: sum(residuals.map((r) => r * r)), cross: [sum(residuals)] };
  const { logDensity } = posteriorOf(law, positionOf(law, sharedOf(law, [[3]]), sums));
  expectWithin(logDensity, point.logDensity, 1e-10);
});

test.each(reference.logDensity.slice(0, 7))(
  'the effects’ density and mean agree: $family, $mixing',
  (point) => {
    const law = groupLaw(point);
    const density = effectDensity(law, 0);
    const nodes = tabulate(361, (i) => (i - 180) / 20).map((x) => [
      Math.sinh(x) / 4,
      (density(Math.sinh(x) / 4) * Math.cosh(x)) / 80,
    ]);
    expectWithin(sum(nodes.map(([, mass]) => mass)), 1, 1e-6);
    expectWithin(sum(nodes.map(([b, mass]) => b * mass)), meanEffects(law), 1e-6);
  },
);

for (const own of reference.cases) {
  test.skipIf(!isAtHand(own))(`${own.id} has the reference’s maximum and errors`, async () => {
    const report = await reportOf(own);
    expectWithin(report.logLik, own.logLik, 1e-3);
    expect(report.warnings).toEqual([]);
    for (const [name, error] of Object.entries(own.standardErrors)) {
      expectWithin(estimateOf(report, name).value, own.estimates[name], 0.02 * error);
      expectRelative(estimateOf(report, name).standardError, error, 0.02);
    }
  });
}

describe.skipIf(!hasPublicData)('Framingham', () => {
  const caseOf = (id) => reference.cases.find((own) => own.id === id);

  test('a centred skew-t with a random slope has the likelihood that skewlmm gives', async () => {
    const [own] = reference.evaluations;
    const { beta, sigma2e, D, lambda, nu } = own.parameters;
    const model = groupedModel(groupedProblem(await jobOf(own)), lawOf('skew-t'), 'smsn', true);
    const corr = D[0][1] / Math.sqrt(D[0][0] * D[1][1]);
    const theta = coordinatesOf(model, [...beta, sigma2e, D[0][0], D[1][1], corr, ...lambda, nu]);
    expectWithin(sum(model.terms(theta)), own.logLik, 1e-7);
  });

  test('that model’s skewness diverges, and it says so @slow', async () => {
    const report = regress(await jobOf(reference.evaluations[0]));
    expectWithin(report.logLik, -127.41, 0.05);
    expect(report.warnings.join()).toMatch(/On a boundary: "lambda/);
  });

  test('the centred intercept is that of a centred fit', async () => {
    const job = await jobOf(caseOf('framingham-smsn-t'));
    const shown = estimateOf(await reportOf(caseOf('framingham-smsn-t')), '(Intercept), centred');
    const centred = regress({ ...job, specification: { ...job.specification, anchor: 'mean' } });
    expectWithin(shown.value, 1.851, 1e-3);
    expectWithin(estimateOf(centred, '(Intercept)').value, 1.851, 1e-3);
    expectRelative(shown.standardError, estimateOf(centred, '(Intercept)').standardError, 1e-3);
  });

  test('subjects have the reference’s effects, weights and influence', async () => {
    const job = await jobOf(caseOf(reference.influence.case));
    const report = await reportOf(caseOf(reference.influence.case));
    const rows = cellsOf(report.sections, 'Each group');
    for (const [subject, { b, u, mahalanobis }] of Object.entries(
      reference.subjectPredictions.values,
    )) {
      const [, , ...found] = rows.find(([name]) => name === subject);
      for (const [k, value] of [b, u, mahalanobis].entries()) expectRelative(found[k], value, 1e-3);
    }

    const problem = groupedProblem(job);
    const all = groupInfluence(
      problem,
      groupedModel(problem, problem.chosenLaw, 'ssmn', false),
      report.state,
    );
    const [caseWeight, sigma2e, sigma2b, lambda, response] = all.map(({ shares }) => shares);
    for (const [scheme, shares] of Object.entries({
      caseWeight,
      sigma2e,
      sigma2b,
      lambda,
      response,
    }))
      for (const [subject, share] of Object.entries(reference.influence.values[scheme]))
        expectRelative(shares[subject - 1], share, 0.02);
    expect(
      flaggedIn(lambda, 2)
        .map((i) => i + 1)
        .sort((a, b) => a - b),
    ).toEqual([2, 7, 26, 131, 160, 172, 174]);
  });
});

const curves = {
  quadratic: { formula: 'yield ~ x + I(x^2)', random: '~ x + I(x^2) | block' },
  mitscherlich: { formula: 'yield ~ b1 - b2*exp(-b3*x)', random: '~ b1 + b2 + b3 | block' },
};

for (const own of reference.bayesianCases) {
  const slow = slowIf(!/quadratic-smsn-t|mitscherlich-normal/.test(own.id));
  test.runIf(hasPublicData)(`${own.id} has the reference’s posterior means${slow}`, async () => {
    const shape = own.id.split('-')[1];
    const errors = own.errors.replace('smsn', 'skew');
    const draws = slow ? '' : '8000';
    const report = regress({
      table: await dataOf(own.data),
      specification: { ...curves[shape], errors, method: 'bayes', prior: 'published', draws },
    });
    for (const name of ['b1', 'b2', 'b3', 'sigma2e', 'nu'].filter((one) => one in own.estimates)) {
      const { value } = report.estimates[name[1] - 1] ?? estimateOf(report, name);
      expectWithin(
        value,
        own.estimates[name],
        (shape === 'quadratic' ? 0.3 : 0.5) * own.standardErrors[name],
      );
    }
    const peak = report.estimates.find(({ name }) => name === 'x at the peak');
    if (shape === 'quadratic')
      expectWithin(peak.value, -own.estimates.b2 / (2 * own.estimates.b3), 0.03);
    else expect(peak).toBeUndefined();
  });
}

const orthodont = await dataOf('orthodont.csv');

describe('Orthodont', () => {
  const table = orthodont;
  const usual = { formula: 'distance ~ age + female', random: '~ 1 | subject' };
  const run = (more) => regress({ table, specification: { ...usual, ...more } });

  test.each([
    ['skew-t', 'ssmn'],
    ['skew-slash', 'smsn'],
  ])('the scores of %s (%s) with a random slope are the slopes of its terms', (law, form) => {
    const problem = groupedProblem({
      table,
      specification: { ...usual, random: '~ age | subject' },
    });
    const model = groupedModel(problem, lawOf(law), form, true);
    const random = createRandom(4);
    const theta = model.starts()[0].map((value) => value + 0.1 * random.normal());
    const plain = scoresOf({ ...model, scores: undefined }, theta);
    expectWithin(
      model.scores(theta).map((own) => [...own]),
      plain.map((own) => [...own]),
      1e-6,
    );
  });

  test('a Bayesian fit with shared coefficients agrees with nlme, in any units', () => {
    const { estimates, standardErrors } = reference.cases.find(
      ({ id }) => id === 'orthodont-normal',
    );
    for (const [formula, unit, names] of [
      ['distance ~ age + female', 1, ['age', 'female']],
      ['I(distance / 1000) ~ b1 + b2*age + b3*female', 1e-3, ['b2', 'b3']],
    ]) {
      const random = unit === 1 ? usual.random : '~ b1 | subject';
      const report = run({ formula, random, method: 'bayes', draws: '4000' });
      for (const [k, name] of ['age', 'female'].entries())
        expectWithin(
          estimateOf(report, names[k]).value / unit,
          estimates[name],
          0.3 * standardErrors[name],
        );
    }
  });

  test('influence names the boy whose measurements jump', () => {
    const job = { table, specification: { ...usual, errors: 'normal' } };
    const sections = followUpRegression({ ...job, offer: 'influence', state: regress(job).state });
    expect(cellsOf(sections, 'Flagged').map(([name]) => name)).toContain('M09');
  });

  test.each([
    [{ random: '~ 1' }, /expected "\|"/],
    [{ random: '~ 1 | female + subject' }, /Crossed groups/],
    [{ random: '~ 1 | female' }, /only 2 groups/],
    [{ random: '~ poly(age, 3) | subject' }, /cannot be told from the errors/],
    [{ errors: 'jones-faddy' }, /jones-faddy law cannot be combined with the grouped scheme/],
    [
      { errors: 'skew-slash', method: 'bayes' },
      /skew-slash law cannot be combined with a Bayesian/,
    ],
    [{ method: 'lasso' }, /one of ml, bayes/],
    [{ formula: 'distance ~ age + (1 | subject)', random: '~ age | subject' }, /--random/],
  ])('refuses %o', (more, message) => {
    expect(() => run(more)).toThrow(message);
  });
});

test('groups that do not differ are said to be on a boundary', () => {
  const y = tabulate(60, (i) => [-1, 0.2, 0.8][(i + Math.floor(i / 3)) % 3]);
  const table = tableOf({ y, g: tabulate(60, (i) => Math.floor(i / 3)) });
  const report = regress({ table, specification: { formula: 'y ~ 1', random: '~ 1 | g' } });
  expect(report.warnings[0]).toMatch(/the groups do not differ/);
});
