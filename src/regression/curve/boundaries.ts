import { ALPHA } from '../../families/laws/power.ts';
import type { Fitted } from '../../inference/fit.ts';
import type { Likelihood } from '../../inference/likelihood.ts';
import type { Model } from '../model.ts';
import type { Predictor } from '../predictors/predictor.ts';
import type { Problem } from '../problem.ts';

const isOnLimit = ({ onLimit }: Fitted, { parameters }: Likelihood, name: string) =>
  onLimit.some((j) => parameters[j].name === name);

/** Withholds the errors of what a power on its limit drags along. `prefix` begins the names of all these. */
export function withRunawayPower(
  fitted: Fitted,
  location: Predictor,
  model: Likelihood,
  prefix = '',
): Fitted {
  if (!isOnLimit(fitted, model, prefix + ALPHA.name)) return fitted;
  const dragged = [location.parameters[location.intercept]?.name, 'sigma', 'sigma2', 'kappa'];
  return {
    ...fitted,
    estimates: fitted.estimates.map((own) =>
      dragged.some((name) => prefix + name === own.name) && !own.remark
        ? {
            name: own.name,
            group: own.group,
            value: own.value,
            standardError: null,
            remark: 'moves with alpha',
          }
        : own,
    ),
    warnings: [
      ...fitted.warnings,
      'The power has no finite best value, and the intercept and the scale move with it. The slopes still hold.',
    ],
  };
}

/** Says what a boundary means for this law. */
export function withBoundaries(fitted: Fitted, { law, location }: Problem, model: Model): Fitted {
  if (law.id === 'jones-faddy' && isOnLimit(fitted, model, 'p')) {
    const advice = 'The maximum is at p = 0, which is the jones-faddy-limit law. Fit that.';
    return { ...fitted, warnings: [...fitted.warnings, advice] };
  }
  return law.shapes.includes(ALPHA) ? withRunawayPower(fitted, location, model) : fitted;
}
