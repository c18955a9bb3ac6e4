import { analyseSeries, followUpSeries, SERIES_SETTINGS } from '../../series/registry.ts';
import { modelCommand } from '../modelling/command.ts';

export const series = modelCommand({
  name: 'series',
  summary: 'Fit, smooth and forecast a time series with skewed noise.',
  settings: SERIES_SETTINGS,
  analyst: { analyse: analyseSeries, followUp: followUpSeries },
  task: 'followUpSeries',
});
