import { describe, expect, test } from 'vitest';
import { lawOf } from '../../families/laws/registry.ts';
import { applied } from '../../numerics/matrix.ts';
import { createRandom } from '../../numerics/random.ts';
import { inverseMills, logStandardNormal, normalCdf } from '../../numerics/special.ts';
import { deviationOf, meanOf } from '../../numerics/statistics.ts';
import { dot, tabulate } from '../../numerics/vector.ts';
import { expectRelative, expectWithin } from '../../testing/close.ts';
import { numbersOf } from '../../testing/data.ts';
import { cellsOf, dataOf, estimateOf, tableOf } from '../../testing/regression.ts';
import { followUpRegression, regress } from '../registry.ts';
import { drawUnseen } from './imputation.ts';
import { selectedModel } from './model.ts';
import { selectedProblem } from './problem.ts';

const mroz = await dataOf('mroz.csv');
const WAGES = { formula: 'lwage ~ educ + exper', selection: 'lfp ~ educ + age + kidslt6' };
const phi = (x) => Math.exp(logStandardNormal(x));

function effectsOf(table, specification) {
  const report = regress({ table, specification });
  const sections = followUpRegression({
    table,
    specification,
    offer: 'effects',
    state: report.state,
  });
  return { report, tables: sections.map(({ title }) => cellsOf(sections, title)) };
}

describe('marginal effects', () => {
  const working = numbersOf(mroz, 'lfp');
  const means = ['educ', 'age', 'kidslt6'].map((name) =>
    meanOf(numbersOf(mroz, name).filter((_, row) => working[row] === 1)),
  );

  test('under normal errors they are β − σργ·m(m + w), with the delta method’s errors', () => {
    const { report, tables } = effectsOf(mroz, WAGES);
    const { theta, covariance } = report.state;
    function ofEducation([, beta, , logVariance, ...rest]) {
      const w = dot(rest.slice(0, 4), [1, ...means]);
      const m = inverseMills(w);
      const bias = Math.exp(logVariance / 2) * Math.tanh(rest[4]) * rest[1] * m * (m + w);
      return [beta - bias, beta, rest[1] * phi(w)];
    }
    for (const [k, [[name, , value, error]]] of tables.entries()) {
      const slopes = theta.map(
        (own, j) => (ofEducation(theta.with(j, own + 1e-7))[k] - ofEducation(theta)[k]) / 1e-7,
      );
      expect(name).toBe('educ');
      expectRelative(value, ofEducation(theta)[k], 1e-5);
      expectRelative(error, Math.sqrt(dot(slopes, applied(covariance, slopes))), 1e-4);
    }
    expect(tables.map(({ length }) => length)).toEqual([4, 2, 3]);
  });

  test('under skew-normal errors they are the slope of the closed form of the mean', () => {
    const fix = 'lambda = 1.5, rho = 0.5';
    const { report, tables } = effectsOf(mroz, { ...WAGES, errors: 'skew-normal', fix });
    const value = (name) => estimateOf(report, name).value;
    const gamma = ['(Intercept)', 'educ', 'age', 'kidslt6'].map((name) =>
      value(`selection.${name}`),
    );
    const k = Math.sqrt(1 + 2.25 * 0.75);
    const passing = lawOf('skew-normal').at([-0.75 / k]);
    const meanAt = (w) =>
      (2 / Math.exp(passing.logCdf(w))) *
      ((1.5 / Math.sqrt(2 * Math.PI * 3.25)) * normalCdf((w * Math.sqrt(3.25)) / k) +
        0.5 * phi(w) * normalCdf((-w * 0.75) / k));
    // By independent quadrature.
    expectWithin(meanAt(0.5), 0.7579905861, 1e-9);
    const w = dot(gamma, [1, ...means]);
    const slope = (meanAt(w + 1e-4) - meanAt(w - 1e-4)) / 2e-4;
    const [, , effect] = tables[0].find(([name]) => name === 'age');
    expectRelative(effect, value('sigma') * gamma[2] * slope, 1e-5);
  });

  test('a factor’s effect is the change between its levels', () => {
    const { report, tables } = effectsOf(mroz, { ...WAGES, formula: 'lwage ~ factor(kidslt6)' });
    expect(tables[1].map(([, change]) => change)).toEqual(['0 to 1', '0 to 2']);
    expectWithin(tables[1][1][2], report.estimates[2].value, 1e-9);
  });
});

