/**
 * Stochastic volatility (Mbebi 2017, chapter 5): yₜ = exp(hₜ/2)·εₜ, where ε has mean 0 and variance 1, and
 * hₜ = μ + φ·(hₜ₋₁ − μ) + N(0, σ²) sets out from its stationary law.
 */
import { InputError } from '../../data/input-error.ts';
import type { Law } from '../../families/laws/law.ts';
import { normal } from '../../families/laws/normal.ts';
import { fixing } from '../../inference/fit.ts';
import type { Job } from '../../inference/job.ts';
import { lawAmong, lawSetting } from '../../inference/law-setting.ts';
import { given } from '../../inference/settings.ts';
import { IDENTITY, LOG, within } from '../../numerics/links.ts';
import { indexOfMax, sum, type Vector } from '../../numerics/vector.ts';
import { normalPrior, type Prior, shapePrior } from '../../regression/bayes/priors.ts';
import { FIXED } from '../../regression/settings.ts';
import { impossible, namedValues, OPENING, peakOf, pointOf } from '../estimate.ts';
import { type GridModel, gridRun, gridTerms, stepFor } from '../filters/grid.ts';
import { normalSpread, quickly, shapeParameters, unitNoise } from '../filters/noise.ts';
import type { SeriesModel } from '../model.ts';
import { halfNormalPrior, SAMPLING_SETTINGS, samplingOf } from '../posterior.ts';
import { methodAmong, NOISE_LAWS } from '../settings.ts';
import { type StateStudy, stateAnalyst } from '../state-analyst.ts';
import { bandColumns, mappedBand, stateSections } from '../views/state.ts';
import { garchModel } from './garch.ts';
import { meanFact, type Returns, returnsOf, returnsSection } from './returns.ts';

/** How sharply log f(y | h) can curve in h, where it has any mass. */
const OBSERVED_PRECISION = 6;
const MOST_PHI = 0.9995;
const TRIED_SKEWNESS = 0.8;

const METHOD = methodAmong(['ml', 'bayes']);

/** With u = atanh φ, the Jacobian 1 − φ² raises both powers by 1. */
const PHI_PRIOR: Prior = {
  text: '(1 + phi)/2 is beta, with shapes 5 and 1.5',
  logDensity: (u) => 5 * Math.log1p(Math.tanh(u)) + 1.5 * Math.log1p(-Math.tanh(u)),
};

function volatilityModel({ centred, variance }: Returns, law: Law, fixed?: Map<string, number>) {
  const group = 'Log variance';
  const all = [
    { name: 'mu', group, link: IDENTITY, isLogScale: true, meaning: 'The usual log variance.' },
    {
      name: 'phi',
      group,
      link: within(),
      lowest: -MOST_PHI,
      highest: MOST_PHI,
      meaning: 'How much of a departure is left one step later.',
    },
    {
      name: 'sigmaEta',
      group,
      link: LOG,
      lowest: 0.005,
      highest: 3,
      meaning: 'The standard deviation of its change in one step.',
    },
    ...shapeParameters(law, 'Noise'),
  ];
  const parameters = fixing(all, fixed);

  function at(theta: Vector, fineness = 1) {
    const values = namedValues(parameters, theta);
    const { mu, phi, sigmaEta } = values;
    const noise = unitNoise(
      law,
      law.shapes.map(({ name }) => values[name]),
    );
    const { logDensity, cdf } = quickly(noise);
    const grid: GridModel = {
      origin: mu,
      step:
        stepFor((1 + phi * phi) / sigmaEta ** 2 + OBSERVED_PRECISION * (1 + noise.lambda ** 2)) /
        fineness,
      first: normalSpread(mu, sigmaEta ** 2 / (1 - phi * phi)),
      G: phi,
      drift: mu * (1 - phi),
      noise: normalSpread(0, sigmaEta ** 2),
      observation: {
        logDensity: (y, h) => logDensity(y * Math.exp(-h / 2)) - h / 2,
        cdf: (y, h) => cdf(y * Math.exp(-h / 2)),
      },
    };
    return { grid, noise, sigmaEta };
  }
  function terms(theta: Vector, length?: number): Float64Array {
    const y = centred.subarray(0, length);
    return gridTerms(at(theta).grid, y) ?? impossible(y.length);
  }
  /** λ = 0 is a stationary point, so the fit sets out on the side that looks better. */
  function starts(): Vector[] {
    const usual = { mu: Math.log(variance) - 0.2, phi: 0.96, sigmaEta: 0.2, nu: 12 };
    const sides = [-1, 1].map((side) =>
      pointOf(parameters, { ...usual, lambda: side * TRIED_SKEWNESS }),
    );
    return [sides[indexOfMax(sides.map((theta) => sum(terms(theta, OPENING))))]];
  }
  return { parameters, at, terms, starts, isWarm: true };
}

function studyOf(job: Job): StateStudy {
  const returns = returnsOf(job);
  const { series, centred, mean } = returns;
  const law = lawAmong(NOISE_LAWS, job.specification);
  const model = volatilityModel(returns, law, given(job.specification, FIXED));
  return {
    series,
    model,
    law,
    title: `${law.name} stochastic volatility`,
    stateName: 'Log variance',
    sampling: samplingOf(job.specification, METHOD, [
      normalPrior(Math.log(returns.variance), 10),
      PHI_PRIOR,
      halfNormalPrior(1),
      ...shapeParameters(law, 'Noise').map((shape) => shapePrior(shape, { law })),
    ]),
    under: (other) => volatilityModel(returns, other),
    outcome(theta, _, shown) {
      const { grid, noise, sigmaEta } = model.at(theta, 2);
      const run = gridRun(grid, centred, shown);
      if (!run?.smoothed)
        throw new InputError(
          'The series is impossible at these parameters. Check the fixed values.',
        );
      const [filtered, smoothed] = [run.filtered, run.smoothed].map((band) =>
        mappedBand(band, (h) => Math.exp(h / 2)),
      );
      const plain = garchModel(returns, normal);
      const garch = peakOf(plain, centred.length);
      const baseline = {
        name: 'GARCH',
        filtered: { mean: plain.volatilitiesAt(garch.point), low: [], high: [] },
      };
      return {
        run,
        sections: [
          ...stateSections(series, {
            filtered,
            smoothed,
            baseline,
            name: 'volatility',
            showsData: false,
          }),
          returnsSection(returns, smoothed.mean, noise),
        ],
        columns: { ...bandColumns({ filtered, smoothed }), garch: baseline.filtered.mean },
        facts: [
          meanFact(returns),
          {
            id: 'garchLogLik',
            name: 'GARCH log-likelihood',
            value: garch.value,
            decimals: 2,
            meaning: 'That of a normal GARCH(1, 1), which has three parameters.',
          },
        ],
        simulator(random) {
          let h = run.drawLast(random).level;
          return () => {
            h = grid.drift + grid.G * h + sigmaEta * random.normal();
            return mean + Math.exp(h / 2) * (noise.xi + noise.sigma * noise.standard.draw(random));
          };
        },
      };
    },
  };
}

export const volatility: SeriesModel = {
  value: 'volatility',
  name: 'Stochastic volatility',
  line: 'Returns whose spread wanders, with GARCH beside it.',
  settings: [
    lawSetting(NOISE_LAWS, 'The law of the returns, given their spread.'),
    METHOD,
    ...SAMPLING_SETTINGS,
    FIXED,
  ],
  analyst: stateAnalyst(studyOf),
};
