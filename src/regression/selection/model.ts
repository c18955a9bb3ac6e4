/** The likelihood of a selected sample: the predictors are the response's, each hurdle's, then the correlations. */
import { InputError } from '../../data/input-error.ts';
import { TEN_DECIMALS } from '../../families/laws/interpolated.ts';
import { withFixed } from '../../inference/fit.ts';
import { inverseMills } from '../../numerics/special.ts';
import { clamp, dot, indexOfMax, sum, tabulate, type Vector } from '../../numerics/vector.ts';
import { Errors, type RowLaw, scoreOf } from '../curve/errors.ts';
import type { PlainModel } from '../curve/plain.ts';
import type { Frame } from '../formula/frame.ts';
import type { Interval } from '../limits/interval.ts';
import { likelihoodOf, valuesOn } from '../model.ts';
import { constantPredictor, entry, type Predictor } from '../predictors/predictor.ts';
import { checkEnoughRows, withQuickLaw } from '../problem.ts';
import { overRows } from '../rows.ts';
import { type Coupling, type CouplingOf, copula, JOINT_LAWS } from './coupling.ts';
import type { SelectedProblem } from './problem.ts';
import { BETWEEN, correlation, type TwoSteps } from './two-step.ts';

export type Form = 'auto' | 'joint' | 'copula';

export const RHO = correlation(
  'rho',
  'The correlation of the response’s error with the selection’s. At 0 there is no bias.',
);
const SECOND_RHO = correlation('rho2', 'The same for the second selection.');

/** Beside the two steps' own value. */
const OTHER_CORRELATIONS = [-0.6, 0.6];

/** For each hurdle. Undefined where an earlier one hides it. */
export type Passed = (boolean | undefined)[];

/** The model at one θ. Only a selected row has a law. */
export interface Joint {
  coupling: Coupling;
  /** As `logSelected`, for a row that passed and failed the hurdles so. */
  densityIn(passed: Passed): Coupling['logSelected'];
  lawOf(row: number): RowLaw;
  hurdlesOf(row: number): Vector;
  windowOf(law: RowLaw): Interval;
}

export interface SelectedModel extends PlainModel {
  isCopula: boolean;
  /** On the fitted rows, or on others that have the columns of every formula. */
  at(theta: Vector, rows?: Frame): Joint;
}

function couplingFor({ law, hurdles, window }: SelectedProblem, form: Form): CouplingOf {
  const isUsual = !window.some(Number.isFinite) && (hurdles.length === 1 || law.id === 'normal');
  const joint = isUsual ? JOINT_LAWS[law.id] : undefined;
  if (joint || form !== 'joint') return (form !== 'copula' && joint) || copula;
  throw new InputError(
    `The ${law.id} law has no joint form${isUsual ? '' : ' with truncation or two selections'}. Use --coupling copula.`,
  );
}

