import { expect, test } from 'vitest';
import { skewNormal } from '../../families/skew-normal.ts';
import { plusOuter, zeroMatrix } from '../../numerics/matrix.ts';
import { createRandom } from '../../numerics/random.ts';
import { plus, tabulate, times } from '../../numerics/vector.ts';
import { expectRelative, expectWithin } from '../../testing/close.ts';
import reference from '../../testing/reference/calibration.json';
import { geometryOf, positionOf } from '../model/geometry.ts';
import {
  addedSums,
  centreLaw,
  locationLaw,
  movedSums,
  scaleProposal,
  skewnessProposal,
  spreadLaw,
} from './conditionals.ts';
import { LatentRows } from './latent-rows.ts';
import { componentIn, createPriors } from './model.ts';

const { kernel, conditionals } = reference;
const { given } = conditionals;

const cluster = {
  locations: given.xi,
  centre: given.xi0,
  spread: given.E,
  skewness: given.psi,
  scale: given.G,
};
const priors = createPriors({
  totalScale: { degrees: given.m0, scale: given.Lambda },
  spread: { degrees: given.e0, scale: given.E0 },
  centre: { mean: given.b0, covariance: given.B0 },
});

function sumsAbout(location, sample) {
  return given.y
    .map((y, i) => {
      const [x, z] = [plus(y, location, -1), given.z[i]];
      return { n: 1, s2: z, s3: z * z, a: x, b: times(x, z), c: plusOuter(zeroMatrix(2), 1, x) };
    })
    .filter((_, i) => given.sample[i] === sample + 1)
    .reduce(addedSums);
}
const sums = given.xi.map(sumsAbout);

test.each(kernel.points)('the kernel matches quadrature at $y', ({ y, logDensity, Ez, Ezz }) => {
  const one = { ...cluster, locations: [kernel.xi], skewness: kernel.psi, scale: kernel.G };
  const { e2, e3 } = skewNormal.expectations(positionOf(geometryOf(componentIn(one, 0)), y), []);
  expectRelative(e2, Ez, 1e-6);
  expectRelative(e3, Ezz, 1e-6);

  const count = 100_001;
  const rows = new LatentRows([tabulate(count, () => y)], [new Uint8Array(count)]);
  const drawn = rows.draw([one], [[0]], createRandom(1));
  expectRelative(drawn.logLik / count, logDensity, 1e-6);
  expectRelative(drawn.sums[0][0].s2 / count, Ez, 0.01);
  expectRelative(drawn.sums[0][0].s3 / count, Ezz, 0.025);
});

test('labels are drawn by their posteriors, and the sums are those of the labelled rows', () => {
  const random = createRandom(2);
  const rows = tabulate(20_001, () => [random.normal(), random.normal()]);
  const latent = new LatentRows([rows], [new Uint8Array(rows.length)]);
  const twins = tabulate(3, () => ({ ...cluster, locations: [[0, 0]] }));
  const [found] = latent.draw(twins, [[0.7, 0.29, 0.01].map(Math.log)], random).sums;
  expectWithin(
    found.map(({ n }) => n / rows.length),
    [0.7, 0.29, 0.01],
    0.01,
  );
  for (const [k, [own]] of latent.members(3).entries()) {
    expect(found[k].n).toBe(own.length);
    expectWithin(
      found[k].c,
      own.reduce((c, row) => plusOuter(c, 1, row), zeroMatrix(2)),
      1e-8,
    );
  }
  const before = latent.labels[0].slice();
  latent.draw(twins, undefined, random);
  expect(latent.labels[0]).toEqual(before);
});

test('every conditional matches the reference', () => {
  const within = (actual, expected) => expectWithin(actual, expected, 1e-9);
  for (const [i, y] of given.y.entries()) {
    const { projection, alpha } = positionOf(
      geometryOf(componentIn(cluster, given.sample[i] - 1)),
      y,
    );
    within(
      [projection / alpha, alpha ** -2],
      [conditionals.zBeforeTruncation.mean[i], conditionals.zBeforeTruncation.variance],
    );
  }
  for (const j of [0, 1]) {
    const { mean, covariance } = locationLaw(cluster, given.zeta)(j, sums[j]);
    within([mean, covariance], [conditionals.xi.mean[j], conditionals.xi.covariance]);
  }
  const pooled = sums.reduce(addedSums);
  within(
    Object.values(skewnessProposal(pooled, given.G, given.zeta)),
    Object.values(conditionals.psiProposal),
  );
  within(
    Object.values(scaleProposal(pooled, given.psi, priors, given.zeta)),
    Object.values(conditionals.GProposal),
  );
  within(Object.values(centreLaw(given.xi, given.E, priors)), Object.values(conditionals.xi0));
  within(Object.values(spreadLaw(given.xi, given.xi0, priors)), Object.values(conditionals.E));
  within(priors.logShape(given.G, given.psi), conditionals.logPriorGPsi);
});

test('moved sums are the sums about the new place', () => {
  const step = [0.3, -1.1];
  expectWithin(
    Object.values(movedSums(sums[1], step)),
    Object.values(sumsAbout(plus(given.xi[1], step), 1)),
    1e-12,
  );
});
