/** The censored (Tobit), truncated and two-part schemes, which share the likelihood of `model.ts`. */
import type { Setting } from '../../inference/settings.ts';
import { curveAnalyst } from '../curve/curve-analyst.ts';
import type { Scheme } from '../scheme.ts';
import { CURVE_SETTINGS } from '../settings.ts';
import { limitedForecaster } from './forecast.ts';
import { limitedModel } from './model.ts';
import { type Kind, limitedProblem } from './problem.ts';
import {
  CENSOR_LEFT,
  CENSOR_RIGHT,
  EVENT,
  LINK,
  MIX,
  TRUNCATE_LEFT,
  TRUNCATE_RIGHT,
} from './settings.ts';
import { limitedReport } from './views.ts';

function schemeOf(value: Kind, impliedBy: Setting[], further: Setting[] = []) {
  return {
    value,
    impliedBy,
    settings: [...impliedBy, ...further, ...CURVE_SETTINGS],
    analyst: curveAnalyst({
      problemOf: (job) => limitedProblem(value, job),
      modelOf: limitedModel,
      reportOf: limitedReport,
      forecasterOf: limitedForecaster,
    }),
  };
}

export const censored: Scheme = {
  ...schemeOf('censored', [CENSOR_LEFT, CENSOR_RIGHT, EVENT]),
  name: 'Censored at a limit',
  line: 'Some values are known only to lie beyond a limit, as in the Tobit model.',
};

export const truncated: Scheme = {
  ...schemeOf('truncated', [TRUNCATE_LEFT, TRUNCATE_RIGHT]),
  name: 'Only within a range',
  line: 'Rows beyond a limit are missing altogether: truncation.',
};

export const twoPart: Scheme = {
  ...schemeOf('two-part', [MIX], [CENSOR_LEFT, LINK]),
  name: 'With true zeros',
  line: 'Some rows have none at all, and others may be under a detection limit: two parts.',
};
