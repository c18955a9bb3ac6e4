import { countOf, formatCount, formatNumber, listOf } from '../../data/format.ts';
import { closedSkewT } from '../../families/laws/closed-skew-t.ts';
import { sharesSections } from '../../inference/follow-ups/local-influence.ts';
import { followUpOn, offersFor } from '../../inference/follow-ups/offers.ts';
import { type State, type Subject, stateOf } from '../../inference/follow-ups/subject.ts';
import { fitWithIntervals } from '../../inference/intervals.ts';
import type { Analyst, Job } from '../../inference/job.ts';
import { lawAmong, lawSetting } from '../../inference/law-setting.ts';
import type { Estimate, Section } from '../../inference/report.ts';
import { estimatesSection } from '../../inference/sections.ts';
import { countsSetting, given, switchSetting } from '../../inference/settings.ts';
import { FIXED } from '../../regression/settings.ts';
import { SEASON_SETTINGS } from '../input/season.ts';
import { type Series, seriesOf } from '../input/series.ts';
import type { SeriesModel } from '../model.ts';
import { ALL_NOISE_LAWS } from '../settings.ts';
import { byRowOf } from '../views/course.ts';
import { forecastSections } from '../views/forecast.ts';
import { residualChecks } from '../views/residuals.ts';
import { seasonParts } from '../views/season.ts';
import { beforeAndAfter, cleaned, REPLACE, replacing, stepwiseSection } from './clean-up.ts';
import { DEVIATIONS, stepInfluence } from './influence.ts';
import {
  type Autoregression,
  autoregressionOf,
  leastSteps,
  persistenceOf,
  settledSeason,
  simulatorOf,
} from './model.ts';
import { oneStepAhead } from './one-step.ts';
import { compareOrders, usualOrders } from './order.ts';

const ORDER = countsSetting(
  {
    flag: 'order',
    label: 'Order',
    help: 'How many past values count. From a range, BIC chooses.',
    example: '0-8',
  },
  0,
  40,
);

const NO_INTERCEPT = switchSetting({
  flag: 'no-intercept',
  label: 'No intercept',
  help: 'As in the source paper. The skewness then mostly estimates the mean.',
  rare: true,
});

function setupOf(job: Job) {
  const { specification } = job;
  const recorded = seriesOf(job, leastSteps(0));
  const replaced = given(specification, REPLACE) ?? [];
  const series = { ...recorded, y: cleaned(recorded, replaced) };
  const form = {
    hasIntercept: !given(specification, NO_INTERCEPT),
    law: lawAmong(ALL_NOISE_LAWS, specification),
    season: series.season,
    fixed: given(specification, FIXED),
  };
  return { recorded, replaced, series, form };
}

function subjectOf({ y, source, seed }: Series, model: Autoregression): Subject {
  const { order, hasIntercept, law, season, steps } = model;
  return {
    model,
    law,
    seed,
    laws: ALL_NOISE_LAWS.filter((other) => other !== closedSkewT || other === law),
    under: (other) =>
      other === law ? model : autoregressionOf(y, { order, hasIntercept, season, law: other }),
    source: steps.map((step) => source[step]),
    size: steps.length,
  };
}

function influenceSections(
  series: Series,
  model: Autoregression,
  state: State,
  replaced: number[],
): Section[] {
  const { steps } = model;
  const source = steps.map((step) => series.source[step]);
  const isByRow = series.axis.title === 'Row';
  return sharesSections(stepInfluence(model, series.y, state), {
    name: isByRow ? 'Row' : `Row (${series.axis.title})`,
    axis: series.axis,
    x: steps.map(series.timeAt),
    labels: steps.map(
      (step, i) => `${source[i] + 1}${isByRow ? '' : ` (${series.labelAt(step)})`}`,
    ),
    source,
    deviations: DEVIATIONS,
    action: { name: 'Replace and refit', use: (i) => replacing([...replaced, source[i]]) },
  });
}

/** In the words of a series, where the regression has a curve and errors. */
function explained(estimate: Estimate): Estimate {
  const { name, group } = estimate;
  if (name === 'sigma')
    return { ...estimate, group: 'Shocks', meaning: 'The scale of the shocks.' };
  if (group === 'Errors') return { ...estimate, group: 'Shocks' };
  if (/^(cos|sin)\d/.test(name)) return { ...estimate, group: 'Season' };
  const lag = Number(name.slice('lag'.length));
  const meaning = lag ? `The weight of the value ${countOf(lag, 'step')} before.` : undefined;
  return { ...estimate, group: 'Past', meaning };
}