export function selectedModel(
  problem: SelectedProblem,
  form: Form,
  steps: () => TwoSteps,
): SelectedModel {
  const { frame, everyone, y, hurdles, window, law, logJacobian } = problem;
  const couplingOf = couplingFor(problem, form);
  const isCopula = couplingOf === copula;
  // The copula asks for the distribution function of every row, which for most laws is an integral.
  const setup = isCopula ? withQuickLaw(problem, TEN_DECIMALS, y.length) : problem;
  const errors = new Errors(setup, frame, y);
  /** The response's predictors are known in the selected rows only, which come first. */
  const padded = (predictor: Predictor): Predictor => {
    const own = predictor.on(frame);
    const pad = (values: Float64Array) => {
      if (values.length === 1) return values;
      const all = new Float64Array(everyone.source.length);
      all.set(values);
      return all;
    };
    return {
      ...predictor,
      on: () => ({
        values: (part) => pad(own.values(part)),
        jacobian: (part) => own.jacobian(part).map(pad),
      }),
    };
  };
  const correlations = hurdles.length === 1 ? [RHO] : [RHO, SECOND_RHO, BETWEEN];
  const selecting = [
    ...hurdles.map(({ predictor }) => predictor),
    ...correlations.map(constantPredictor),
  ];
  const predictors = [...errors.predictors.map(padded), ...selecting];

  function jointAt(values: Float64Array[]): Joint {
    const lawOf = errors.rowsAt(values);
    const rest = values.slice(errors.predictors.length);
    const shapes = law.shapes.map(({ link }, k) => link.value(values[2 + k][0]));
    const rhos = rest.slice(hurdles.length).map(([value]) => RHO.link.value(value));
    const { standard } = lawOf(0);
    return {
      coupling: couplingOf(standard, shapes, rhos),
      // To fail a hurdle is to pass its mirror image, in which w and ε change sign.
      densityIn(cell) {
        const signs = cell.flatMap((own) => (own === undefined ? [] : own ? 1 : -1));
        const [p, q = 1] = signs;
        const mirrored = couplingOf(
          standard,
          shapes,
          rhos.map((rho, k) => rho * [p, q, p * q][k]),
        );
        return (z, w, limits) =>
          mirrored.logSelected(
            z,
            signs.map((sign, k) => sign * w[k]),
            limits,
          );
      },
      lawOf,
      hurdlesOf: (row) => hurdles.map((_, k) => entry(rest[k], row)),
      windowOf: (own) => [scoreOf(own, window[0]), scoreOf(own, window[1])],
    };
  }

  const passed = everyone.source.map((_, row) => hurdles.map((own) => own.passed[row]));
  function terms(values: Float64Array[]): Float64Array {
    const { coupling, lawOf, hurdlesOf, windowOf } = jointAt(values);
    return overRows(passed.length, (row) => {
      if (row >= y.length) return coupling.logCell(hurdlesOf(row), passed[row]);
      const own = lawOf(row);
      const logStretch = (logJacobian?.[row] ?? 0) - Math.log(own.sigma);
      return coupling.logSelected(scoreOf(own, y[row]), hurdlesOf(row), windowOf(own)) + logStretch;
    });
  }

  /** In μ, log σ², w and the coordinate of ρ. */
  function slopes(values: Float64Array[]): (Float64Array | undefined)[] {
    const { coupling, lawOf } = jointAt(values);
    if (!coupling.slopes || hurdles.length > 1 || window.some(Number.isFinite)) return [];
    const [w, [rho]] = values.slice(-2);
    const [byLocation, byScale, byW, byRho] = tabulate(4, () => new Float64Array(passed.length));
    const rhoSlope = RHO.link.slope(rho);
    for (let row = 0; row < y.length; row++) {
      const own = lawOf(row);
      const z = scoreOf(own, y[row]);
      const found = coupling.slopes(z, entry(w, row));
      byLocation[row] = -found[0] / own.sigma;
      byScale[row] = -(1 + found[0] * (z - own.m)) / 2;
      byW[row] = found[1];
      byRho[row] = found[2] * rhoSlope;
    }
    for (let row = y.length; row < passed.length; row++) byW[row] = -inverseMills(-entry(w, row));
    return [byLocation, byScale, ...law.shapes.map(() => undefined), byW, byRho];
  }
  const likelihood = withFixed(
    likelihoodOf(predictors, everyone, { terms, slopes, units: errors.exact.units }),
    problem.fixed,
  );
  checkEnoughRows(likelihood, y.length);

  function starts(): Vector[] {
    const { probit, correlations: found, sigma, ratios } = steps();
    const gamma = probit.theta.slice(0, probit.theta.length - (hurdles.length - 1));
    const between = probit.theta.slice(gamma.length);
    /** The law starts from responses that are rid of the bias that this ρ implies. */
    const from = (rhos: Vector) =>
      new Errors(
        setup,
        frame,
        y.map((value, row) => value - sigma * dot(rhos, ratios[row])),
      )
        .starts()
        .map((own) => [...own, ...gamma, ...rhos.map(RHO.link.coordinate), ...between]);
    const limit = hurdles.length === 1 ? 0.9 : 0.5;
    const others = OTHER_CORRELATIONS.flatMap((rho) =>
      hurdles.length === 1
        ? [[rho]]
        : [
            [rho, 0],
            [0, rho],
            [rho, rho],
          ],
    );
    const usual = from(found.map((rho) => clamp(rho, -limit, limit)));
    // Of the law's starts, only the one that does best is tried with other correlations.
    const best = indexOfMax(usual.map((start) => sum(likelihood.terms(start))));
    return [...usual, ...others.map((rhos) => from(rhos)[best])];
  }

  return {
    ...likelihood,
    errors,
    starts,
    isCopula,
    conditionals: (theta, rows) => errors.conditionals(theta, rows),
    at: (theta, rows) =>
      jointAt(
        valuesOn(rows ? [...errors.predictors, ...selecting] : predictors, rows ?? everyone)(theta),
      ),
  };
}
