import { normal } from '../../families/laws/normal.ts';
import { namedValues, peakOf } from '../estimate.ts';
import type { Series } from '../input/series.ts';
import { quickModel, type Setup } from './model.ts';
import { runOfMoments } from './moments.ts';

/** The ordinary Kalman filter at its own best parameters, which other fits start from and are drawn beside. */
export function kalmanBaseline(series: Series, kind: Setup['kind'], stated: Setup['stated']) {
  const plain = { isInState: false, isCentred: true, grid: 'never', window: 0 } as const;
  const model = quickModel({ ...plain, series, kind, stated: { ...stated, D: 0 } }, normal);
  const { point: theta, value: logLik } = peakOf(model, series.y.length);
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
      ...runOfMoments(model.systemAt(theta), model.yAt(theta), model.filtering(theta, true)),
    }),
  };
}
