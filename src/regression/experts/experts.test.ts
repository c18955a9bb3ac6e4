import { describe, expect, test } from 'vitest';
import { InputError } from '../../data/input-error.ts';
import { scoresOf } from '../../inference/likelihood.ts';
import { createRandom } from '../../numerics/random.ts';
import { deviationOf, meanOf } from '../../numerics/statistics.ts';
import { sum, tabulate } from '../../numerics/vector.ts';
import { expectRelative, expectWithin } from '../../testing/close.ts';
import { numbersOf, tableAt } from '../../testing/data.ts';
import { cellsOf, estimateOf, factOf, tableOf } from '../../testing/regression.ts';
import { followUpRegression, regress } from '../registry.ts';
import { mixtureOf } from './mixture.ts';
import { EXPERT_LAWS, expertsProblem } from './problem.ts';
import { roughLikelihood } from './rough.ts';
import { ordered } from './search.ts';
import { drawResponses, SIMULATIONS, testBed } from './simulate.ts';
import { randomStarts } from './starts.ts';

const tone = await tableAt('public/examples/tone.csv');
const toneJob = (more = {}) => ({
  table: tone,
  specification: { formula: 'tuned ~ stretchratio', components: '2', ...more },
});
const columnOf = ({ byRow }, name) => byRow.columns.find((own) => own.name === name).values;
const sectionOf = ({ sections }, title) => sections.find((own) => own.title === title);
const valuesOf = ({ estimates }) => estimates.map(({ value }) => value);

/** x is even on (0, 1), and `respond` is given it with a standard normal error. */
function drawn(rows, respond) {
  const random = createRandom(3);
  const x = tabulate(rows, (row) => (row + 0.5) / rows);
  return { x, y: x.map((value, row) => respond(value, random.normal(), row)) };
}
const parallel = (x, error, row) => x + 2 * (row % 2) + 0.1 * error;
const reportOn = (columns, more = {}) =>
  regress({
    table: tableOf(columns),
    specification: { formula: 'y ~ x', components: '2', ...more },
  });

describe.each(EXPERT_LAWS)('three $id experts', ({ id }) => {
  const mixture = mixtureOf(expertsProblem(toneJob({ errors: id })), 3);
  const theta = [0.3, -0.5, -1, 0.4, ...randomStarts(mixture, 1)[0].slice(4)];

  test('have the scores that differences of the likelihood give', () => {
    const wanted = scoresOf({ parameters: mixture.parameters, terms: mixture.terms }, theta).map(
      sum,
    );
    expectRelative(mixture.scores(theta).map(sum), wanted, 1e-5);
    expectRelative(scoresOf(roughLikelihood(mixture), theta).map(sum), wanted, 1e-5);
  });

  test('keep their likelihood in any order', () => {
    const shuffled = ordered(mixture, theta, [2, 0, 1]);
    expectWithin([...mixture.terms(shuffled)], [...mixture.terms(theta)], 1e-10);
    expectWithin(ordered(mixture, shuffled), ordered(mixture, theta), 1e-10);
  });
});

test('draws agree with the mixture’s quantiles and moments', () => {
  const { mixture, theta } = testBed(EXPERT_LAWS[3], 1);
  const laws = mixture.conditionals(theta, mixture.problem.frame);
  const random = createRandom(5);
  const samples = tabulate(20, () => [...drawResponses(mixture, theta, random).y]);
  const standard = samples.flatMap((y) =>
    y.map((value, row) => (value - laws[row].mean()) / Math.sqrt(laws[row].variance())),
  );
  expectWithin([meanOf(standard), deviationOf(standard)], [0, 1], 0.06);
  for (const share of [0.1, 0.5, 0.9]) {
    const cuts = laws.map(({ quantile }) => quantile(share));
    expectWithin(
      meanOf(samples.flatMap((y) => y.map((value, row) => Number(value < cuts[row])))),
      share,
      0.015,
    );
  }
});

