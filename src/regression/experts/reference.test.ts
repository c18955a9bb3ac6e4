import { describe, expect, test } from 'vitest';
import { coordinatesOf, objectiveOf } from '../../inference/likelihood.ts';
import { maximise } from '../../numerics/optimisation/optimise.ts';
import { createRandom } from '../../numerics/random.ts';
import { sum } from '../../numerics/vector.ts';
import { expectWithin } from '../../testing/close.ts';
import { hasPublicData, numbersOf, publicPath, tableAt } from '../../testing/data.ts';
import reference from '../../testing/reference/experts.json';
import { cellsOf, estimateOf, factOf, tableOf } from '../../testing/regression.ts';
import { typicalFrame } from '../formula/frame.ts';
import { followUpRegression, regress } from '../registry.ts';
import { cycle, latentMoments } from './ecm.ts';
import { fitAt } from './fit.ts';
import { mixtureOf } from './mixture.ts';
import { EXPERT_LAWS, expertsProblem } from './problem.ts';
import { randomStarts } from './starts.ts';

const tone = await tableAt('public/examples/tone.csv');
const caseOf = (id) => reference.cases.find((own) => own.id === id);

function jobOf({ formula, errors, appendRows }, table = tone) {
  const longer = (name) => [
    name,
    [...numbersOf(table, name), ...Array(appendRows.times).fill(appendRows.row[name])],
  ];
  return {
    table: appendRows
      ? tableOf(Object.fromEntries(Object.keys(appendRows.row).map(longer)))
      : table,
    specification: {
      formula: formula.location,
      gate: formula.gate,
      errors: errors.law,
      components: String(errors.experts),
    },
  };
}

const thetaOf = (mixture, values) =>
  coordinatesOf(
    mixture,
    mixture.parameters.map(({ name }) => values[name]),
  );

function expectClose(found, wanted) {
  for (const [i, value] of wanted.entries())
    expectWithin(found[i], value, 1e-10 * Math.max(1, Math.abs(value)));
}

test.each(reference.logDensities)(
  '$law experts have the stored densities and memberships',
  (own) => {
    const table = tableOf({ x: own.x, y: own.y });
    const mixture = mixtureOf(
      expertsProblem({ table, specification: { formula: 'y ~ x', errors: own.law } }),
      2,
    );
    const theta = thetaOf(mixture, own.parameters);
    expectClose(mixture.terms(theta), own.logDensity);
    expectClose(mixture.posterior(theta).memberships[0], own.posterior1);
    const conditionals = mixture.conditionals(theta, mixture.problem.frame);
    expectClose(
      conditionals.map(({ logDensity }, row) => logDensity(own.y[row])),
      own.logDensity,
    );
  },
);

test.each(reference.eStep)('the E-step at the error $residual', (own) => {
  const { w, e1, e2 } = latentMoments(own)(own.residual);
  expectClose([w, e1, e2], [own.w, own.e1, own.e2]);
});

describe.each(reference.cases.filter(({ data }) => data === 'tone'))('$id', (own) => {
  const mixture = mixtureOf(expertsProblem(jobOf(own)), own.errors.experts);
  const stored = thetaOf(mixture, own.estimates);

  test('has the stored log-likelihood at the stored estimates', () => {
    expectWithin(sum(mixture.terms(stored)), own.logLik, 1e-5);
  });

  test('is fitted again from nearby', () => {
    const random = createRandom(1);
    const near = Object.entries(own.estimates).map(([name, value]) => [
      name,
      value + 0.4 * (random.uniform() - 0.5) * own.standardErrors[name],
    ]);
    const fit = fitAt(
      mixture,
      maximise(objectiveOf(mixture), thetaOf(mixture, Object.fromEntries(near))),
    );
    expectWithin(fit.logLik, own.logLik, 1e-3);
    expect(fit).toMatchObject({ converged: true, separated: false, warnings: [] });
    for (const [name, error] of Object.entries(own.standardErrors)) {
      const { value, standardError } = estimateOf(fit, name);
      expectWithin(value, own.estimates[name], 0.05 * error);
      expectWithin(standardError, error, 0.02 * error);
    }
    if (!own.prediction) return;

    expect(fit.parameters).toBe(own.parameters);
    expectWithin([fit.aic, fit.bic, fit.icl], [own.aic, own.bic, own.icl], 2e-3);
    expectWithin(fit.sizes, own.clusterSizes, 1);
    const { stretchratio, gate1, mean, sd } = own.prediction;
    const grid = typicalFrame(mixture.problem.frame, 'stretchratio', stretchratio);
    const along = mixture.conditionals(fit.theta, grid);
    const moments = [along.map((law) => law.mean()), along.map((law) => Math.sqrt(law.variance()))];
    expectWithin([...mixture.chancesOn(fit.theta, grid)[0]], gate1, 1e-3);
    if (mean) expectWithin(moments, [mean, sd], 1e-3);
    else expect(moments.flat().filter(Number.isFinite)).toEqual([]);
  });
});

