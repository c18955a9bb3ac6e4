/**
 * Predictions of the reference's reading from the others'. The true value is a group's effect, of which each other
 * instrument, in units of its error, is a row.
 */
import * as v from 'valibot';
import type { Law } from '../../families/laws/law.ts';
import { lawOf } from '../../families/laws/registry.ts';
import { dot } from '../../numerics/vector.ts';
import type { CurveFit } from '../forecast/curve.ts';
import { estimated, type Forecaster, hookOf } from '../forecast/forecaster.ts';
import { isSkewed, mixingOf } from '../grouped/mixing.ts';
import { groupOutlooks } from '../grouped/outlook.ts';
import { INSTRUMENT_LAWS } from './model.ts';
import type { Measured } from './problem.ts';

const InstrumentsSchema = v.object({ errors: v.picklist(INSTRUMENT_LAWS) });

export const instrumentHook = hookOf(
  'instruments',
  InstrumentsSchema,
  ({ errors }, { valuesAt }) => {
    const law = lawOf(errors);
    const readings = valuesAt([]);
    const n = readings.length;
    return {
      at(theta) {
        const rest = theta.slice();
        const [a, b] = [rest.splice(0, n), rest.splice(0, n)];
        const [phi, ...phis] = rest.splice(0, n + 1).map(Math.exp);
        const [mu, logSpread] = rest.splice(0, 2);
        const shapes = law.shapes.map(({ link }, k) => link.value(rest[k]));
        const lambda = isSkewed(law) ? shapes.splice(0, 1) : [0];
        // The groups' slash is in W, and the law's in √W.
        const weights = mixingOf(law).at(errors === 'skew-slash' ? [shapes[0] / 2] : shapes);
        const D = [[Math.exp(logSpread)]];
        const root = [[Math.exp(logSpread / 2)]];
        const z = b.map((slope, j) => slope / Math.sqrt(phis[j]));
        return (row) => {
          const r = readings.map((own, j) => (own[row] - a[j] - b[j] * mu) / Math.sqrt(phis[j]));
          const sums = { n, squares: dot(r, r), cross: [dot(z, r)] };
          const truth = { sigma2: 1, D, root, lambda, form: 'smsn' as const, weights };
          return groupOutlooks(truth, [[dot(z, z)]], sums)([1], mu, phi);
        };
      },
    };
  },
);

export function instrumentForecaster(
  { names, others }: Measured,
  law: Law,
  fitted: CurveFit,
): Forecaster {
  return {
    response: names[0],
    meaning: `the mean of ${names[0]} given the other instruments, which is also that of the true value`,
    isMean: true,
    law: instrumentHook.law({ errors: INSTRUMENT_LAWS.find((id) => id === law.id) ?? 'normal' }),
    predictors: others,
    ...estimated(fitted),
  };
}
