import { describe, expect, test } from 'vitest';
import { decode, particleLength } from '../../../inference/skew-normal/particle.ts';
import { logUniformPrior, productPriorConstant } from '../../../inference/skew-normal/priors.ts';
import { samplePosterior } from '../../../inference/skew-normal/sampler.ts';
import type { SkewnessOptions } from '../../../inference/skew-normal/sampling.ts';
import {
  alphaOf,
  deltaOf,
  fromResidualScale,
  logDensityOf,
} from '../../../inference/skew-normal/skew-normal.ts';
import { logTargetOf, quickLogNormalCdf } from '../../../inference/skew-normal/target.ts';
import { logMarginalNormal, whiten } from '../../../inference/skew-normal/whiten.ts';
import {
  applied,
  logDeterminant,
  plusOuter,
  positiveCholesky,
  timesTransposed,
} from '../../../numerics/matrix.ts';
import { createRandom } from '../../../numerics/random.ts';
import { logNormalCdf } from '../../../numerics/special.ts';
import { dot, plus, sum, tabulate, times } from '../../../numerics/vector.ts';
import { expectRelative, expectWithin } from '../../../testing/close.ts';
import { numbersOf, slowIf, tableAt } from '../../../testing/data.ts';
import reference from '../../../testing/reference/skewness.json';
import { assessSkewness } from './assess.ts';
import { bayesFactorText, verdictOf } from './report.ts';
import { chooseRows } from './rows.ts';
import { type Assessment, DEFAULT_SKEWNESS, MOST_ROWS } from './types.ts';

/** ψ = Ση/√(1 + η'Ση). */
function fromAlpha(xi, sigma, alpha) {
  const eta = alpha.map((entry, j) => entry / Math.sqrt(sigma[j][j]));
  const direction = applied(sigma, eta);
  return { xi, sigma, eta, psi: times(direction, 1 / Math.sqrt(1 + dot(eta, direction))) };
}

const athletes = await tableAt('public/examples/ais.csv');
type SetName = keyof typeof reference.sets;

function rowsOf(name: SetName): number[][] {
  const set = reference.sets[name];
  if ('y' in set) return set.y;
  const columns = set.columns.map((column) => numbersOf(athletes, column));
  // The 100 women come first.
  return tabulate(set.n, (i) => columns.map((column) => column[i]));
}

const testedOf = (rows: number[][]) => ({
  rows,
  columns: rows[0].map((_, j) => `y${j + 1}`),
  available: rows.length,
  leftOut: 0,
});
const assess = (rows: number[][], options: Partial<SkewnessOptions> = {}) =>
  assessSkewness({ tested: testedOf(rows), options: { ...DEFAULT_SKEWNESS, ...options } });
const logB10 = (rows: number[][], options: Partial<SkewnessOptions> = {}) =>
  samplePosterior(whiten(testedOf(rows)), { ...DEFAULT_SKEWNESS, ...options }, () => {}).evidence
    .logB10;
const entries = ({ estimates }: Assessment, name: string) =>
  estimates.filter(({ parameter }) => parameter === name);

describe('the model', () => {
  const { xi, Sigma, alpha, delta, psi, G, points, logPriorXiGPsi } = reference.kernel;
  const model = fromAlpha(xi, Sigma, alpha);

  test('converts among α, δ, ψ and G', () => {
    expectWithin(
      [deltaOf(model), model.psi, plusOuter(Sigma, -1, model.psi)],
      [delta, psi, G],
      1e-10,
    );
    const back = fromResidualScale(xi, G, psi);
    expectWithin([alphaOf(back), back.sigma], [alpha, Sigma], 1e-10);
  });

  test('has the reference density, far into the tail, and prior', () => {
    for (const { y, logDensity } of points)
      expectRelative(logDensityOf(model)(y), logDensity, 1e-6);
    expectWithin(logUniformPrior(logDeterminant(positiveCholesky(Sigma)), 2), logPriorXiGPsi, 1e-8);
  });

  test('normalises the product prior', () => {
    for (const { rho, A } of reference.productPriorConstant) {
      expectRelative([rho, -rho].map(productPriorConstant), [A, A], 1e-3);
    }
  });

  test('tabulates log Φ to 1e-9', () => {
    const xs = tabulate(5000, (i) => -45 + i * 0.0113);
    expectWithin(xs.map(quickLogNormalCdf), xs.map(logNormalCdf), 1e-9);
  });

  test.each([1, 2, 3])('has the target that plain sums and differences give, for p = %i', (p) => {
    const random = createRandom(p);
    const data = whiten(testedOf(tabulate(20, () => tabulate(p, () => random.gamma(2)))));
    const d = particleLength(p);
    const flat = (x: number[]) => {
      const { xi, sigma, psi } = decode(x, p);
      return [...xi, ...sigma.flatMap((row, i) => row.slice(0, i + 1)), ...psi];
    };
    for (const x of [tabulate(d, () => 0), tabulate(d, () => random.normal() / 2)]) {
      const slopes = tabulate(d, (i) => {
        const [up, down] = [1e-5, -1e-5].map((step) => flat(x.with(i, x[i] + step)));
        return plus(up, down, -1).map((change) => change / 2e-5);
      });
      const { xi, sigma, psi } = decode(x, p);
      const plain = fromResidualScale(xi, plusOuter(sigma, -1, psi), psi);
      const expected =
        sum(data.rows.map(logDensityOf(plain))) +
        logUniformPrior(logDeterminant(positiveCholesky(sigma)), p) +
        logDeterminant(positiveCholesky(timesTransposed(slopes, slopes))) / 2;
      expectWithin(logTargetOf(data, 'uniform')(x), expected, 1e-6);
    }
  });
});

