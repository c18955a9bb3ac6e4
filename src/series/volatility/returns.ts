import { quote } from '../../data/format.ts';
import type { Job } from '../../inference/job.ts';
import type { Section } from '../../inference/report.ts';
import { meanOf } from '../../numerics/statistics.ts';
import type { Vector } from '../../numerics/vector.ts';
import type { Noise } from '../filters/noise.ts';
import { BAND_SHARES } from '../filters/run.ts';
import { type Series, seriesOf, valuesOf } from '../input/series.ts';
import { courseSection, dataLayer, timesOf } from '../views/course.ts';
import { autocorrelations } from '../views/residuals.ts';

const LEAST_VALUES = 30;

export interface Returns {
  series: Series;
  mean: number;
  /** Less their mean. */
  centred: Float64Array;
  variance: number;
}

export function returnsOf(job: Job): Returns {
  const series = seriesOf(job, LEAST_VALUES);
  const values = valuesOf(series);
  const mean = meanOf(values);
  const warnings =
    autocorrelations(values, 1)[0] > 0.8
      ? [
          `${quote(series.name)} looks like prices, and this model is for returns. Take log returns (--transform).`,
        ]
      : [];
  return {
    series: { ...series, warnings: [...series.warnings, ...warnings] },
    mean,
    centred: series.y.map((value) => value - mean),
    variance: meanOf(values.map((value) => (value - mean) ** 2)),
  };
}

export const meanFact = ({ mean }: Returns) => ({
  id: 'mean',
  name: 'Mean',
  value: mean,
  meaning: 'It is taken from every value before the fit.',
});

export function returnsSection(
  { series, mean }: Returns,
  volatilities: Vector,
  { xi, sigma, standard }: Noise,
): Section {
  const x = timesOf(series);
  const [low, high] = BAND_SHARES.map((share) => xi + sigma * standard.quantile(share)).map((z) =>
    volatilities.map((volatility) => mean + volatility * z),
  );
  return courseSection(series, { tab: 'Fit', title: 'Values and their spread' }, series.name, [
    dataLayer(series, x),
    { kind: 'band', name: '95% at the fitted volatility', x, low, high },
  ]);
}
