/**
 * Predictions of each response by its own margin. Given its s = −log G(y), the others' are exponential at the rates
 * ρⱼ = 1 + rⱼ·s, so s has a density in proportion to e⁻ˢ/Πρⱼ, over the constant of the others' law at rᵢⱼ/(ρᵢρⱼ).
 */
import * as v from 'valibot';
import { Finite } from '../../data/stored.ts';
import { logCumulative } from '../../numerics/integration/integrate.ts';
import { type Matrix, part, rescaled, zeroMatrix } from '../../numerics/matrix.ts';
import { lineRoot } from '../../numerics/optimisation/roots.ts';
import { sum, tabulate } from '../../numerics/vector.ts';
import { conditionalOf } from '../curve/errors.ts';
import { type CurveFit, CurveSchema, curveOf, rowLaws } from '../forecast/curve.ts';
import { estimated, type Forecaster, hookOf, Numbers } from '../forecast/forecaster.ts';
import { logFrontOf } from './constant.ts';
import type { PairedModel } from './model.ts';

/** G(y) at the quantiles of this response's margin. */
function sharesUnder(r: Matrix, place: number): (probability: number) => number {
  const others = [...r.keys()].filter((j) => j !== place);
  const logBelow = logCumulative((logS) => {
    const s = Math.exp(logS);
    const means = others.map((j) => 1 / (1 + r[place][j] * s));
    return logS - s + sum(means.map(Math.log)) - logFrontOf(rescaled(part(r, others), means));
  });
  const known = new Map<number, number>();
  return (probability) => {
    const miss = (logS: number) => logBelow(logS) - logBelow(4) - Math.log1p(-probability);
    const share = known.get(probability) ?? Math.exp(-Math.exp(lineRoot(miss, 0, 0.5)));
    known.set(probability, share);
    return share;
  };
}

const MarginSchema = v.object({
  ...CurveSchema.entries,
  place: Finite,
  /** The responses that each r ties. Those end θ. */
  pairs: v.array(Numbers),
});

export const pairedHook = hookOf(
  'paired',
  MarginSchema,
  ({ place, pairs, ...curve }, { valuesAt }) => ({
    at(theta) {
      const at = rowLaws(curve, valuesAt(theta));
      const r = zeroMatrix(new Set(pairs.flat()).size);
      for (const [i, [j, k]] of pairs.entries())
        r[j][k] = r[k][j] = Math.max(0, theta[theta.length - pairs.length + i]);
      const shareAt = sharesUnder(r, place);
      return (row) => ({
        mean: () => Number.NaN,
        quantile: (probability) => conditionalOf(at(row)).quantile(shareAt(probability)),
      });
    },
  }),
);

export function pairedForecasters(
  { problems, predictors, pairs }: PairedModel,
  fitted: CurveFit,
): Forecaster[] {
  const sizes = predictors.map(({ parameters }) => parameters.length);
  const ties = [...fitted.theta.keys()].slice(-pairs.length);
  return problems.map((problem, place) => {
    const first = sum(sizes.slice(0, 3 * place));
    const own = tabulate(sum(sizes.slice(3 * place, 3 * place + 3)), (j) => first + j);
    return {
      response: problem.recordedName,
      meaning: `the median of ${problem.recordedName}, whatever the other responses are`,
      isMean: false,
      law: pairedHook.law({ ...curveOf(problem), place, pairs }),
      predictors: predictors.slice(3 * place, 3 * place + 3).map((one) => one.stored()),
      ...estimated(fitted, [...own, ...ties]),
    };
  });
}
