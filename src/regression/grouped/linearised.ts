/**
 * A curve whose own parameters differ between groups, as a mixed model that is linear in the effects (Lindstrom and
 * Bates 1990). Each group's curve is replaced by its tangent in those parameters, at their expected values φ̂:
 *
 *   f(φ, common) ≈ f(φ̂, common) + Z·(φ − φ̂),        Z = ∂f/∂φ at φ̂,
 *
 * and φ̂ is found again from the fit until it settles. Normal effects set φ̂, so that all laws fit the same rows.
 */
import { InputError } from '../../data/input-error.ts';
import { lawOf } from '../../families/laws/registry.ts';
import { highestPeak } from '../../inference/fit.ts';
import { transposed } from '../../numerics/matrix.ts';
import { dot, plus, type Vector } from '../../numerics/vector.ts';
import type { Frame } from '../formula/frame.ts';
import type { BoundPredictor } from '../predictors/predictor.ts';
import { expectationsAt } from './influence.ts';
import { groupedModel } from './model.ts';
import { effectPlaces, type GroupedProblem } from './problem.ts';
import { rowCurve } from './row-curve.ts';

const MOST_ROUNDS = 30;
/** The most that a row's fitted value may still move, in units of σe. */
const SETTLED = 1e-3;

/** `points` has all the coefficients of each group's curve. On made-up rows the tangent is taken at `beta`. */
function tangentProblem(problem: GroupedProblem, beta: Vector, points: Vector[]): GroupedProblem {
  const { location, groups, frame: fitted } = problem;
  const places = effectPlaces(problem);
  const random = (values: Vector) => places.map((j) => values[j]);

  function tangentOn(frame: Frame) {
    const curve = rowCurve({ ...problem, frame });
    function byRow<Own>(of: (point: Vector, rows: number[]) => Own[]): Own[] {
      const all = new Array<Own>(frame.source.length);
      for (const [i, { rows }] of groups.entries())
        for (const [k, own] of of(points[i], rows).entries()) all[rows[k]] = own;
      return all;
    }
    const Z = byRow((point, rows) => curve.gradients(point, rows).map(random));
    const held = (point: Vector, at: Vector) =>
      at.map((value, j) => (places.includes(j) ? point[j] : value));
    const columns = (rows: Vector[]) => transposed(rows).map((own) => Float64Array.from(own));
    const bound: BoundPredictor = {
      values: (at) =>
        Float64Array.from(
          byRow((point, rows) => {
            const [own, away] = [held(point, at), random(plus(at, point, -1))];
            return rows.map((row) => curve.value(own, row) + dot(Z[row], away));
          }),
        ),
      jacobian: (at) => columns(byRow((point, rows) => curve.gradients(held(point, at), rows))),
    };
    return { bound, Z: columns(Z) };
  }
  const usual = tangentOn(fitted);
  function on(frame: Frame) {
    if (frame === fitted) return usual;
    if (frame.source === fitted.source) return tangentOn(frame);
    const bound = location.on(frame);
    const slopes = bound.jacobian(beta);
    return { bound, Z: places.map((j) => slopes[j]) };
  }
  return {
    ...problem,
    points,
    location: { ...location, on: (frame) => on(frame).bound, nearest: () => beta },
    effects: { on: (frame) => ({ jacobian: () => on(frame).Z }) },
  };
}

export function linearised(problem: GroupedProblem): GroupedProblem {
  const { location, groups, y } = problem;
  const places = effectPlaces(problem);
  const curve = rowCurve(problem);
  let beta = location.nearest(y);
  let points = groups.map(() => beta);
  let theta: Vector | undefined;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const model = groupedModel(
      tangentProblem(problem, beta, points),
      lawOf('normal'),
      'smsn',
      true,
    );
    theta = highestPeak(model, theta ? [theta] : model.starts()).point;
    beta = theta.slice(0, beta.length);
    const next = expectationsAt(model, theta).map(({ b }) =>
      beta.map((value, j) => value + (b[places.indexOf(j)] ?? 0)),
    );
    const slack = SETTLED * Math.sqrt(model.lawAt(theta).sigma2);
    const isSettled = groups.every(({ rows }, i) =>
      rows.every(
        (row) => Math.abs(curve.value(next[i], row) - curve.value(points[i], row)) < slack,
      ),
    );
    points = next;
    if (!isSettled) continue;
    const note =
      'The likelihood is that of each group’s tangent curve (Lindstrom and Bates), so it and its tests are approximate.';
    return { ...tangentProblem(problem, beta, points), notes: [...problem.notes, note] };
  }
  throw new InputError(
    'The groups’ curves do not settle under maximum likelihood. Let fewer parameters differ between groups, or choose --method bayes.',
  );
}
