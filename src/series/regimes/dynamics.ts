/** Two lasting regimes, each with its own AR(1) law for the state: x′ = mean + φ·(x − mean) + N(0, Q). */
import { IDENTITY, LOG, within } from '../../numerics/links.ts';
import { deviationOf, meanOf } from '../../numerics/statistics.ts';
import type { Series } from '../input/series.ts';
import { changeVariance } from '../linear/first-state.ts';
import { roughlyAdjusted } from '../seasonal.ts';
import { transitionsOf, twoRegimes } from './chain.ts';
import type { Scheme } from './filters.ts';

const MOST_PHI = 0.9999;

export function switchingDynamics(series: Series): Scheme {
  const unit = changeVariance(series);
  const values = roughlyAdjusted(series);
  const [mean, deviation] = [meanOf(values), deviationOf(values)];
  const variance = { link: LOG, lowest: 1e-7 * unit, vanishes: true };
  const usual = { mean1: mean, mean2: mean, phi1: 0.6, phi2: 0.6, Q1: unit / 2, Q2: unit / 2 };
  // The second regime sets out as the higher, the more restless, or the less persistent.
  const contrasts = [
    { mean1: mean - deviation, mean2: mean + deviation, phi1: 0.3, phi2: 0.3 },
    { Q1: unit / 5, Q2: 2 * unit },
    { phi1: 0.9, phi2: -0.2 },
  ];
  return {
    title: 'AR(1) state in two regimes',
    shown: ['regime 2'],
    parameters: [
      ...twoRegimes([
        {
          name: 'mean',
          link: IDENTITY,
          unit: Math.sqrt(unit),
          meaning: 'The level that the state returns to.',
        },
        {
          name: 'phi',
          link: within(),
          lowest: -MOST_PHI,
          highest: MOST_PHI,
          meaning: 'How much of a departure is left one step later.',
        },
        { name: 'Q', ...variance, meaning: 'The variance of the state’s shock in one step.' },
      ]),
      {
        name: 'R',
        group: 'Observations',
        ...variance,
        meaning: 'The variance of a value about the level.',
      },
    ],
    starts: contrasts.map((own) => ({ ...usual, R: unit / 8, stay1: 0.95, stay2: 0.95, ...own })),
    at: (own) => ({
      regimes: [1, 2].map((k) => ({
        Q: own[`Q${k}`],
        R: own.R,
        dynamics: { G: own[`phi${k}`], drift: own[`mean${k}`] * (1 - own[`phi${k}`]), slopeQ: 0 },
      })),
      transitions: transitionsOf(own),
    }),
  };
}
