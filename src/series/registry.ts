/** Every model of a series, with its settings. The page and the command line know no more than this. */
import type { FollowUp, Job, OnProgress } from '../inference/job.ts';
import type { Report, Section } from '../inference/report.ts';
import {
  checkSettings,
  choiceSetting,
  mergedSettings,
  SEED,
  type Setting,
  type Specification,
} from '../inference/settings.ts';
import { autoregression } from './autoregression/analyst.ts';
import { extended } from './extended/analyst.ts';
import { arState, localLevel, localTrend } from './linear/analyst.ts';
import type { SeriesModel } from './model.ts';
import { regimes } from './regimes/analyst.ts';
import { COLUMN, DATE, DATE_ORDER, HORIZON, TRANSFORM } from './settings.ts';
import { twoVolatilities } from './two-volatilities.ts';
import { garch } from './volatility/garch.ts';
import { volatility } from './volatility/stochastic.ts';

const MODELS: SeriesModel[] = [
  autoregression,
  localLevel,
  localTrend,
  arState,
  regimes,
  volatility,
  garch,
  twoVolatilities,
  extended,
];

const MODEL = choiceSetting(
  { flag: 'model', label: 'Model', help: 'How each value follows from those before it.' },
  MODELS.map(({ value, name, line }) => ({ value, name, line })),
);

function modelOf({ model }: Specification): SeriesModel {
  return MODELS.find(({ value }) => value === model?.trim().toLowerCase()) ?? MODELS[0];
}

export const SERIES_SETTINGS: Setting[] = [
  COLUMN,
  DATE,
  TRANSFORM,
  MODEL,
  ...mergedSettings(MODELS, modelOf),
  HORIZON,
  DATE_ORDER,
  SEED,
];

function analystFor(specification: Specification) {
  const { value, settings, analyst } = modelOf(specification);
  // A model with no choice of law has normal noise, and may be told so.
  const isMoot =
    specification.errors === 'normal' && !settings.some(({ flag }) => flag === 'errors');
  checkSettings(
    isMoot ? { ...specification, errors: '' } : specification,
    SERIES_SETTINGS,
    `the ${value} model as it is set`,
  );
  return analyst;
}

export function analyseSeries(job: Job, onProgress: OnProgress = () => {}): Report {
  return analystFor(job.specification).analyse(job, onProgress);
}

export function followUpSeries(job: FollowUp, onProgress: OnProgress = () => {}): Section[] {
  return analystFor(job.specification).followUp(job, onProgress);
}
