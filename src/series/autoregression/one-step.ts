/** Each value beside its prediction from those before it. */
import { InputError } from '../../data/input-error.ts';
import type { Fitted } from '../../inference/fit.ts';
import { flaggedIn } from '../../inference/follow-ups/local-influence.ts';
import type { Layer } from '../../inference/report.ts';
import { normalScore } from '../../inference/sections.ts';
import { errorDensitySection } from '../../regression/views/residuals.ts';
import type { Series } from '../input/series.ts';
import { courseSection, dataLayer, timesOf } from '../views/course.ts';
import { DEVIATIONS, stepInfluence } from './influence.ts';
import { type Autoregression, locationAt } from './model.ts';

/** In a longer series, influence is worked out only when its tab is opened. */
const MOST_FLAGGED_AT_ONCE = 5000;

/** Those flagged by case weight, if that can be told quickly. */
function flaggedLayers(
  { y, source, timeAt }: Series,
  model: Autoregression,
  fitted: Fitted,
): Layer[] {
  if (y.length > MOST_FLAGGED_AT_ONCE) return [];
  try {
    const steps = flaggedIn(stepInfluence(model, y, fitted)[0].shares, DEVIATIONS).map(
      (i) => model.steps[i],
    );
    const [heights, rows] = [y, source].map((values) => steps.map((step) => values[step]));
    return [
      {
        kind: 'points',
        name: 'Influential',
        colour: 'warning',
        x: steps.map(timeAt),
        y: heights,
        source: rows,
      },
    ];
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

export function oneStepAhead(series: Series, model: Autoregression, fitted: Fitted) {
  const { y, name } = series;
  const own = model.coefficientsAt(fitted.theta);
  const { sigma, standard } = own;
  const locations = y.map((_, step) => locationAt(own, y, step));
  const residuals = y.map((value, step) => {
    const z = (value - locations[step]) / sigma;
    return Number.isNaN(z) ? z : normalScore(standard.logCdf(z), () => standard.logSurvival(z));
  });
  const hasMean = Number.isFinite(standard.mean());
  const [low, predicted, high] = [
    standard.quantile(0.025),
    hasMean ? standard.mean() : standard.quantile(0.5),
    standard.quantile(0.975),
  ].map((z) => Array.from(locations, (location) => location + sigma * z));
  const x = timesOf(series);
  const chart = courseSection(
    series,
    {
      tab: 'Fit',
      title: 'One step ahead',
      caption: 'Each value, as predicted from those before it.',
    },
    name,
    [
      { kind: 'band', name: '95% interval', x, low, high },
      dataLayer(series, x),
      {
        kind: 'line',
        name: hasMean ? 'Predicted mean' : 'Predicted median',
        thin: true,
        x,
        y: predicted,
      },
      ...flaggedLayers(series, model, fitted),
    ],
  );
  const density = errorDensitySection(
    model.steps.map((step) => ({ standard, sigma, mu: locations[step], m: 0 })),
    Float64Array.from(model.steps, (step) => y[step]),
  );
  return {
    chart,
    density: {
      ...density,
      title: 'Shocks under their law',
      caption: 'In units of the scale.',
    },
    residuals,
    columns: {
      value: y,
      predicted,
      predicted_low: low,
      predicted_high: high,
      quantile_residual: residuals,
    },
  };
}