describe('the report', () => {
  const job = toneJob({ errors: 't' });
  const report = regress(job);

  test('numbers the experts alike under any seed', () => {
    expectWithin(valuesOf(regress(toneJob({ errors: 't', seed: '7' }))), valuesOf(report), 1e-3);
  });

  test('exports each row’s cluster and probabilities', () => {
    const [first, second] = [1, 2].map((k) => columnOf(report, `probability_${k}`));
    expectWithin(
      second,
      first.map((value) => 1 - value),
      1e-12,
    );
    expect(columnOf(report, 'cluster')).toEqual(first.map((value) => (value >= 0.5 ? 1 : 2)));
  });

  test('shows the median where there is no mean, and a trace that never falls', () => {
    expect(sectionOf(report, 'Predicted tuned against stretchratio').caption).toContain('no mean');
    expect(columnOf(report, 'fitted').every(Number.isFinite)).toBe(true);
    const [{ y }] = sectionOf(report, 'Log-likelihood by iteration').content.layers;
    expect(y).toEqual(y.toSorted((a, b) => a - b));
    expectWithin(y.at(-1), report.logLik, 1e-7);
  });

  test.each([['influence'], ['profile', 'expert1.nu'], ['simulate', 'This fit']])(
    'follows up with %s',
    (offer, choice) => {
      const state = JSON.parse(JSON.stringify(report.state));
      const { tab } = report.offers.find(({ id }) => id === offer);
      expect(
        new Set(followUpRegression({ ...job, offer, choice, state }).map((own) => own.tab)),
      ).toEqual(new Set([tab]));
    },
  );

  test('recovers the crossing lines despite outliers', () => {
    const sections = followUpRegression({
      ...job,
      offer: 'simulate',
      choice: SIMULATIONS[2],
      state: report.state,
    });
    const slopes = cellsOf(sections, sections.at(-1).title).filter(([name]) =>
      /^expert.\.x$/.test(name),
    );
    expectWithin(
      slopes.map((cells) => cells[2]),
      [1, -1],
      0.08,
    );
  });
});

test.each(['bic', 'icl'])(
  '%s finds two parallel lines, and each row of its ranking can be used',
  (criterion) => {
    const columns = drawn(120, parallel);
    const specification = { components: '1-3', criterion, starts: '30', gate: '~ 1' };
    const report = reportOn(columns, specification);
    expect(factOf(report, 'components')).toBe(2);
    const { rows } = sectionOf(
      report,
      `Numbers of experts, best first by ${criterion.toUpperCase()}`,
    ).content;
    expect(rows.map(({ marked }) => marked)).toEqual([true, false, false]);
    for (const { use, cells } of rows)
      expectWithin(reportOn(columns, { ...specification, ...use }).logLik, cells[2], 1e-6);
  },
);

test('the fit does not depend on units', () => {
  const { x, y } = drawn(120, parallel);
  const moved = reportOn({
    x: x.map((value) => 1e5 + 1e3 * value),
    y: y.map((value) => 1e-6 * value),
  });
  expectWithin(moved.logLik + 120 * Math.log(1e-6), reportOn({ x, y }).logLik, 1e-5);
  expect(moved.warnings).toEqual([]);
});

test('a large table is searched on a sample and fitted in full', () => {
  const report = reportOn(drawn(3000, parallel), { starts: '2' });
  expect(report.notes.join()).toContain('2,000 random rows');
  expect(columnOf(report, 'cluster')).toEqual(tabulate(3000, (row) => 1 + (row % 2)));
  expectWithin(estimateOf(report, 'expert2.(Intercept)').value, 2, 0.02);
});

test('intercepts alone give a mixture of one column', () => {
  const { y } = drawn(100, (_, error, row) => 20 * (row % 2) + error);
  const report = reportOn({ y }, { formula: 'y ~ 1' });
  expectWithin(
    estimateOf(report, 'expert1.(Intercept)').value,
    meanOf(y.filter((value) => value < 10)),
    1e-4,
  );
  expect(report.sections[0].title).toBe('Fitted law of y');
});

