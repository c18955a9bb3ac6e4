/** GARCH(1, 1) (Bollerslev 1986): yₜ = √vₜ·εₜ with vₜ = w + a·y²ₜ₋₁ + b·vₜ₋₁, and v₁ = w + (a + b)·mean(y²). */
import type { Law } from '../../families/laws/law.ts';
import { withFixed } from '../../inference/fit.ts';
import type { Job } from '../../inference/job.ts';
import { lawAmong, lawSetting } from '../../inference/law-setting.ts';
import { normalScore } from '../../inference/sections.ts';
import { given } from '../../inference/settings.ts';
import { IDENTITY, LOG } from '../../numerics/links.ts';
import { sum, type Vector } from '../../numerics/vector.ts';
import { shapeStarts } from '../../regression/curve/errors.ts';
import { FIXED } from '../../regression/settings.ts';
import { namedValues, pointOf, type StateModel } from '../estimate.ts';
import { quickly, shapeParameters, unitNoise } from '../filters/noise.ts';
import type { SeriesModel } from '../model.ts';
import { NOISE_LAWS } from '../settings.ts';
import { type StateStudy, stateAnalyst } from '../state-analyst.ts';
import { courseSection, timesOf } from '../views/course.ts';
import { meanFact, type Returns, returnsOf, returnsSection } from './returns.ts';

export function garchModel({ centred, variance }: Returns, law: Law) {
  const share = { group: 'Volatility', link: IDENTITY, lowest: 0, highest: 1, unit: 0.1 };
  const parameters = [
    {
      name: 'w',
      group: 'Volatility',
      link: LOG,
      lowest: 1e-8 * variance,
      vanishes: true,
      meaning: 'The variance that every step adds.',
    },
    { name: 'a', ...share, meaning: 'The weight of the last squared value.' },
    { name: 'b', ...share, meaning: 'The weight of the last variance.' },
    ...shapeParameters(law, 'Noise'),
  ];

  /** `variances` has one more than the steps. A missing value counts as its expected square. */
  function at(theta: Vector, length?: number) {
    const { w, a, b } = namedValues(parameters, theta);
    const next = (v: number, value: number) =>
      w + a * (Number.isNaN(value) ? v : value * value) + b * v;
    const y = centred.subarray(0, length);
    const variances = new Float64Array(y.length + 1).fill(next(variance, Number.NaN));
    for (let step = 0; step < y.length; step++)
      variances[step + 1] = next(variances[step], y[step]);
    const shapes = parameters.slice(3).map(({ link }, k) => link.value(theta[3 + k]));
    return { y, variances, next, persistence: a + b, noise: unitNoise(law, shapes) };
  }

  const model: StateModel = {
    parameters,
    terms(theta, length) {
      const { y, variances, noise } = at(theta, length);
      const { logDensity } = quickly(noise);
      return y.map((value, step) =>
        Number.isNaN(value)
          ? 0
          : logDensity(value / Math.sqrt(variances[step])) - Math.log(variances[step]) / 2,
      );
    },
    starts: () =>
      shapeStarts({ law }).map((shapes) => [
        ...pointOf(parameters.slice(0, 3), { w: 0.05 * variance, a: 0.08, b: 0.87 }),
        ...shapes.map((value, k) => law.shapes[k].link.coordinate(value)),
      ]),
  };
  const volatilitiesAt = (theta: Vector) =>
    Array.from(at(theta).variances.subarray(0, -1), Math.sqrt);
  return { ...model, at, volatilitiesAt };
}

function studyOf(job: Job): StateStudy {
  const returns = returnsOf(job);
  const { series, mean } = returns;
  const law = lawAmong(NOISE_LAWS, job.specification);
  const model = withFixed(garchModel(returns, law), given(job.specification, FIXED));
  return {
    series,
    model,
    law,
    title: `${law.name} GARCH(1, 1)`,
    under: (other) => garchModel(returns, other),
    outcome(theta) {
      const { y, variances, next, noise, persistence } = model.at(theta);
      const { xi, sigma, standard } = noise;
      const volatilities = model.volatilitiesAt(theta);
      const residuals = y.map((value, step) => {
        const z = (value / volatilities[step] - xi) / sigma;
        return Number.isNaN(z) ? z : normalScore(standard.logCdf(z), () => standard.logSurvival(z));
      });
      const heading = {
        tab: 'Fit',
        title: 'Volatility',
        caption: 'The standard deviation of each value, given those before it.',
      };
      return {
        run: { logLik: sum(model.terms(theta)), residuals },
        sections: [
          courseSection(series, heading, 'Volatility', [
            { kind: 'line', thin: true, x: timesOf(series), y: volatilities },
          ]),
          returnsSection(returns, volatilities, noise),
        ],
        columns: { volatility: volatilities },
        facts: [
          meanFact(returns),
          {
            id: 'persistence',
            name: 'Persistence',
            value: persistence,
            meaning: 'a + b. Below 1, the variance returns to a usual level.',
          },
        ],
        simulator(random) {
          let v = variances[y.length];
          return () => {
            const value = Math.sqrt(v) * (xi + sigma * standard.draw(random));
            v = next(v, value);
            return mean + value;
          };
        },
      };
    },
  };
}

export const garch: SeriesModel = {
  value: 'garch',
  name: 'GARCH',
  line: 'Returns whose spread follows from the last few.',
  settings: [lawSetting(NOISE_LAWS, 'The law of the returns, given their spread.'), FIXED],
  analyst: stateAnalyst(studyOf),
};
