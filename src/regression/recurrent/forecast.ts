/** Predictions of a new subject's count of events in its follow-up time. */
import * as v from 'valibot';
import { findColumn } from '../../data/dataset.ts';
import type { Job } from '../../inference/job.ts';
import { given } from '../../inference/settings.ts';
import { lineRoot } from '../../numerics/optimisation/roots.ts';
import { logBetaCdf } from '../../numerics/special.ts';
import type { CurveFit } from '../forecast/curve.ts';
import { estimated, type Forecaster, hookOf } from '../forecast/forecaster.ts';
import { formulaName, parseFormula } from '../formula/parse.ts';
import { CONSTANT, storedFormula } from '../predictors/stored-predictor.ts';
import type { CountProblem } from './problem.ts';
import { TIME } from './settings.ts';

/** The predictors are log R, log φ and the log of the time. */
export const countHook = hookOf('count', v.object({}), (_, { valuesAt }) => ({
  at(theta) {
    const [logRates, logPhis, logTimes] = valuesAt(theta);
    return (row) => {
      const mean = Math.exp(logRates[row] + logTimes[row]);
      const phi = Math.exp(logPhis[row]);
      // P(N ≤ n) is a beta function of n + 1, and so goes on smoothly between the counts.
      const logBelow = (x: number) => logBetaCdf(1 / (phi * mean), 1 / phi, Math.exp(x));
      return {
        mean: () => mean,
        variance: () => mean + phi * mean * mean,
        quantile: (probability) =>
          Math.exp(lineRoot((x) => logBelow(x) - Math.log(probability), Math.log1p(mean), 0.2)) - 1,
      };
    };
  },
  end: (value) => Math.max(0, Math.ceil(value)),
}));

export function countForecaster(job: Job, problem: CountProblem, fitted: CurveFit): Forecaster {
  const { location, frame, recordedName } = problem;
  const time = given(job.specification, TIME);
  const logTime = time ? `log(${formulaName(findColumn(job.table, time).name)})` : '0';
  return {
    response: recordedName,
    meaning: `the mean of ${recordedName} for a new subject${time ? ', in its follow-up time' : ''}`,
    isMean: true,
    law: countHook.law({}),
    predictors: [
      location.stored(),
      CONSTANT,
      { ...storedFormula(parseFormula(`~ 0 + offset(${logTime})`), frame), kept: [] },
    ],
    ...estimated(fitted),
  };
}
