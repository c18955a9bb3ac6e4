/** Predictions from a mixed model. Of each fitted group, it keeps the sums that the likelihood needs. */

import * as v from 'valibot';
import { Finite, Ordinal } from '../../data/stored.ts';
import { DIFFERENCE_STEP } from '../../inference/likelihood.ts';
import { applied, zeroMatrix } from '../../numerics/matrix.ts';
import { dot, plus, sum, type Vector, zeros } from '../../numerics/vector.ts';
import type { CurveFit } from '../forecast/curve.ts';
import {
  centreWord,
  estimated,
  type Forecaster,
  hookOf,
  type NewRows,
  Numbers,
} from '../forecast/forecaster.ts';
import { inputOf } from '../predictors/stored-predictor.ts';
import { meanEffects } from './effects.ts';
import { groupMeaning, knownGroups, labelIn } from './known.ts';
import { GROUPED_LAWS } from './mixing.ts';
import { type GroupedModel, groupLawAt } from './model.ts';
import { nestedGram, nestedSums, poolingOf } from './nested.ts';
import { groupOutlooks } from './outlook.ts';
import { effectPlaces, type GroupedProblem } from './problem.ts';

const GroupedSchema = v.object({
  errors: v.picklist(GROUPED_LAWS),
  form: v.picklist(['smsn', 'ssmn']),
  isCentred: v.boolean(),
  unit: v.string(),
  subunit: v.optional(v.string()),
  /** Where parameters of a nonlinear curve are random: their places, and each group's own coefficients. */
  tangent: v.optional(v.object({ places: Numbers, points: v.array(Numbers) })),
  /** With the residuals r from the curve at `beta`, and its slopes X: n, r'r, Z'r, Z'Z, X'r and Z'X. */
  beta: Numbers,
  groups: v.array(
    v.object({
      name: v.string(),
      n: Ordinal,
      rr: Finite,
      zr: Numbers,
      zz: v.array(Numbers),
      xr: Numbers,
      zx: v.array(Numbers),
      /** For each subgroup, the sums of r and of X. */
      cells: v.optional(v.array(v.object({ name: v.string(), n: Ordinal, r: Finite, x: Numbers }))),
    }),
  ),
});

interface Linear {
  z: Vector;
  at(beta: Vector): number;
}

/** A row's curve, made linear in the random parameters at this point, as in `linearised.ts`. */
function tangentOf({ predictors: [{ values }] }: NewRows, places: number[], point: Vector): Linear {
  const z = places.map((j) => {
    const step = DIFFERENCE_STEP * (Math.abs(point[j]) || 1);
    const [[above], [below]] = [step, -step].map((by) => values(point.with(j, point[j] + by)));
    return (above - below) / (2 * step);
  });
  return {
    z,
    at: (beta) =>
      values(beta.map((value, j) => (places.includes(j) ? point[j] : value)))[0] +
      dot(
        z,
        places.map((j) => beta[j] - point[j]),
      ),
  };
}

/** The predictors are the curve and, unless it has a tangent, the columns of Z. */
export const groupedHook = hookOf('grouped', GroupedSchema, (own, { frame, predictors, among }) => {
  const { errors, form, isCentred, unit, subunit, tangent, beta, groups } = own;
  const [location, effects] = predictors;
  const columns = tangent ? [] : effects.columns();
  const q = (tangent?.places ?? columns).length;
  const names = groups.map(({ name }) => name);
  const { groupOf, noteOn } = knownGroups(frame, unit, names);
  const tangents =
    tangent &&
    groupOf.map((place, row) =>
      tangentOf(among([row]), tangent.places, tangent.points[place] ?? beta),
    );
  return {
    noteOn,
    at(theta) {
      const law = groupLawAt(theta.slice(beta.length), q, errors, form, subunit !== undefined);
      const curve = location.values(theta.slice(0, beta.length));
      const centre = isCentred ? meanEffects(law) : zeros(q);
      const change = plus(theta.slice(0, beta.length), beta, -1);
      const cellsIn = (place: number) =>
        (groups[place]?.cells ?? []).map(({ name, n, r, x }) => ({
          name,
          n,
          total: r - dot(x, change) + n * centre[0],
        }));
      function outlooksIn(place: number) {
        if (place < 0)
          return groupOutlooks(law, zeroMatrix(q), { n: 0, squares: 0, cross: zeros(q) });
        const { n, rr, zr, zz, xr, zx } = groups[place];
        const raw = plus(zr, applied(zx, change), -1);
        const cross = plus(raw, applied(zz, centre));
        const sums = {
          n,
          squares: rr - 2 * dot(xr, change) + dot(centre, plus(raw, cross)),
          cross,
        };
        if (!subunit) return groupOutlooks(law, zz, sums);
        const cells = cellsIn(place);
        const sizes = cells.map((cell) => cell.n);
        return groupOutlooks(law, nestedGram(law, sizes), nestedSums(law, sums, cells));
      }
      const outlooks = new Map([...new Set(groupOf)].map((place) => [place, outlooksIn(place)]));
      return (row) => {
        const z = tangents?.[row].z ?? columns.map((column) => column[row]);
        const outlookAt = outlooks.get(groupOf[row]) ?? outlooksIn(-1);
        const mu = (tangents?.[row].at(theta.slice(0, beta.length)) ?? curve[row]) - dot(z, centre);
        if (!subunit) return outlookAt(z, mu, law.sigma2);
        // Given b, the subgroup's own intercept has the mean w·(total − n·b) and the variance w·σ².
        const label = labelIn(frame, subunit, row);
        const { n = 0, total = 0 } = cellsIn(groupOf[row]).find(({ name }) => name === label) ?? {};
        const w = poolingOf(law, n);
        return outlookAt([1 - w * n], mu + w * total, law.sigma2 * (1 + w));
      };
    },
  };
});

export function groupedForecaster(
  problem: GroupedProblem,
  model: GroupedModel,
  fitted: CurveFit,
): Forecaster {
  const { location, effects, frame, unit, subunit, points, y, recordedName } = problem;
  const { law, form, isCentred, design } = model;
  const beta = fitted.theta.slice(0, location.parameters.length);
  const curve = design.curve(beta);
  const r = y.map((value, row) => value - curve[row]);
  const X = location.on(frame).jacobian(beta);
  const Z = effects?.on(frame).jacobian([]) ?? [];
  const groups = problem.groups.map(({ name, rows, cells }) => {
    const times = (a: Float64Array) => (b: Float64Array) => sum(rows.map((row) => a[row] * b[row]));
    return {
      name,
      n: rows.length,
      rr: times(r)(r),
      zr: Z.map(times(r)),
      zz: Z.map((z) => Z.map(times(z))),
      xr: X.map(times(r)),
      zx: Z.map((z) => X.map(times(z))),
      cells: cells?.map((cell) => {
        const total = (a: Float64Array) => sum(cell.rows.map((row) => a[row]));
        return { name: cell.name, n: cell.rows.length, r: total(r), x: X.map(total) };
      }),
    };
  });
  const isMean = model.meanAt(fitted.theta).every(Number.isFinite);
  return {
    response: recordedName,
    meaning: groupMeaning(centreWord(isMean), recordedName),
    isMean,
    law: groupedHook.law({
      errors: law.id,
      form,
      isCentred,
      unit,
      subunit,
      tangent: points && { places: effectPlaces(problem), points },
      beta,
      groups,
    }),
    predictors: [location, effects].flatMap((own) => own?.stored?.() ?? []),
    optional: [unit, subunit].flatMap((name) => (name ? inputOf(frame, name) : [])),
    ...estimated(fitted),
  };
}