const analyst: Analyst = {
  analyse(job, onProgress) {
    const { recorded, replaced, series, form } = setupOf(job);
    const orders =
      given(job.specification, ORDER) ?? usualOrders(series.y, form.hasIntercept, form.season);
    const compared =
      orders.length > 1 && compareOrders(series.y, form, orders, (share) => onProgress(share / 2));
    const order = compared ? compared.best : orders[0];
    const model = autoregressionOf(series.y, { ...form, order });
    const fitted = fitWithIntervals(model, model.starts(1), model.steps.length, (share) =>
      onProgress((1 + share) / 2),
    );
    const { logLik, parameters, aic, bic, converged } = fitted;
    const estimates = fitted.estimates.map(explained);
    const own = model.coefficientsAt(fitted.theta);
    const persistence = persistenceOf(own.lags);
    const { chart, density, residuals, columns } = oneStepAhead(series, model, fitted);
    const checks = residualChecks(series, residuals, (lag) =>
      lag > order ? `Try an order (--order) of ${lag + 1}.` : undefined,
    );
    const effectAt = settledSeason(own, form.season);
    const season = seasonParts(series, effectAt, residuals);
    const mean =
      (own.intercept + own.sigma * own.standard.mean()) /
      own.lags.reduce((rest, beta) => rest - beta, 1);
    const lost = series.seen.length - order - model.steps.length;
    const notes = [
      compared && `BIC chose the order, from ${orders[0]} to ${orders.at(-1)}.`,
      lost > 0 &&
        `Left out ${countOf(lost, 'value')} that could not be predicted, just after a gap.`,
      replaced.length > 0 &&
        `Replaced by the mean of their neighbours: rows ${listOf(replaced.map((row) => formatCount(row + 1)))}.`,
    ];

    return {
      title: `${form.law.name} AR(${order})`,
      detail: `${series.name}, on ${countOf(model.steps.length, 'value')}`,
      rows: model.steps.length,
      logLik,
      parameters,
      aic,
      bic,
      converged,
      estimates,
      facts: [
        { id: 'order', name: 'Order', value: order, meaning: 'How many past values count.' },
        {
          id: 'persistence',
          name: 'Persistence',
          value: persistence,
          meaning:
            'The largest inverse root. Below 1, shocks die away and the series is stationary.',
        },
        ...(persistence < 1 && Number.isFinite(mean)
          ? [
              {
                id: 'mean',
                name: 'Long-run mean',
                value: mean,
                meaning: 'The level that forecasts return to.',
              },
            ]
          : []),
        ...season.facts,
      ],
      warnings: [
        ...series.warnings,
        ...fitted.warnings,
        ...(persistence >= 1
          ? [
              `The fitted series is not stationary (persistence ${formatNumber(persistence)}). Fit its differences (--transform).`,
            ]
          : []),
      ],
      notes: [
        ...series.notes,
        ...notes.filter((note) => note !== false),
        ...checks.notes,
        ...season.notes,
      ],
      sections: [
        chart,
        ...forecastSections(series, simulatorOf(own, series.y)),
        ...season.sections,
        estimatesSection(
          estimates,
          own.standard.mean() === 0
            ? undefined
            : 'Skewed shocks do not average zero, so their mean adds to the intercept.',
        ),
        ...(replaced.length > 0 ? [beforeAndAfter(recorded, model, fitted)] : []),
        density,
        ...checks.sections,
        ...(compared ? [compared.section(order)] : []),
      ],
      offers: [
        ...(compared ? [] : [{ id: 'orders', tab: 'Order' }]),
        { id: 'influence', tab: 'Influence' },
        { id: 'clean-up', tab: 'Clean-up' },
        ...offersFor(subjectOf(series, model)).filter(
          ({ id }) => id === 'profile' || id === 'laws',
        ),
      ],
      byRow: byRowOf(series, {
        ...columns,
        season: form.season && series.y.map((_, step) => effectAt(step)),
      }),
      state: { ...stateOf(fitted), order },
    };
  },

  followUp(job, onProgress) {
    const { recorded, replaced, series, form } = setupOf(job);
    const state = job.state as State & { order: number };
    const { order } = state;
    if (job.offer === 'orders') {
      const orders = new Set([...usualOrders(series.y, form.hasIntercept, form.season), order]);
      return [compareOrders(series.y, form, [...orders], onProgress).section(order)];
    }
    const model = autoregressionOf(series.y, { ...form, order });
    if (job.offer === 'influence') return influenceSections(series, model, state, replaced);
    if (job.offer === 'clean-up') return [stepwiseSection(recorded, model, replaced, onProgress)];
    return followUpOn(subjectOf(series, model), { ...job, state }, onProgress);
  },
};

export const autoregression: SeriesModel = {
  value: 'ar',
  name: 'Autoregression',
  line: 'Each value follows from the last few, plus a shock.',
  settings: [
    lawSetting(ALL_NOISE_LAWS, 'The law of the shocks.'),
    ORDER,
    ...SEASON_SETTINGS,
    NO_INTERCEPT,
    REPLACE,
    FIXED,
  ],
  analyst,
};
