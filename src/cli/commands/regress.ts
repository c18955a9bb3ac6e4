import {
  regress as analyse,
  followUpRegression,
  REGRESSION_SETTINGS,
} from '../../regression/registry.ts';
import { modelCommand } from '../modelling/command.ts';

export const regress = modelCommand({
  name: 'regress',
  summary: 'Fit a line or a curve with skewed errors, or a mixture of lines.',
  settings: REGRESSION_SETTINGS,
  analyst: { analyse, followUp: followUpRegression },
  task: 'followUpRegression',
});