test('a gate may follow a factor of its own, and a row that lacks it is left out', () => {
  const group = tabulate(120, (row) => (row === 0 ? '' : 'ab'[(row % 2) ^ Number(row % 5 === 0)]));
  const report = reportOn({ ...drawn(120, parallel), group }, { gate: '~ group' });
  expect(report.rows).toBe(119);
  expect(report.warnings).toEqual([]);
  // The lines are far apart, so the gate is the log odds ratio of a two-way table.
  expectWithin(Math.abs(report.estimates[1].value), Math.log((48 * 48) / (11 * 12)), 1e-3);
});

test('a fixed shape holds in every expert', () => {
  const report = regress(toneJob({ errors: 't', fix: 'nu = 2' }));
  expect(report.parameters).toBe(8);
  expect([1, 2].map((k) => estimateOf(report, `expert${k}.nu`).value)).toEqual([2, 2]);
});

describe('guards', () => {
  test('an expert is not let collapse onto rows that lie exactly on a line', () => {
    const report = reportOn(
      drawn(80, (x, error, row) => (row % 8 === 0 ? 1 + x : parallel(x, 3 * error, row))),
    );
    expect(report.notes.join()).toMatch(/Discarded \d+ of \d+ starts/);
    for (const k of [1, 2])
      expect(estimateOf(report, `expert${k}.sigma`).value).toBeGreaterThan(0.01);
  });

  test('it says so if most starts collapse, or all', () => {
    const { warnings } = reportOn(drawn(40, (x, _, row) => x + (row % 2)));
    expect(warnings.join()).toContain('In most starts an expert collapsed');
    expect(() => reportOn(drawn(40, (x) => x))).toThrow(/every start .* collapsed/);
  });

  test('each step of a gate is named, and has no standard error', () => {
    const { y } = drawn(90, (x, error) => 3 * Math.floor(3 * x) + 0.1 * error);
    const report = reportOn({ x: tabulate(90, (row) => row + 1), y }, { components: '3' });
    expect(report.warnings).toEqual([
      expect.stringContaining('between x 30 and 31 and between x 60 and 61'),
    ]);
    const pieces = [0, 30, 60].map((first) => ({
      x: tabulate(30, (row) => row),
      y: y.slice(first, first + 30),
    }));
    expectWithin(
      report.logLik,
      sum(pieces.map((piece) => reportOn(piece, { components: '1' }).logLik)),
      1e-3,
    );
    for (const { group, standardError } of report.estimates)
      expect(standardError === null).toBe(group === 'Gate');
  });

  test.each([
    [{ errors: 'jones-faddy' }, /jones-faddy law cannot serve/],
    [{ formula: 'tuned ~ b1 * exp(b2 * stretchratio)' }, /nonlinear curve/],
    [{ gate: '~ tuned' }, /cannot depend on the response/],
    [{ gate: '~ offset(stretchratio)' }, /no offset/],
    [{ gate: '~ pitch' }, /pitch/],
    [{ fix: 'expert1.sigma = 1' }, /cannot be fixed in a mixture/],
    [{ scale: '~ stretchratio' }, /--scale/],
    [{ components: '0' }, /--components/],
    [{ components: '1', gate: '~ 1' }, /--gate/],
  ])('refuses %o', (more, message) => {
    expect(() => regress(toneJob(more))).toThrow(message);
    expect(() => regress(toneJob(more))).toThrow(InputError);
  });

  test('refuses more parameters than rows', () => {
    const [x, y] = ['stretchratio', 'tuned'].map((name) => numbersOf(tone, name).slice(0, 8));
    expect(() => reportOn({ x, y })).toThrow(/8 parameters/);
  });
});
