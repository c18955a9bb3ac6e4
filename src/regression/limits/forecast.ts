/** Predictions where limits hid some responses. A new row is not censored, but is truncated, and may be a true zero. */
import * as v from 'valibot';
import { conditionalOf } from '../curve/errors.ts';
import {
  type CurveFit,
  CurveSchema,
  curveForecaster,
  curveOf,
  rowLaws,
} from '../forecast/curve.ts';
import { centreWord, estimated, type Forecaster, hookOf } from '../forecast/forecaster.ts';
import { entry } from '../predictors/predictor.ts';
import { type LimitedModel, LOG_CHANCE } from './model.ts';
import type { LimitedProblem } from './problem.ts';

const TwoPartSchema = v.object({
  ...CurveSchema.entries,
  link: v.picklist(['logit', 'probit']),
  /** Whether the continuous part counts with its mean, or else its median. */
  hasMean: v.boolean(),
});

export const twoPartHook = hookOf('two-part', TwoPartSchema, (curve, { valuesAt }) => {
  const recorded = curve.isLogged ? Math.exp : Number;
  return {
    at(theta) {
      const values = valuesAt(theta);
      const at = rowLaws(curve, values);
      return (row) => {
        const law = conditionalOf(at(row));
        const chance = Math.exp(LOG_CHANCE[curve.link](entry(values[values.length - 1], row)));
        const negative = curve.isLogged ? 0 : chance * Math.exp(law.logCdf(0));
        return {
          mean: () => chance * recorded(curve.hasMean ? law.mean() : law.quantile(0.5)),
          quantile(probability) {
            if (probability < negative) return law.quantile(probability / chance);
            if (probability <= negative + 1 - chance) return 0;
            return recorded(law.quantile(1 - (1 - probability) / chance));
          },
        };
      };
    },
    end: (value) => (curve.isLogged ? Math.max(0, value) : value),
  };
});

export function limitedForecaster(
  problem: LimitedProblem,
  model: LimitedModel,
  fitted: CurveFit,
): Forecaster {
  const { kind, mix, window, recordedName } = problem;
  const curve = curveForecaster(problem, model, fitted, window);
  if (kind === 'censored') return { ...curve, meaning: `${curve.meaning}, as if no limit hid it` };
  if (!mix) return curve;
  return {
    response: recordedName,
    meaning: `the chance of having a value, times the ${centreWord(curve.isMean)} of ${recordedName} where it has one`,
    isMean: true,
    law: twoPartHook.law({ ...curveOf(problem), link: mix.link, hasMean: curve.isMean }),
    predictors: [...curve.predictors, mix.predictor.stored()],
    ...estimated(fitted),
  };
}
