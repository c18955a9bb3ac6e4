/** Predictions from a mixture of experts: the gate's chances weigh each expert's law. */
import * as v from 'valibot';
import { Ordinal } from '../../data/stored.ts';
import { tabulate } from '../../numerics/vector.ts';
import { conditionalOf } from '../curve/errors.ts';
import { byNewton, CurveSchema, curveOf, rowLaws } from '../forecast/curve.ts';
import { centreWord, estimated, type Forecaster, hookOf } from '../forecast/forecaster.ts';
import { mixedConditional } from './conditional.ts';
import type { ExpertsFit } from './fit.ts';
import { chancesOf } from './gate.ts';
import { expertAt } from './mixture.ts';

const ExpertsSchema = v.object({ ...CurveSchema.entries, count: v.pipe(Ordinal, v.maxValue(100)) });

/** The predictors are one expert's, then the gate. θ is the mixture's. */
export const expertsHook = hookOf('experts', ExpertsSchema, (curve, { frame, predictors }) => {
  const own = predictors.slice(0, -1);
  const gate = predictors[own.length].columns();
  return {
    at(theta) {
      const rest = theta.slice();
      const alpha = tabulate(curve.count - 1, () => rest.splice(0, gate.length));
      const { chances } = chancesOf(gate, alpha, frame.source.length);
      const experts = tabulate(curve.count, () =>
        rowLaws(
          curve,
          own.map(({ values, size }) => values(rest.splice(0, size))),
        ),
      );
      return (row) =>
        byNewton(
          mixedConditional(
            experts.map((at, k) => ({ chance: chances[k][row], law: conditionalOf(at(row)) })),
          ),
        );
    },
  };
});

export function expertsForecaster(fit: ExpertsFit): Forecaster {
  const { mixture, theta } = fit;
  const { problem, count, errors } = mixture;
  const isMean = mixture.partsOf(theta).experts.every((own) => expertAt(mixture, own).nu > 2);
  return {
    response: problem.recordedName,
    meaning: `the ${centreWord(isMean)} of ${problem.recordedName} over all experts`,
    isMean,
    law: expertsHook.law({ ...curveOf(problem), isSinh: false, count }),
    predictors: [...errors.predictors, problem.gate].map((own) => own.stored()),
    ...estimated(fit),
  };
}