test.each(EXPERT_LAWS)('no cycle lowers the log-likelihood of $id experts', ({ id }) => {
  const mixture = mixtureOf(expertsProblem(jobOf(caseOf(`tone-${id}-k2`))), 2);
  for (let theta of randomStarts(mixture, 3)) {
    for (let turn = 0; turn < 60; turn++) {
      const before = sum(mixture.terms(theta));
      theta = cycle(mixture, theta);
      expect(sum(mixture.terms(theta))).toBeGreaterThan(before - 1e-7);
    }
  }
});

test.each(EXPERT_LAWS)('a cycle leaves the maximum of $id experts where it is', ({ id }) => {
  const own = caseOf(`tone-${id}-k2`);
  const mixture = mixtureOf(expertsProblem(jobOf(own)), 2);
  const stored = thetaOf(mixture, own.estimates);
  expectWithin(cycle(mixture, stored), stored, 1e-5);
});

describe('from the default starts', () => {
  test('each law reaches its target, and BIC picks two t experts', () => {
    const job = jobOf(caseOf('tone-normal-k2'));
    job.specification.components = '1-2';
    const sections = followUpRegression({ ...job, offer: 'laws', state: null });
    const rows = cellsOf(sections, 'Laws, best first by BIC');
    const logLikOf = (name, count) =>
      rows.find(([law, experts]) => law === name && experts === count)[2];
    const targets = { normal: 142.847, 'skew-normal': 145.855, t: 229.89, 'skew-t': 233.08 };
    for (const { id, name } of EXPERT_LAWS) {
      expect(logLikOf(name, 2)).toBeGreaterThan(targets[id]);
      expectWithin(logLikOf(name, 1), caseOf(`tone-${id}-k1`).logLik, 1e-3);
    }
    expect(rows[0].slice(0, 2)).toEqual(['Student t', 2]);
    expectWithin(rows[0][5], -409.68, 0.01);
  }, 30_000);

  test.each(['1', '2', '3'])('skew-normal experts reach the edge under seed %s', (seed) => {
    const { table, specification } = jobOf(caseOf('tone-skew-normal-k2'));
    const report = regress({ table, specification: { ...specification, seed } });
    // SciPy's skewnorm gives this log-likelihood there. The highest maximum with a finite λ is 153.77.
    expectWithin(report.logLik, 156.1831, 1e-3);
    expect(estimateOf(report, 'expert2.lambda').remark).toBe('on its limit');
  });

  test('both lines survive ten outliers', () => {
    const report = regress(jobOf(caseOf('tone-outliers-t-k2')));
    const slopes = [1, 2].map((k) => estimateOf(report, `expert${k}.stretchratio`).value);
    expectWithin(report.logLik, 167.5777, 1e-3);
    expectWithin(slopes.sort(), [0.0193, 0.9993], 1e-4);
  });

  test('a constant gate does at least as well as mixtools', () => {
    const report = regress(jobOf(caseOf('tone-normal-k2-constant-gate')));
    expect(report.parameters).toBe(7);
    expect(report.logLik).toBeGreaterThan(141.1983);
  });

  test.skipIf(!hasPublicData)('the gate of the temperatures is a step after 1963', async () => {
    const own = caseOf('temperature-normal-k2');
    const job = jobOf(own, await tableAt(publicPath('temperature-anomalies.csv')));
    const report = regress(job);
    expectWithin(report.logLik, own.logLik, 1e-3);
    expect(report.logLik).toBeLessThan(102.94305);
    expect(report.warnings).toEqual([expect.stringContaining('step, between year 1963 and 1964')]);
    expect(factOf(report, 'break1')).toBe(1963.5);
    expect(estimateOf(report, 'gate1.year').standardError).toBeNull();
    for (const [name, value] of Object.entries(own.estimates)) {
      expectWithin(estimateOf(report, name).value, value, 1e-4);
      expect(estimateOf(report, name).standardError).toBeGreaterThan(0);
    }
    expect(cellsOf(report.sections, 'The experts and their rows').map((cells) => cells[1])).toEqual(
      own.clusterSizes,
    );

    const mixture = mixtureOf(expertsProblem(job), 2);
    const step = { 'gate1.(Intercept)': 100 * 1963.5, 'gate1.year': -100 };
    expectWithin(
      sum(mixture.terms(thetaOf(mixture, { ...own.estimates, ...step }))),
      own.logLik,
      1e-5,
    );
  });
});
