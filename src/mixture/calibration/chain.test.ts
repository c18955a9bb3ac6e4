import { describe, expect, test } from 'vitest';
import { agreement } from '../../data/labels/agreement.ts';
import { once } from '../../numerics/once.ts';
import { createRandom } from '../../numerics/random.ts';
import { plus, sum, tabulate } from '../../numerics/vector.ts';
import { expectWithin } from '../../testing/close.ts';
import { numbersOf, tableAt } from '../../testing/data.ts';
import { truth } from '../../testing/reference/calibration.json';
import { columnOf } from '../../testing/tables.ts';
import { centroidOf as meanOf } from '../search/partitions.ts';
import { calibrateRows, withReference } from './apply.ts';
import { runChain } from './chain.ts';
import { Posterior } from './posterior.ts';
import { DEFAULT_CHAIN } from './types.ts';

const COLUMNS = ['x1', 'x2'];
const SEEDS = [1, 2, 3, 4, 5];

async function load(name) {
  const table = await tableAt(`src/testing/reference/calibration-${name}.csv`);
  const sample = numbersOf(table, 'sample');
  return [1, 2, 3].map((j) => {
    const own = (column) => numbersOf(table, column).filter((_, row) => sample[row] === j);
    return {
      name: `${j}`,
      columns: COLUMNS.map((column) => Float64Array.from(own(column))),
      label: own('label'),
    };
  });
}
const sets = { ideal: await load('ideal'), distorted: await load('distorted') };

const chainOn = (samples, options = {}) =>
  runChain({ columns: COLUMNS, samples, options: { ...DEFAULT_CHAIN, ...options } });
const applied = (samples, calibration) =>
  samples.map(({ columns, label }, j) => ({
    label,
    ...calibrateRows({ names: COLUMNS, columns }, calibration.samples[j]),
  }));

/** The root mean square distance of each true cluster's mean in a sample from their average. */
function residualShift(samples) {
  const squares = [1, 2, 3].flatMap((k) => {
    const means = samples.map(({ columns, label }) =>
      meanOf(label.flatMap((own, i) => (own === k ? [columns.map((column) => column[i])] : []))),
    );
    return means.map((mean) => Math.hypot(...plus(mean, meanOf(means), -1)) ** 2);
  });
  return Math.sqrt(sum(squares) / squares.length);
}

function outcome(samples, options) {
  const calibration = chainOn(samples, options);
  const after = applied(samples, calibration);
  const cluster = Uint16Array.from(after.flatMap((one) => [...one.cluster]));
  const { ari } = agreement(
    columnOf(
      'label',
      after.flatMap(({ label }) => label),
    ),
    cluster,
  );
  return { clusters: calibration.clusters, ari, shift: residualShift(after) };
}

describe('on the simulated sets', () => {
  test.each([
    ['ideal', 0.5155],
    ['distorted', 0.5185],
  ])('%s at ζ = 0.2 has three clusters and loses its shifts', (name, before) => {
    expect(residualShift(sets[name])).toBeCloseTo(before, 4);
    const runs = SEEDS.map((seed) => outcome(sets[name], { seed }));
    expect(
      runs.filter(({ clusters, ari }) => clusters.length === 3 && ari >= 0.98).length,
    ).toBeGreaterThanOrEqual(3);
    for (const { shift } of runs) expect(shift).toBeLessThanOrEqual(0.11);
    if (name !== 'ideal') return;
    for (const { clusters } of runs)
      expect(
        clusters.filter(({ skewness }) => Math.hypot(...skewness) > 1).length,
      ).toBeGreaterThanOrEqual(2);
  });

  test('without coarsening, the distorted set splits', () => {
    expect(chainOn(sets.distorted, { zeta: 1 }).clusters.length).toBeGreaterThan(3);
  });

  test('without coarsening, the ideal set gives back its skewness', () => {
    const expected = [0, 2, 1].flatMap((k) => truth.psi[k]);
    const recovers = (seed) => {
      const found = chainOn(sets.ideal, { zeta: 1, seed }).clusters.flatMap(
        ({ skewness }) => skewness,
      );
      return found.length === 6 && found.every((entry, i) => Math.abs(entry - expected[i]) <= 0.3);
    };
    let recovered = 0;
    for (const seed of SEEDS) if (recovered < 3 && recovers(seed)) recovered++;
    expect(recovered).toBe(3);
  });
});

const SHORT = { burnIn: 120, sweeps: 60 };
const shortChain = once(() => chainOn(sets.ideal, SHORT));

test('the same seed gives the same output, and another seed another', () => {
  expect(chainOn(sets.ideal, SHORT)).toEqual(shortChain());
  expect(chainOn(sets.ideal, { ...SHORT, seed: 2 }).trace).not.toEqual(shortChain().trace);
});

