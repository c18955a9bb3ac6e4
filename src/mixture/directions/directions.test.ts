import { describe, expect, test } from 'vitest';
import { findColumn } from '../../data/dataset.ts';
import { agreement } from '../../data/labels/agreement.ts';
import { transposed } from '../../numerics/matrix.ts';
import { createRandom } from '../../numerics/random.ts';
import { tabulate } from '../../numerics/vector.ts';
import { expectRelative, expectWithin } from '../../testing/close.ts';
import { slowIf, tableAt } from '../../testing/data.ts';
import { datasetOf, fitted, readRows } from '../../testing/mixtures.ts';
import reference from '../../testing/reference/cfust.json';
import { largestFall, stepper } from '../../testing/steps.ts';
import { evaluate } from '../diagnostics/evaluate-model.ts';
import { marginal } from '../model/density.ts';
import { componentMoments, drawComponent } from '../model/moments.ts';
import { ShardWorker } from '../parallel/shard-worker.ts';
import { cloudOf } from '../search/partitions.ts';

const IRIS = 'src/testing/reference/iris.csv';
const rowsOf = ({ data, columns }) =>
  readRows(data.includes('iris') ? IRIS : 'public/examples/ais.csv', columns);
const modelOf = ({ pi, mu, Sigma, Delta, nu }, onAxes) => ({
  family: onAxes ? 'unrestricted-skew-t' : 'cfust',
  structure: 'VVV',
  columns: mu[0].map((_, j) => `x${j + 1}`),
  components: pi.map((weight, g) => ({
    weight,
    location: mu[g],
    scale: Sigma[g],
    directions: transposed(Delta[g]),
    nu: nu[g],
  })),
});
const [onAxes, free, , irisOne] = reference.emTraces;

test.each(reference.peerFits)('the likelihood at the estimates of $id', async (peer) => {
  const { logLik } = await evaluate(datasetOf(rowsOf(peer)), modelOf(peer.parameters));
  expectWithin(logLik, peer.exactLogLikAtParameters, 1e-4);
});

function expectTrace(run) {
  const expected = run.logLikAfterIteration;
  const { trace } = stepper(rowsOf(run), modelOf(run.start, run.diagonalDelta));
  if (run.q > 2) {
    const found = trace(20);
    expectWithin(found[0], -184.22, 0.05);
    expect(found[20]).toBeGreaterThanOrEqual(-173.3);
  } else {
    const found = trace(10);
    expectWithin([found[0], found[1], found[10]], [expected[0], expected[1], expected[10]], 1e-3);
    expect(largestFall(found)).toBeLessThan(1e-6);
  }
}

for (const run of reference.emTraces)
  test(`plain EM follows the trace of ${run.id}${slowIf(run.q > 2)}`, () => expectTrace(run));

test.each([onAxes, free])('the gradient of $id is that of the likelihood', (run) => {
  const { gradient, differences } = stepper(
    rowsOf(run).slice(80, 130),
    modelOf(run.start, run.diagonalDelta),
  ).gradients();
  // The differences carry the rounding of the quadrature, divided by their step.
  expectRelative(gradient, differences, 1e-5);
});

test('the one-step-late update uses its own E[log W]', () => {
  const [{ mu, Sigma, Delta, nu, points }] = reference.components;
  const { totalsAt, start } = stepper(
    [points[0].y],
    modelOf({ pi: [1], mu: [mu], Sigma: [Sigma], Delta: [Delta], nu: [nu] }),
  );
  const [{ s1, tail2 }] = totalsAt(start).components;
  expectWithin(s1 + tail2, points[0].ElogWOneStepLate, 1e-6);
});

describe('from our own starts', () => {
  test('the unrestricted skew-t on the athletes', async () => {
    const { fit, engine } = await fitted(rowsOf(onAxes), {
      family: 'unrestricted-skew-t',
      starts: 2,
    });
    expect(fit.logLik).toBeGreaterThanOrEqual(-1343.5);
    expect(fit.parameters).toBe(2 * (2 + 3 + 2 + 1) + 1);
    expect(
      fit.model.components.map(({ directions }) =>
        [directions[0][1], directions[1][0]].map(Math.abs),
      ),
    ).toEqual([
      [0, 0],
      [0, 0],
    ]);
    const { latent } = await engine.assign(fit.model);
    expect(latent.map(({ name, values }) => [name, values.every((weight) => weight > 0)])).toEqual([
      ['tail_weight', true],
    ]);
  });

  test('two free directions on the athletes, alike on any number of workers', async () => {
    const options = { family: 'cfust', starts: 2, maxIterations: 60 };
    const { fit } = await fitted(rowsOf(free), options);
    expect(fit.logLik).toBeGreaterThanOrEqual(-1342.3);
    expect(fit.parameters).toBe(2 * (2 + 3 + 4 + 1) + 1);
    expect(largestFall(fit.trace)).toBeLessThanOrEqual(0);
    expect(
      (await fitted(rowsOf(free), options, [new ShardWorker(), new ShardWorker()])).fit,
    ).toEqual(fit);
  });

  test('one direction on iris @slow', async () => {
    const { fit, engine } = await fitted(rowsOf(irisOne), {
      family: 'cfust',
      directions: 1,
      components: 3,
    });
    expect(fit.logLik).toBeGreaterThanOrEqual(-163);
    const species = findColumn(await tableAt(IRIS), irisOne.labelColumn);
    expect(agreement(species, (await engine.assign(fit.model)).cluster).ari).toBeGreaterThanOrEqual(
      0.88,
    );
  });

  test('more directions than the limit are refused by name', async () => {
    const random = createRandom(1);
    const rows = tabulate(60, () => tabulate(7, random.normal));
    await expect(fitted(rows, { family: 'unrestricted-skew-t' })).rejects.toThrow(/the limit is 6/);
  });
});

test('draws have the stated moments, and a margin is the integral of the density', () => {
  const { mu, Sigma, Delta } = reference.components.find(({ id }) => id === 'q2');
  const model = modelOf({ pi: [1], mu: [mu], Sigma: [Sigma], Delta: [Delta], nu: [12] });
  const random = createRandom(1);
  const { mean, covariance } = cloudOf(
    tabulate(100_000, () => drawComponent(model, 0, random)),
    Sigma,
  );
  expectWithin(mean, componentMoments(model)[0].mean, 0.02);
  expectRelative(covariance, componentMoments(model)[0].covariance, 0.02);

  const joint = marginal(model, [0, 1]);
  const integral = tabulate(
    800,
    (i) => 0.1 * Math.exp(joint.logDensities([1.5, 0.1 * i - 40])[0]),
  ).reduce((a, b) => a + b);
  expectRelative(Math.exp(marginal(model, [0]).logDensities([1.5])[0]), integral, 1e-6);
});
