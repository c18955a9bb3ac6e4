/** What the extended filter and its mixture share: the parameters, and the side to which the signal leans. */
import type { Job } from '../../inference/job.ts';
import { IDENTITY, LOG, LOG_SQUARE } from '../../numerics/links.ts';
import { deviationOf, meanOf } from '../../numerics/statistics.ts';
import { sum } from '../../numerics/vector.ts';
import { seriesOf, valuesOf } from '../input/series.ts';

const LEAST_VALUES = 20;

export function signalOf(job: Job) {
  const series = seriesOf(job, LEAST_VALUES);
  const values = valuesOf(series);
  const mean = meanOf(values);
  const deviation = deviationOf(values);
  const side = Math.sign(sum(values.map((value) => (value - mean) ** 3))) || 1;
  const parameters = [
    {
      name: 'level',
      link: IDENTITY,
      unit: deviation,
      meaning: 'What the skewed part is added to.',
    },
    {
      name: 'l',
      link: IDENTITY,
      lowest: 0,
      highest: 0.999,
      meaning: 'How much of the last shock’s size carries over. It sets the skewness.',
    },
    {
      name: 'sigma',
      link: LOG_SQUARE,
      lowest: 1e-3 * deviation,
      meaning: 'The scale of the shocks.',
    },
    {
      name: 'R',
      link: LOG,
      lowest: 1e-6 * deviation ** 2,
      meaning: 'The variance of a value about the signal.',
    },
  ];
  return {
    series,
    side,
    parameters,
    startAt: (l: number) => ({
      l,
      level: mean - side * l * deviation,
      sigma: deviation / 2,
      R: deviation ** 2 / 4,
    }),
    leaning: `The signal leans ${side > 0 ? 'upwards' : 'downwards'}, as the values do.`,
  };
}