test('a change of units changes the shifts by that much, and nothing else', () => {
  const stretched = sets.ideal.map((sample) => ({
    ...sample,
    columns: [sample.columns[0].map((x) => 1024 * x), sample.columns[1]],
  }));
  const [plain, other] = [shortChain(), chainOn(stretched, SHORT)];
  expectWithin(
    other.samples[0].shifts,
    plain.samples[0].shifts.map(([x, y]) => [1024 * x, y]),
    1e-6,
  );
  expectWithin(other.trace.logLik.at(-1), plain.trace.logLik.at(-1) - 3000 * Math.log(1024), 1e-6);
});

test('a cluster that a sample lacks is marked absent, and a reference sample stays where it is', () => {
  const [first, ...rest] = sets.ideal;
  const isKept = (_, i) => first.label[i] !== 2;
  const samples = [
    {
      ...first,
      columns: first.columns.map((column) => column.filter(isKept)),
      label: first.label.filter(isKept),
    },
    ...rest,
  ];
  const calibration = chainOn(samples);
  expect(calibration.samples.map(({ absent }) => absent)).toEqual([
    [false, false, true],
    [false, false, false],
    [false, false, false],
  ]);
  for (const [k, [low, high]] of calibration.samples[1].intervals.entries()) {
    const weight = truth.weights[1][[0, 2, 1][k]];
    expect([low < weight, weight < high]).toEqual([true, true]);
  }

  const ontoSecond = withReference(calibration, '2');
  expect(applied(samples, ontoSecond)[1].columns).toEqual(samples[1].columns);
  expectWithin(ontoSecond.samples[0].shifts[0], plus(truth.xi[0][0], truth.xi[1][0], -1), 0.2);
  expect(withReference(calibration, '1').warnings).toEqual([
    expect.stringContaining('lacks cluster 3'),
  ]);
});

test('a row with a missing cell is shifted by the others, and an empty row is left out', () => {
  const calibration = shortChain();
  const columns = [Float64Array.of(NaN, NaN), Float64Array.of(8.5, NaN)];
  const { cluster, columns: after } = calibrateRows(
    { names: COLUMNS, columns },
    calibration.samples[0],
  );
  expect([...cluster]).toEqual([2, 0]);
  expect(after[0][0]).toBeNaN();
  expect(after[1][0]).toBeCloseTo(8.5 - calibration.samples[0].shifts[1][1], 2);
});

test('clusters that swap their labels are matched before they are summarised', () => {
  const at = (x) => ({
    locations: [[x - 1], [x + 1]],
    centre: [x],
    spread: [[1]],
    skewness: [0],
    scale: [[1]],
  });
  const posterior = new Posterior(2, { ...DEFAULT_CHAIN, sweeps: 2 });
  for (const order of [
    [0, 1],
    [1, 0],
  ]) {
    const labels = Uint8Array.from({ length: 100 }, (_, i) => order[Number(i >= 70)]);
    const sizes = order.map((k) => [70, 30][k]);
    const logWeights = sizes.map((size) => Math.log(size / 100));
    posterior.add({
      clusters: order.map((k) => at(10 * k)),
      sizes: [sizes, sizes],
      logWeights: [logWeights, logWeights],
      labels: [labels, labels],
    });
  }
  const { clusters, samples } = posterior.summarise(['a', 'b'], { origin: [0], unit: [1] });
  expectWithin(
    [clusters.map(({ mean }) => mean), samples[0].weights, samples[0].shifts],
    [0, 10, 0.7, 0.3, -1, -1],
    1e-12,
  );
});

test('it warns when every cluster is in use, and refuses what it cannot fit', () => {
  expect(chainOn(sets.ideal, { ...SHORT, maxClusters: 2 }).warnings[0]).toMatch(
    /Raise the limit of 2/,
  );
  expect(() => chainOn(sets.ideal.slice(0, 1))).toThrow(/at least two samples/);
  const changed = (second) =>
    sets.ideal.map((sample) => ({
      ...sample,
      columns: [sample.columns[0], sample.columns[0].map(second)],
    }));
  expect(() => chainOn(changed(() => 4))).toThrow(/"x2" is constant/);
  expect(() => chainOn(changed((x) => 1 - 2 * x))).toThrow(/"x2" can be computed from the others/);
});

test.each([1, 2, 3, 4, 5, 6])(
  'tied values, tiny samples and any width give finite shifts (%i)',
  (seed) => {
    const random = createRandom(seed);
    const columns = tabulate(seed, (j) => `c${j}`);
    const samples = [150, 1, 40].map((rows, j) => ({
      name: `${j}`,
      columns: columns.map(() =>
        Float64Array.from({ length: rows }, () => Math.max(0, Math.round(2 * random.normal()))),
      ),
    }));
    const found = runChain({
      columns,
      samples,
      options: { ...DEFAULT_CHAIN, ...SHORT, zeta: seed % 2 ? 1 : 0.01 },
    });
    expect(found.clusters.length).toBeGreaterThan(0);
    expect(
      [found.trace.logLik, found.samples.map(({ shifts }) => shifts)]
        .flat(3)
        .every(Number.isFinite),
    ).toBe(true);
  },
);