describe('imputation', () => {
  const random = createRandom(8);
  const rows = tabulate(600, () => {
    const [x, v, z, e, f] = tabulate(5, random.normal);
    return {
      x,
      v,
      y: 1 + x + z,
      s: Number(0.5 * x + v + 0.8 * z + 0.6 * e > 0),
      t: Number(x + f > -1),
    };
  });
  const column = (name) => rows.map((row) => row[name]);
  const columns = {
    ...Object.fromEntries(['x', 'v', 's', 't'].map((name) => [name, column(name)])),
    y: rows.map(({ y, s }) => (s ? y : Number.NaN)),
  };
  const table = tableOf(columns);
  const specification = { formula: 'y ~ x', selection: 's ~ x + v' };

  function drawsOf(more, theta, passed) {
    const problem = selectedProblem({ table, specification: { ...specification, ...more } });
    const joint = selectedModel(problem, 'auto', () => {}).at(theta);
    return tabulate(5000, () => drawUnseen(joint, 0, passed, random));
  }

  test('an unselected response has the mean −ρm and the variance 1 − ρ²m(m − w), with m = φ(w)/Φ(−w)', () => {
    const draws = drawsOf({}, [0, 0, 0, 0.5, 0, 0, Math.atanh(0.7)], [false]);
    const m = inverseMills(-0.5);
    expectWithin(
      [meanOf(draws), deviationOf(draws)],
      [-0.7 * m, Math.sqrt(1 - 0.49 * m * (m - 0.5))],
      0.035,
    );
  });

  test('with two hurdles, each failed one is mirrored', () => {
    // The mirror image of a case whose mean and variance are known by quadrature.
    const theta = [0, 0, 0, 0.5, 0, 0, 0.2, 0, ...[0.7, -0.5, -0.4].map(Math.atanh)];
    const draws = drawsOf({ 'second-selection': 't ~ x' }, theta, [true, false]);
    expectWithin([meanOf(draws), deviationOf(draws) ** 2], [0.652428, 0.696107], 0.04);
  });

  test('a truncated law’s draws stay within its limits', () => {
    const more = { 'truncate-left': '-5', 'truncate-right': '9' };
    const draws = drawsOf(more, [-5, 0, 0, 0, 0, 0, 0], [false]);
    expect(Math.min(...draws)).toBeGreaterThan(-5);
    expectWithin(meanOf(draws), -5 + Math.sqrt(2 / Math.PI), 0.03);
  });

  test('it recovers the mean of responses that selection hid, and keeps the recorded ones', () => {
    const report = regress({ table, specification: { ...specification, imputations: '20' } });
    const [everyone, , , slope] = cellsOf(report.sections, 'With the unselected responses imputed');
    const truth = meanOf(column('y'));
    expect(meanOf(columns.y.filter(Number.isFinite)) - truth).toBeGreaterThan(6 * everyone[2]);
    expectWithin(everyone[1], truth, 2 * everyone[2]);
    expectWithin(slope[1], estimateOf(report, 'x').value, 0.04);
    expectRelative(slope[2], estimateOf(report, 'x').standardError, 0.3);
    const { source, columns: exported } = report.byRow;
    const { values } = exported.find(({ name }) => name === 'imputed_20');
    expect(
      source.every((row, i) =>
        rows[row].s ? values[i] === rows[row].y : Number.isFinite(values[i]),
      ),
    ).toBe(true);
  });

  test('it refuses unselected rows that lack the predictors', () => {
    const hidden = tableOf({ ...columns, u: rows.map(({ x, s }) => (s ? x : Number.NaN)) });
    expect(() =>
      regress({
        table: hidden,
        specification: { ...specification, formula: 'y ~ u', imputations: '2' },
      }),
    ).toThrow(/lack the predictors/);
  });
});
