/**
 * Predictions under AR(1) errors. h rows after a response whose error was e, the error is ρʰe + Σ ρᵏεₖ over k < h.
 * That sum is given the innovations' law, moved and stretched to its own centre and spread: exact for h = 1, and
 * for normal errors. With no earlier response among the new rows, h is infinite.
 */
import * as v from 'valibot';
import { within } from '../../numerics/links.ts';
import { conditionalOf } from '../curve/errors.ts';
import type { PlainModel } from '../curve/plain.ts';
import { evaluate } from '../formula/evaluate.ts';
import { frameKnowing } from '../formula/learned.ts';
import { parseFormula } from '../formula/parse.ts';
import { PredictorSchema, storedFormula } from '../predictors/stored-predictor.ts';
import type { Problem } from '../problem.ts';
import { type CurveFit, CurveSchema, curveForecaster, curveOf, rowLaws } from './curve.ts';
import { estimated, type Forecaster, hookOf } from './forecaster.ts';

const SerialSchema = v.object({ ...CurveSchema.entries, response: PredictorSchema });

/** ρ is the last of θ. */
export const serialHook = hookOf('serial', SerialSchema, (curve, { frame, valuesAt }) => {
  const formula = parseFormula(curve.response.formula);
  const fitted = frameKnowing(new Map(), curve.response.learned);
  const y = evaluate(formula.right, { formula, frame, fitted }).values.map((value) =>
    curve.isLogged ? Math.log(value) : value,
  );
  let latest = -1;
  const earlier = frame.source.map((_, row) => {
    if (Number.isFinite(y[row - 1])) latest = row - 1;
    return latest;
  });
  return {
    at(theta) {
      const at = rowLaws(curve, valuesAt(theta));
      const rho = within().value(theta[theta.length - 1]);
      return (row) => {
        const law = conditionalOf(at(row));
        const from = earlier[row];
        const carried = from < 0 ? 0 : rho ** (frame.source[row] - frame.source[from]);
        const centre = law.variance() < Infinity ? law.mean() : law.quantile(0.5);
        const moved =
          law.curve +
          (from < 0 ? 0 : carried * (y[from] - at(from).mu)) +
          ((centre - law.curve) * (1 - carried)) / (1 - rho);
        const stretch = Math.sqrt((1 - carried ** 2) / (1 - rho ** 2));
        return {
          mean: () => moved,
          variance: () => stretch ** 2 * law.variance(),
          quantile: (probability) => moved + stretch * (law.quantile(probability) - centre),
        };
      };
    },
    recorded: curve.isLogged ? Math.exp : undefined,
  };
});

export function serialForecaster(problem: Problem, model: PlainModel, fit: CurveFit): Forecaster {
  const { formula, frame, location } = problem;
  const curve = curveForecaster(problem, model, fit);
  const response = storedFormula({ ...formula, right: formula.response ?? formula.right }, frame);
  const rho = location.parameters.length;
  return {
    ...curve,
    meaning: `${curve.meaning}, given the latest response above it among the new rows`,
    law: serialHook.law({ ...curveOf(problem), response }),
    optional: response.inputs,
    ...estimated(fit, [...[...fit.theta.keys()].filter((j) => j !== rho), rho]),
  };
}
