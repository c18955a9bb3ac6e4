import { normal } from '../../families/laws/normal.ts';
import { estimate, namedValues } from '../estimate.ts';
import type { Series } from '../input/series.ts';
import { quickModel, type Setup } from './model.ts';
import { runOfMoments } from './moments.ts';

/** The ordinary Kalman filter at its own best parameters, which other fits start from and are drawn beside. */
export function kalmanBaseline(series: Series, kind: Setup['kind'], stated: Setup['stated']) {
  const plain = { isInState: false, isCentred: true, grid: 'never', window: 0 } as const;
  const model = quickModel({ ...plain, series, kind, stated: { ...stated, D: 0 } }, normal);
  const { theta, logLik } = estimate(model, series.y.length, series.seen.length);
  return {
    values: namedValues(model.parameters, theta),
    fact: {
      id: 'kalmanLogLik',
      name: 'Kalman log-likelihood',
      value: logLik,
      decimals: 2,
      meaning: 'That of the ordinary Kalman filter, with normal noise, at its own best parameters.',
    },
    bands: () => ({
      name: 'Ordinary Kalman',
      ...runOfMoments(model.systemAt(theta), series.y, model.filtering(theta, true)),
    }),
  };
}
