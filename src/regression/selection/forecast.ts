import { type CurveFit, curveForecaster } from '../forecast/curve.ts';
import type { Forecaster } from '../forecast/forecaster.ts';
import type { SelectedModel } from './model.ts';
import type { SelectedProblem } from './problem.ts';

/** The response's own law, which needs nothing of the selection formula. */
export function selectedForecaster(
  problem: SelectedProblem,
  model: SelectedModel,
  fitted: CurveFit,
): Forecaster {
  const curve = curveForecaster(problem, model, fitted, problem.window);
  return { ...curve, meaning: `${curve.meaning}, whether or not the row would be selected` };
}
