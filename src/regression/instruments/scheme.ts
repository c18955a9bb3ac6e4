/** Measurement error, with several instruments. The formulas are in `model.ts`. */
import { lawOf } from '../../families/laws/registry.ts';
import { withFixed } from '../../inference/fit.ts';
import type { Job } from '../../inference/job.ts';
import { given } from '../../inference/settings.ts';
import { likelihoodAnalyst, type Study } from '../likelihood-analyst.ts';
import { checkEnoughRows } from '../problem.ts';
import type { Scheme } from '../scheme.ts';
import { errorsAmong, FIXED, FORMULA } from '../settings.ts';
import { instrumentForecaster } from './forecast.ts';
import { INSTRUMENT_LAWS, instrumentModel } from './model.ts';
import { readingsOf } from './problem.ts';
import { showInstruments } from './views.ts';

const ERRORS = errorsAmong(INSTRUMENT_LAWS);

function studyOf(job: Job): Study {
  const readings = readingsOf(job);
  const law = lawOf(given(job.specification, ERRORS) ?? 'normal');
  const fixed = given(job.specification, FIXED);
  const model = withFixed(instrumentModel(readings, law, fixed), fixed);
  const { source } = readings;
  checkEnoughRows(model, source.length);
  return {
    model,
    law,
    laws: INSTRUMENT_LAWS.map(lawOf),
    under: (other) => (other === law ? model : instrumentModel(readings, other)),
    source,
    size: source.length,
    seed: 1,
    forecasters: (fitted) => [instrumentForecaster(readings, law, fitted)],
    show: (fitted) => showInstruments(readings, law, model, fitted),
  };
}

export const instruments: Scheme = {
  value: 'instruments',
  name: 'By several instruments',
  line: 'Each measures the same thing with error. The reference is the response, and the others are the predictors.',
  impliedBy: [],
  settings: [FORMULA, ERRORS, FIXED],
  laws: [...INSTRUMENT_LAWS],
  analyst: likelihoodAnalyst(studyOf),
};
