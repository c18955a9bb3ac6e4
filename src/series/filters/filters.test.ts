import { describe, test } from 'vitest';
import { lawOf } from '../../families/laws/registry.ts';
import { createRandom } from '../../numerics/random.ts';
import { sum, tabulate } from '../../numerics/vector.ts';
import { expectWithin } from '../../testing/close.ts';
import reference from '../../testing/reference/state-space.json' with { type: 'json' };
import { dataOf } from '../../testing/regression.ts';
import { extendedFilter } from '../extended/single.ts';
import { asGrid } from '../linear/as-grid.ts';
import { asParticles } from '../linear/as-particles.ts';
import { momentFilter, runOfMoments } from '../linear/moments.ts';
import { windowFilter } from '../linear/window.ts';
import { asPaths, collapsedTerms } from '../regimes/filters.ts';
import { closedMoments, closedPredicted, closedUpdated } from './closed.ts';
import { gridRun, gridTerms } from './grid.ts';
import { noiseOf } from './noise.ts';
import { particleLogLik, particleRun } from './particles.ts';
import { limitedStudent } from './robust.ts';

const checkOf = (id) => reference.checks.find((own) => own.id === id);

/** A law that is given one step before the first value is that of a first value which is missing. */
async function valuesOf({ y, file, column, x0 }) {
  const table = file && (await dataOf(file));
  const values = y ?? table.columns.find(({ name }) => name === column).values;
  return Float64Array.of(...(x0 ? [Number.NaN] : []), ...values);
}

function systemOf({ G, Q, R, x0, x1, observationNoise, stateNoise, df, scale }) {
  const {
    xi = 0,
    omega = scale ?? Math.sqrt(R),
    alpha = 0,
    df: nu = df,
  } = observationNoise ?? stateNoise ?? {};
  const noise = { ...noiseOf(lawOf(nu ? 'skew-t' : 'skew-normal'), omega, [alpha, nu]), xi };
  const given = x1 === 'stationary' ? { mean: 0, variance: Q / (1 - G * G) } : (x0 ?? x1);
  const first = {
    D: 0,
    nu: 0,
    Delta: 1,
    slope: 0,
    slopeVariance: 0,
    psi: given.mean,
    Omega: given.variance,
    ...given,
  };
  const system = {
    noise,
    first,
    G,
    drift: 0,
    slopeQ: 0,
    isInState: Boolean(stateNoise),
    variance: stateNoise ? R : Q,
  };
  if (!Array.isArray(G)) return system;
  const trend = { psi: x1.mean[0], Omega: x1.variance[0][0], slopeVariance: x1.variance[1][1] };
  return { ...system, G: 1, variance: Q[0][0], slopeQ: Q[1][1], first: { ...first, ...trend } };
}

for (const id of [
  'nile-normal',
  'nile-skew-normal',
  'nile-skew-t',
  'nile-linear-trend',
  'skew-observation',
  'skew-state',
]) {
  const { input, expected, tolerance } = checkOf(id);
  const system = systemOf(input);
  const y = await valuesOf(input);
  const at = ({ mean }) => expected.times.map((time) => mean[time - (input.x0 ? 0 : 1)]);

  describe(id, () => {
    if (expected.times)
      test('on the grid', () => {
        const run = gridRun(asGrid(system, y), y);
        expectWithin(run.logLik, expected.logLik, tolerance.logLik ?? tolerance.grid);
        expectWithin(at(run.filtered), expected.filteredMean, tolerance.means ?? tolerance.grid);
        if (expected.smoothedMean)
          expectWithin(at(run.smoothed), expected.smoothedMean, tolerance.means ?? tolerance.grid);
      });

    for (const [name, logLik] of Object.entries(expected.windowLogLik ?? {})) {
      test(`with the window ${name}`, () => {
        expectWithin(sum(windowFilter(system, y, Number(name.slice(2))).terms), logLik, 1e-5);
        if (name === 'L=0') expectWithin(sum(momentFilter(system, y).terms), logLik, 1e-5);
      });
    }
  });
}

test('the Kalman smoother is that of statsmodels, and the grid gives its bands and residuals, gaps too', async () => {
  const { input, expected } = checkOf('nile-normal');
  const [system, whole] = [systemOf(input), await valuesOf(input)];
  const kalman = (y) => runOfMoments(system, y, momentFilter(system, y, true));
  expectWithin(kalman(whole).logLik, expected.logLik, 1e-4);
  expectWithin(
    expected.times.map((time) => kalman(whole).smoothed.mean[time - 1]),
    expected.smoothedMean,
    0.01,
  );

  const y = whole.slice().fill(Number.NaN, 20, 40);
  const [exact, grid] = [kalman(y), gridRun(asGrid(system, y, 2), y)];
  for (const kind of ['filtered', 'smoothed'])
    expectWithin(Object.values(grid[kind]), Object.values(exact[kind]), 0.3);
  expectWithin(
    [...grid.residuals.filter(Number.isFinite)],
    [...exact.residuals.filter(Number.isFinite)],
    1e-5,
  );
});

test('the smoother of a trend with no noise in its state is the line of least squares', () => {
  const random = createRandom(2);
  const y = Float64Array.from(tabulate(21, (i) => 3 + 0.5 * i + random.normal()));
  const system = systemOf({
    G: [],
    Q: [[0], [0, 0]],
    R: 1,
    x1: { mean: [0, 0], variance: [[1e7], [0, 1e7]] },
  });
  const { smoothed } = runOfMoments(system, y, momentFilter(system, y, true));
  const slope = sum(y.map((value, i) => value * (i - 10))) / 770;
  expectWithin(
    smoothed.mean,
    tabulate(21, (i) => sum(y) / 21 + slope * (i - 10)),
    1e-4,
  );
  expectWithin(smoothed.high[10] - smoothed.mean[10], 1.959964 / Math.sqrt(21), 1e-4);
});

