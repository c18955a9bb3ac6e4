import { expect, test } from 'vitest';
import { createRandom, drawIndex } from '../../numerics/random.ts';
import { meanOf, medianOf } from '../../numerics/statistics.ts';
import { tabulate } from '../../numerics/vector.ts';
import { expectWithin } from '../../testing/close.ts';
import { calibrateRows } from './apply.ts';
import { findDisplacements, runChain } from './chain.ts';
import { withCredibleShifts } from './credible.ts';
import { divergenceOf } from './divergence.ts';
import { shiftsAmong } from './shrinkage.ts';
import { DEFAULT_CHAIN } from './types.ts';

const columns = ['x', 'y'];
const SHARES = [
  [6, 1, 3, 1, 5, 1],
  [1, 5, 1, 4, 1, 4],
  [2, 2, 5, 1, 1, 5],
];

/** Six populations that run into each other along x, in other shares in each sample. */
function continuum(seed, offsets) {
  const random = createRandom(seed);
  const samples = SHARES.map((shares, j) => {
    const places = tabulate(1200, () => 2 * drawIndex(shares, random));
    const x = Float64Array.from(places, (place) => place + random.normal());
    const y = Float64Array.from(places, () => offsets[j] + random.normal());
    return { name: `${j}`, columns: [x, y] };
  });
  const options = { ...DEFAULT_CHAIN, burnIn: 120, sweeps: 60, seed };
  const found = findDisplacements({ columns, samples, options });
  const moves = (calibration, m) =>
    samples.map((sample, j) => {
      const after = calibrateRows({ ...sample, names: columns }, calibration.samples[j]);
      return sample.columns[m].map((value, i) => value - after.columns[m][i]);
    });
  return { moves, found, credible: withCredibleShifts(found, { columns, samples }) };
}

test('other shares of a continuum are seldom taken for a shift, and an offset always is', () => {
  const runs = [1, 2, 3, 4, 5].map((seed) => {
    const { moves, found, credible } = continuum(seed, [-1, 0, 1]);
    expectWithin(moves(credible, 1).map(meanOf), [-1, 0, 1], 0.15);
    return [found, credible].map((own) =>
      meanOf(moves(own, 0).map((x) => meanOf(x.map(Math.abs)))),
    );
  });
  for (const [byChain, kept] of runs) {
    expect(byChain).toBeGreaterThan(0.1);
    expect(kept).toBeLessThan(byChain);
  }
  expect(runs.filter(([, kept]) => kept === 0).length).toBeGreaterThanOrEqual(3);
});

/** Two populations, 10 apart in x, each with the deviation 1. */
function shiftsInX(placeOf) {
  const random = createRandom(1);
  const samples = tabulate(3, (j) => ({
    name: `${j}`,
    columns: [
      Float64Array.from({ length: 800 }, (_, i) => placeOf(j, i % 2) + random.normal()),
      Float64Array.from({ length: 800 }, random.normal),
    ],
  }));
  const options = { ...DEFAULT_CHAIN, burnIn: 120, sweeps: 60, maxClusters: 4 };
  return runChain({ columns, samples, options }).samples.map(({ shifts }) =>
    shifts.map(([x]) => x),
  );
}

test('a sample that lies as far off as its populations lie apart comes back', () => {
  const shifts = shiftsInX((j, k) => 10 * k + (j === 0 ? 9 : 0));
  expectWithin(shifts, [6, 6, -3, -3, -3, -3], 0.15);
});

/** A calibration that takes each sample for one cluster. */
function asOneCluster(values) {
  const samples = values.map((own, j) => ({ name: `${j}`, columns: [Float64Array.from(own)] }));
  const options = { ...DEFAULT_CHAIN, burnIn: 10, sweeps: 10, maxClusters: 1 };
  const calibration = runChain({ columns: ['x'], samples, options });
  return samples.map((own, j) => [
    ...calibrateRows({ ...own, names: ['x'] }, calibration.samples[j]).columns[0],
  ]);
}

test('a cluster whose mean differs only by what it holds is not moved', () => {
  const random = createRandom(1);
  const values = [10, 30].map((share) =>
    tabulate(1000, (i) => (i % 100 < share ? 8 : 0) + random.normal()),
  );
  expect(asOneCluster(values)).toEqual(values);
});

test('values on a floor that all samples share stay on it, and none is pushed through it', () => {
  const random = createRandom(1);
  const values = [1.2, 2].map((mean) => tabulate(2000, () => Math.max(0, mean + random.normal())));
  const after = asOneCluster(values);
  for (const [j, own] of after.entries()) {
    expect(Math.min(...own)).toBe(0);
    expect(new Set(own.filter((_, i) => values[j][i] === 0))).toEqual(new Set([0]));
  }
  expectWithin(after.map(medianOf), [1.6, 1.6], 0.1);
});

test('the divergence is 0 between equal samples, and the samples’ entropy between separate ones', () => {
  const values = Float64Array.from({ length: 100 }, (_, i) => i / 100);
  const far = Float64Array.from({ length: 300 }, (_, i) => 1e6 + i);
  expectWithin(divergenceOf([values, values]), 0, 1e-12);
  expectWithin(divergenceOf([values, far]), -0.25 * Math.log(0.25) - 0.75 * Math.log(0.75), 1e-12);
});

test('one cluster’s displacements are shrunk as in a one-way analysis of variance', () => {
  // Their variance is 0.02, so REML gives the shifts 0.02 − 0.01, and each keeps half.
  const observed = [[0.4], [0.6]];
  const shifts = shiftsAmong({ places: [0], observed, noise: [[0.01], [0.01]] }, 0);
  expectWithin(shifts, [[-0.05], [0.05]], 1e-12);
});

test('one displaced sample among many comes back whole', () => {
  const random = createRandom(1);
  const places = [-1, -0.5, 0, 0.5, 1];
  const observed = tabulate(40, (j) => places.map(() => (j === 0 ? 1 : 0) + 0.2 * random.normal()));
  const noise = observed.map(() => places.map(() => 0.04));
  const [displaced, ...others] = shiftsAmong({ places, observed, noise }, 6).map(meanOf);
  // The mean of five noisy clusters has a standard error of 0.09.
  expectWithin(displaced - meanOf(others), meanOf(observed[0]), 0.09);
});