describe.each(Object.keys(reference.sets) as SetName[])('%s', (name) => {
  const set = reference.sets[name];
  const rows = rowsOf(name);

  test('has the reference evidence under the normal', () => {
    const { lower } = whiten(testedOf(rows));
    expectWithin(logMarginalNormal(set.n, lower), set.logMarginalNormal, 1e-6);
  });

  test(`has the reference Bayes factor for three seeds, and the reference posterior${slowIf(set.p > 2)}`, async () => {
    const found = await assess(rows);
    const all = [found.evidence.logB10, logB10(rows, { seed: 2 }), logB10(rows, { seed: 3 })];
    expectWithin(all, Array(3).fill(set.logB10), set.p === 4 ? 0.25 : 0.1);
    for (const parameter of ['xi', 'psi'] as const) {
      for (const [j, { mean }] of entries(found, parameter).entries()) {
        expectWithin(mean, set.posteriorMean[parameter][j], 0.15 * set.posteriorSd[parameter][j]);
      }
    }
    for (const [j, { median, interval = [] }] of entries(found, 'psi').entries()) {
      const quantiles = [interval[0], median, interval[1]];
      expectWithin(quantiles, set.psiQuantiles[j], 0.25 * set.posteriorSd.psi[j]);
    }
    expect(found.logLik.skewNormal).toBeGreaterThan(found.logLik.normal);
  });

  if ('logB10ProductPrior' in set) {
    test('has the reference Bayes factor under the product prior', () => {
      expectWithin(logB10(rows, { prior: 'product' }), set.logB10ProductPrior, 0.1);
    });
  }
});

describe('an assessment', () => {
  const rows = rowsOf('skewed-2d');

  test('does not depend on units, origin or direction', () => {
    const moved = rows.map(([a, b]) => [1e6 + 1000 * a, -b / 1000]);
    expectWithin(logB10(moved), reference.sets['skewed-2d'].logB10, 0.1);
  });

  test('is the same for the same seed only', async () => {
    const [a, b, c] = await Promise.all(
      [5, 5, 6].map((seed) => assess(rows, { seed, particles: 500 })),
    );
    expect(b).toEqual(a);
    expect(c.evidence.logB10).not.toBe(a.evidence.logB10);
  });

  test('stays finite where maximum likelihood sends α to infinity', async () => {
    const exponential = tabulate(25, (i) => [-Math.log((i + 0.5) / 25)]);
    const found = await assess(exponential, { particles: 2000 });
    expect(found.warnings.join()).toMatch(/α is infinite/);
    expect(entries(found, 'alpha')[0].median).toBeGreaterThan(1);
    expect(entries(found, 'alpha')[0].median).toBeLessThan(50);
  });

  test('warns of few effective particles and of untested widths', async () => {
    const random = createRandom(1);
    const wide = tabulate(60, () => tabulate(5, () => random.gamma(2)));
    const { warnings, iterations } = await assess(wide, { particles: 500 });
    expect(iterations.length).toBeGreaterThan(15);
    expect(warnings.join()).toMatch(/effective sample size is only.*untested beyond 4/);
  });

  test('refuses what cannot be tested', async () => {
    await expect(assess(rows.slice(0, 3))).rejects.toThrow(/at least 4 complete rows, not 3/);
    await expect(assess(rows.map(([a]) => [a, 0.1]))).rejects.toThrow(/"y2" does not vary/);
    await expect(assess(rows.map(([a, b]) => [a, b, a - b]))).rejects.toThrow(/"y3".*singular/);
    await expect(assess(rowsOf('ais-fe'), { prior: 'product' })).rejects.toThrow(/two columns/);
    await expect(assess(rows, { particles: 3 })).rejects.toThrow(/3 particles/);
  });

  test('is put in words', () => {
    const verdicts = [0.2, 2.9, 3.1, 19, 21, 149, 151].map(Math.log).map(verdictOf);
    expect(verdicts.join()).toBe('none,none,positive,positive,strong,strong,very-strong');
    expect([Math.log(2.26), 900].map(bayesFactorText)).toEqual(['2.3', 'over a million']);
  });
});

test('a large cluster is subsampled by the seed, from its complete rows', () => {
  const values = Float64Array.from({ length: 30_000 }, (_, i) => (i === 1 ? NaN : i));
  const cluster = { number: 2, assigned: Uint16Array.from(values, (_, i) => 1 + (i % 2)) };
  const choose = (seed: number) =>
    chooseRows({ names: ['a'], columns: [values] }, ['a'], seed, cluster);
  const chosen = choose(1);
  expect(chosen).toMatchObject({ available: 14_999, leftOut: 1, cluster: 2 });
  expect(new Set(chosen.rows.flat().filter((value) => value % 2 === 1)).size).toBe(MOST_ROWS);
  expect(choose(1)).toEqual(chosen);
  expect(choose(2).rows).not.toEqual(chosen.rows);
});