test('the first six skewed observations have the likelihood that mvtnorm gives', async () => {
  const { input, expected } = checkOf('skew-observation');
  const y = (await valuesOf(input)).slice(0, 6);
  expectWithin(sum(gridTerms(asGrid(systemOf(input), y), y)), expected.logLikFirstSix, 1e-4);
});

test('particles agree with the grid under skew-t noise', async () => {
  const { input, expected, tolerance } = checkOf('nile-skew-t');
  const [system, y] = [systemOf(input), await valuesOf(input)];
  const [run, grid] = [
    particleRun(asParticles(system), y, { count: 2000, seed: 1 }),
    gridRun(asGrid(system, y, 2), y),
  ];
  expectWithin(run.logLik, expected.logLik, tolerance.logLikWith2000Particles);
  expectWithin(Object.values(run.filtered), Object.values(grid.filtered), 25);
  expectWithin(sum(momentFilter(system, y).terms), expected.logLik, 0.4);
});

test('particles follow a level and a slope', async () => {
  const { input, expected, tolerance } = checkOf('nile-linear-trend');
  const run = particleRun(asParticles(systemOf(input)), await valuesOf(input), {
    count: 6000,
    seed: 1,
  });
  expectWithin(run.logLik, expected.logLik, tolerance.logLik);
  expectWithin(
    run.filtered.mean.at(-1),
    expected.lastFilteredMean[0],
    tolerance.lastFilteredMean[0],
  );
});

test('a skewed first state: the recursion, the window and the grid', async () => {
  const { input, expected, tolerance } = checkOf('skewed-kalman');
  const steps = [];
  for (const value of input.y)
    steps.push(
      closedUpdated(
        closedPredicted(steps.at(-1)?.law ?? input.x0, input.G, input.Q),
        value,
        1,
        input.R,
      ),
    );
  expectWithin(sum(steps.map(({ logDensity }) => logDensity)), expected.logLik, tolerance);
  expectWithin(
    steps.map(({ law }) => closedMoments(law).level),
    expected.filteredMean,
    tolerance,
  );
  expectWithin(Object.values(steps[0].law), Object.values(expected.afterFirst), tolerance);
  expectWithin(Object.values(steps[7].law), Object.values(expected.afterLast), tolerance);

  const [system, y] = [systemOf(input), await valuesOf(input)];
  expectWithin(sum(windowFilter(system, y, 1).terms), expected.logLik, tolerance);
  expectWithin(sum(gridTerms(asGrid(system, y), y)), expected.logLik, tolerance);
});

test('a mixture of filters is exact while it has a particle for each path, and close with few', async () => {
  const { input, expected, tolerance } = checkOf('regime-mixture');
  const y = await valuesOf(input);
  const regimes = input.R.map((R) => ({ Q: input.Q, R }));
  const switching = {
    first: input.x0,
    G: input.G,
    regimes,
    transitions: input.transitionFromRowToColumn,
  };
  const run = particleRun(asPaths(switching), y, { count: 2000, seed: 1 });
  expectWithin(run.logLik, expected.logLik, tolerance.exact);
  expectWithin(
    run.filteredMarks[1].slice(1),
    expected.filteredProbabilityOfRegime2,
    tolerance.exact,
  );
  expectWithin(run.filtered.mean.slice(1), expected.filteredMean, tolerance.exact);
  expectWithin(
    particleLogLik(asPaths(switching), y, { count: 30, seed: 1 }),
    expected.logLik,
    tolerance.logLikWith2000Particles,
  );
  expectWithin(sum(collapsedTerms(switching, y)), expected.logLik, 0.15);
});

test('the extended filter', () => {
  const { input, expected, tolerance } = checkOf('extended-filter');
  const steps = extendedFilter(
    { ...input, V: input.v0.variance, loading: (step) => input.P[step] },
    Float64Array.from(input.y),
  );
  expectWithin(
    Array.from(steps, ({ law }) => closedMoments(law).level),
    expected.reportedMean,
    tolerance,
  );
});

test.each([1, 2, 3, 4])('the density with a limited score, case %i', (number) => {
  const { input, expected, tolerance } = checkOf(`robust-density-${number}`);
  const { breakpoints, logHeight, massBelow } = limitedStudent(input.df, input.c);
  const d = input.predictedMean - input.x;
  expectWithin(
    breakpoints(d).map((z) => z + input.x),
    expected.breakpointsInY,
    tolerance,
  );
  expectWithin(
    input.y.map((y) => logHeight(y - input.x, d)),
    expected.unnormalisedLogDensity,
    tolerance,
  );
  expectWithin(massBelow(Infinity, d), expected.integral, tolerance);
});

test('the robust filter', async () => {
  const { input, expected, tolerance } = checkOf('robust-filter');
  const [system, y] = [systemOf(input), await valuesOf(input)];
  const meansOf = (grid) => gridRun(grid, y).filtered.mean;
  const robust = asGrid({ ...system, scoreLimit: input.c }, y, 2);
  const { logHeight } = limitedStudent(input.df, input.c);
  const raw = {
    ...robust.observation,
    logDensity: (value, x, mean) => logHeight(value - x, mean - x),
  };
  expectWithin(meansOf(asGrid(system, y)), expected.filteredMeanStudentT, tolerance);
  expectWithin(meansOf(robust), expected.filteredMeanRobustNormalised, tolerance);
  expectWithin(
    meansOf({ ...robust, observation: raw }),
    expected.filteredMeanRobustUnnormalised,
    tolerance,
  );
});
